import type { z } from 'zod';
import type { sessionSchema, signInOptionsSchema } from '../../auth/schema.ts';
import { byCursor, type CursorQuery, type OffsetPage } from '../pages.ts';
import type { Transport } from '../transport.ts';

export type Session = z.output<typeof sessionSchema>;
export type SignInOptions = z.output<typeof signInOptionsSchema>;

/** What `cairn login` and the page that approves it both show, so that a person can tell they belong together. */
export const loginCode = (tokenHash: string) =>
  `${tokenHash.slice(0, 4)}-${tokenHash.slice(4, 8)}`.toUpperCase();

/** `person` is an email or an id. */
export function sessions(http: Transport) {
  const list = (query?: CursorQuery & { person?: string }) =>
    http.request<OffsetPage<Session>>('GET', '/auth/sessions', { query });

  return {
    /** Needs no credential. */
    options: () => http.data<SignInOptions>('GET', '/auth/options'),
    /** From a signed-in browser: makes the token with this SHA-256 a session of the same person. */
    approve: (token_hash: string) => http.perform('POST', '/auth/sessions', { body: { token_hash } }),
    /** Ends the caller's own session. */
    signOut: () => http.perform('POST', '/auth/logout', { repeatable: true }),
    /** Newest first. */
    list,
    iterate: (query: CursorQuery & { person?: string } = {}) => byCursor(query, list),
    endAllOf: (person: string) =>
      http.request<{ ended: number }>('DELETE', '/auth/sessions', { query: { person } }),
  };
}
