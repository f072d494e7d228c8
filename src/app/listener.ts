import type { Socket } from 'node:net';
import type { Settings } from '../platform/config/settings.ts';
import { SetupError } from '../platform/errors.ts';
import type { App } from '../platform/http/app.ts';

const SWEEP_MS = 50;

const NOT_THIS_MACHINE = 'it is not an address of this machine. Check server.host';
const LISTEN_FAILURES: Record<string, string> = {
  EADDRINUSE: 'the port is taken. Stop what uses it, or choose another with --server.port',
  EACCES: 'this user may not open the port. Choose one above 1023 with --server.port',
  EADDRNOTAVAIL: NOT_THIS_MACHINE,
  ENOTFOUND: NOT_THIS_MACHINE,
  EAI_AGAIN: NOT_THIS_MACHINE,
};

/** Opens and closes the application's port. */
export class Listener {
  private readonly sockets = new Set<Socket>();
  private closed?: Promise<void>;

  constructor(
    private readonly app: App,
    private readonly settings: Settings['server'],
  ) {
    app.server.on('connection', (socket: Socket) => {
      this.sockets.add(socket.once('close', () => this.sockets.delete(socket)));
    });
  }

  async open(): Promise<string> {
    const { port } = this.settings;
    // For this one name Fastify opens a second server, whose requests it does not wait for on closing.
    const host = this.settings.host === 'localhost' ? '127.0.0.1' : this.settings.host;
    await this.app.ready();
    const listenTextResolver = (address: string) => `Cairn is listening on ${address}`;
    return this.app.listen({ host, port, listenTextResolver }).catch((cause) => {
      const reason = LISTEN_FAILURES[cause.code] ?? cause.message;
      throw new SetupError(`cannot listen on ${host}:${port}: ${reason}.`, { cause });
    });
  }

  /** Resolves when the requests in flight have been answered. */
  close(): Promise<void> {
    // Node closes only what is idle at first; a connection that falls idle later would be kept alive.
    const sweep = setInterval(() => this.closeIdle(), SWEEP_MS).unref();
    this.closed = this.app.close().finally(() => clearInterval(sweep));
    return this.closed;
  }

  /** Ends the connections that `close` is still waiting for. */
  async cutOff(): Promise<void> {
    for (const socket of this.sockets) socket.destroy();
    await this.closed?.catch(() => {}); // `close` has reported it
  }

  private closeIdle(): void {
    this.app.server.closeIdleConnections();
    // Browsers connect ahead of need, and Node counts such a connection as busy.
    for (const socket of this.sockets) if (socket.bytesRead === 0) socket.destroy();
  }
}
