import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { platformFolders } from '../platform/config/paths.ts';
import { SetupError } from '../platform/errors.ts';

/** The token that `cairn login` keeps. Each server has a file of its own, so a token goes to no other. */
export function savedSession(serverUrl: string) {
  const path = join(platformFolders().config, 'sessions', encodeURIComponent(serverUrl.toLowerCase()));
  const forget = () => rmSync(path, { force: true });
  return {
    path,
    forget,
    read(): string | undefined {
      try {
        return readFileSync(path, 'utf8').trim();
      } catch {
        // Most callers have no session, and some no home folder. A server that needs one says so.
        return undefined;
      }
    },
    save(token: string): void {
      try {
        mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
        // A file that exists would keep its permissions.
        forget();
        writeFileSync(path, `${token}\n`, { flag: 'wx', mode: 0o600 });
      } catch (cause) {
        throw new SetupError(`cannot write ${path}: ${(cause as Error).message}`, { cause });
      }
    },
  };
}
