import { absolutePath } from '../../config/paths.ts';
import { SetupError } from '../../errors.ts';
import type { Account } from './account.ts';
import { type Binaries, tryOut } from './binaries.ts';
import { bundledBinaries, bundledVersion } from './bundled.ts';
import { installedFolders } from './installed.ts';

/** As `database.bin_dir`, it asks for the build that npm installs with Cairn. */
const BUNDLED = 'bundled';

export interface Choice {
  /** The database's folder. */
  dir: string;
  binDir: string | undefined;
  account: Account | undefined;
}

/** For a new database: `database.bin_dir`, else the machine's PostgreSQL, else the bundled one. */
export async function binariesToCreate({ dir, binDir, account }: Choice): Promise<Binaries> {
  if (binDir === BUNDLED) return bundledBinaries(dir, account);
  if (binDir) return fromSetting(binDir, account);
  return (await runnable(account))[0] ?? bundledBinaries(dir, account);
}

/**
 * For a database that exists, those of its own major version: `database.bin_dir`, else the latest minor
 * version, because an earlier one may not know all that a later one has written.
 */
export async function binariesToOpen({ dir, binDir, account }: Choice, major: number): Promise<Binaries> {
  const chosen = binDir && binDir !== BUNDLED ? await fromSetting(binDir, account) : undefined;
  if (chosen?.major === major) return chosen;
  const [installed] = (await runnable(account))
    .filter((binaries) => binaries.major === major)
    .sort((a, b) => b.minor - a.minor);
  const bundled = await bundledVersion();
  if (bundled?.major === major && (binDir === BUNDLED || bundled.minor > (installed?.minor ?? -1))) {
    return bundledBinaries(dir, account).catch((error) => installed ?? Promise.reject(error));
  }
  if (installed) return installed;
  throw new SetupError(
    `the database in ${dir} was made by PostgreSQL ${major}, and this Cairn embeds ` +
      `${bundled ? `PostgreSQL ${bundled.major}` : 'none'}. Run the Cairn that made it, or install PostgreSQL ` +
      `${major} where Cairn's user can run it. If it is in an unusual place, set database.bin_dir to its programs.`,
  );
}

function fromSetting(binDir: string, account: Account | undefined): Promise<Binaries> {
  return tryOut(absolutePath(binDir), account).catch((cause) => {
    const who = account ? `, for the account ${account.uid} that runs it in place of root` : '';
    throw new SetupError(
      `database.bin_dir must be a folder with a working postgres and initdb${who}. ${binDir}: ${cause.message}`,
      { cause },
    );
  });
}

async function runnable(account: Account | undefined): Promise<Binaries[]> {
  const tries = await Promise.allSettled((await installedFolders()).map((bin) => tryOut(bin, account)));
  return tries.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
}
