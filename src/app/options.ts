import { type AuditHooks, noAuditHooks } from '../audit/hooks.ts';
import { type Environment, readEnvironment } from '../platform/config/environment.ts';
import { readConfigFile } from '../platform/config/file.ts';
import type { Layer } from '../platform/config/layers.ts';
import { absolutePath, findConfigFile } from '../platform/config/paths.ts';
import type { SettingsInput } from '../platform/config/settings.ts';
import { SetupError } from '../platform/errors.ts';
import type { Log, PlainLogger } from '../platform/log.ts';

/** What the options build up, in order, before it is validated. */
export interface Draft {
  layers: Layer[];
  logger?: Log | PlainLogger | false;
  audit: AuditHooks;
}

export type Option = (draft: Draft) => void | Promise<void>;

export async function applyOptions(options: readonly Option[]): Promise<Draft> {
  const draft: Draft = { layers: [], audit: noAuditHooks() };
  for (const option of options) {
    if (typeof option !== 'function') {
      throw new SetupError('an option must be a function. Pass settings as withConfig({ … }).');
    }
    await option(draft);
  }
  return draft;
}

/** Any number of settings, shaped as in the YAML file. Messages about them name `source`. */
export const withConfig =
  (values: SettingsInput, source = 'withConfig'): Option =>
  (draft) => {
    draft.layers.push({ source, values });
  };

/** A YAML file, which must exist. Without a path: ./cairn.yaml, else the platform's, else nothing. */
export const withConfigFile =
  (path?: string): Option =>
  async (draft) => {
    const file = path === undefined ? findConfigFile() : absolutePath(path);
    if (file) draft.layers.push(await readConfigFile(file));
  };

/** The CAIRN_ variables of this process, or of `env`. */
export const withEnv =
  (env: Environment = process.env): Option =>
  (draft) => {
    draft.layers.push(...readEnvironment(env));
  };

/** An external PostgreSQL in place of the embedded one. */
export const withDatabase = (url: string): Option =>
  // An unset variable must fail, and not quietly start an empty embedded database.
  withConfig({ database: { url: url ?? '' } }, 'withDatabase');

/** A pino logger, one like `console`, or `false` for silence. */
export const withLogger =
  (logger: Log | PlainLogger | false): Option =>
  (draft) => {
    const isComplete = (['debug', 'info', 'warn', 'error'] as const).every(
      (level) => logger && typeof logger[level] === 'function',
    );
    if (logger !== false && !isComplete) {
      throw new SetupError('withLogger takes false, or a logger with debug, info, warn and error methods.');
    }
    draft.logger = logger;
  };
