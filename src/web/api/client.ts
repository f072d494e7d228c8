import { CairnError, createClient } from '../../client/index.ts';
import { stored } from '../lib/stored.ts';

/** The API key, in token mode. */
export const secret = stored('secret');
/** The name that goes on changes, in open mode. */
export const email = stored('email');

const client = createClient({ url: '', token: () => secret.get() || undefined, retries: 1 });

export const api = (signal?: AbortSignal) => client.with({ signal, actor: email.get() });

export const hasStatus = (error: unknown, status: number): error is CairnError =>
  error instanceof CairnError && error.status === status;

/** A 401 with details names a header that the proxy must set, and no secret would help. */
export const asksForSecret = (error: unknown) => hasStatus(error, 401) && error.details.length === 0;
