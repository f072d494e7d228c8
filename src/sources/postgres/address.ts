import { SetupError } from '../../platform/errors.ts';

const EXAMPLE = 'postgres://user@host:5432/database';

/**
 * Refuses a URL that the driver would misread. Part of the password would then pass for the host or the
 * database, and appear in errors and names. No message here repeats the URL.
 */
export function checkUrl(url: string): void {
  const afterServer = /^postgres(?:ql)?:\/\/[^/?#]*(.*)$/is.exec(url)?.[1];
  if (afterServer === undefined) throw new SetupError(`the database's URL must look like ${EXAMPLE}`);
  if (afterServer.includes('@')) {
    throw new SetupError(
      "the database's URL has an @ after a /, ? or #; percent-encode these in the password (%2F, %3F, %23, %40), or leave the password out and set PGPASSWORD",
    );
  }
}

/** The OpenLineage namespace of a server. A path is the folder of a local socket. */
export function namespaceOf({ host, port }: { host: string; port: number }): string {
  if (host.startsWith('/')) return `postgres://localhost:${port}`;
  return `postgres://${host.includes(':') && !host.startsWith('[') ? `[${host}]` : host}:${port}`;
}
