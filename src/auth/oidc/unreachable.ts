import { type ApiError, unavailable } from '../../platform/errors.ts';

/** For each request to the provider. */
export const TIMEOUT_SECONDS = 10;

export function unreachable(url: string, error: unknown): ApiError {
  return unavailable(
    `the sign-in provider gave no usable answer at ${url} (${reasonOf(error)}); ` +
      'try again later, or check auth.oidc.issuer',
    error,
  );
}

/** Libraries wrap the telling error, such as ECONNREFUSED, in vaguer ones. */
export function reasonOf(error: unknown): string {
  if (error instanceof Response) return `status ${error.status}`;
  if (!(error instanceof Error)) return 'unknown reason';
  if (error.cause instanceof Error || error.cause instanceof Response) return reasonOf(error.cause);
  return error.message || String((error as NodeJS.ErrnoException).code);
}
