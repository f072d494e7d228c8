export * from './app/audit-options.ts';
export { type Catalog, createCatalog } from './app/catalog.ts';
export {
  type Draft,
  type Option,
  withConfig,
  withConfigFile,
  withDatabase,
  withEnv,
  withLogger,
} from './app/options.ts';
export * from './client/index.ts';
export type { Settings, SettingsInput } from './platform/config/settings.ts';
export { SetupError } from './platform/errors.ts';
export type { PlainLogger } from './platform/log.ts';
