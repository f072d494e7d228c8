import type {
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Caller, Role } from '../caller.ts';
import type { Log } from '../log.ts';
import type { CachePolicy } from './caching.ts';

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  Log,
  ZodTypeProvider
>;

export const API_PREFIX = '/v1beta1';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The least role that may call the route. Every route declares one. */
    role?: Role | 'public';
    /** Every GET route declares one. Other methods are never stored. */
    cache?: CachePolicy;
    /** A body besides JSON that the route takes: a URL-encoded form, or JSON Lines as `{items}`. */
    accepts?: 'form' | 'lines';
  }

  interface FastifyRequest {
    /** Set before the body is read, on every route that is not public. */
    caller: Caller;
    /** Whether NUL or a lone surrogate in the body became U+FFFD. */
    bodyWasRepaired: boolean;
  }
}
