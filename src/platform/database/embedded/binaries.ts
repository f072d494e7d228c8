import { join } from 'node:path';
import { SetupError } from '../../errors.ts';
import { OLDEST_POSTGRES } from '../migrate.ts';
import { type Account, runAs } from './account.ts';

/** A folder with PostgreSQL's programs. */
export interface Binaries {
  bin: string;
  major: number;
  minor: number;
}

/** Throws unless the account can run them, and they are new enough. */
export async function tryOut(bin: string, account: Account | undefined): Promise<Binaries> {
  await runAs(account, '/', join(bin, 'initdb'), ['--version']);
  const binaries = { bin, ...parseVersion(await runAs(account, '/', join(bin, 'postgres'), ['--version'])) };
  if (binaries.major >= OLDEST_POSTGRES) return binaries;
  throw new SetupError(`it is PostgreSQL ${binaries.major}, and Cairn needs ${OLDEST_POSTGRES} or later`);
}

export function parseVersion(text: string) {
  const [, major = 0, minor = 0] = /(\d+)(?:\.(\d+))?/.exec(text) ?? [];
  return { major: Number(major), minor: Number(minor) };
}
