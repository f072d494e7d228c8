import { parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** Cookies that scripts cannot read, and that other sites' forms and scripts do not send. */
export class Cookies {
  private readonly secure: boolean;
  private readonly prefix: string;

  constructor(publicUrl = '') {
    this.secure = publicUrl.startsWith('https:');
    // With __Host-, a browser does not let a neighbouring subdomain plant the cookie.
    this.prefix = this.secure ? '__Host-cairn_' : 'cairn_';
  }

  get({ headers }: FastifyRequest, name: string): string | undefined {
    return headers.cookie && parse(headers.cookie)[this.prefix + name];
  }

  set(reply: FastifyReply, name: string, value: string, lifetimeMs: number): void {
    // Strict would hold the cookie back when the provider sends the browser here.
    const options = { httpOnly: true, sameSite: 'lax', secure: this.secure, path: '/' } as const;
    const maxAge = Math.ceil(lifetimeMs / 1000);
    reply.header('set-cookie', serialize(this.prefix + name, value, { ...options, maxAge }));
  }

  clear(reply: FastifyReply, name: string): void {
    this.set(reply, name, '', 0);
  }
}
