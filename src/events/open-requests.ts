import type { FastifyReply } from 'fastify';

/** How long a client that has stopped reading may keep its connection after its request was ended. */
const GRACE_MS = 1000;

/** The requests that wait or stream, so that a stop can end them instead of waiting for them. */
export class OpenRequests {
  private readonly endings = new Set<() => void>();
  private isClosing = false;

  /** Gives a signal that aborts after `ms`, when the client leaves, or when the server stops. */
  hold(reply: FastifyReply, ms: number): AbortSignal {
    const controller = new AbortController();
    const end = () => {
      clearTimeout(timer);
      this.endings.delete(end);
      controller.abort();
    };
    const timer = setTimeout(end, ms);
    this.endings.add(end);
    reply.raw.once('close', end);
    if (this.isClosing || reply.raw.closed) end();
    return controller.signal;
  }

  /** As `hold`, for a stream, which cannot finish while its client takes nothing. */
  holdStream(reply: FastifyReply, ms: number): AbortSignal {
    const signal = this.hold(reply, ms);
    const cutOff = () => reply.raw.writableFinished || reply.raw.destroy();
    signal.addEventListener('abort', () => setTimeout(cutOff, GRACE_MS).unref());
    return signal;
  }

  endAll(): void {
    this.isClosing = true;
    for (const end of this.endings) end();
  }
}
