export * from './app/audit-options.ts';
export { type Catalog, createCatalog } from './app/catalog.ts';
export { type Option, withConfig, withDatabase, withLogger } from './app/options.ts';
