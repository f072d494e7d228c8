import type { AuditHooks } from '../audit/hooks.ts';
import type { SettingsInput } from '../platform/config/settings.ts';
import type { Log } from '../platform/log.ts';

/** What the options build up, in order, before it is validated. */
export interface Draft {
  layers: { source: string; values: SettingsInput }[];
  logger?: Log | false;
  audit: AuditHooks;
}

export type Option = (draft: Draft) => void | Promise<void>;

export const withConfig =
  (values: SettingsInput): Option =>
  (draft) => {
    draft.layers.push({ source: 'withConfig', values });
  };

export const withDatabase = (url: string): Option => withConfig({ database: { url } });

export const withLogger =
  (logger: Log | false): Option =>
  (draft) => {
    draft.logger = logger;
  };
