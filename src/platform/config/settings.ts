import { z } from 'zod';
import { audit, auth } from './sections/access.ts';
import { assets, ingest, limits, lineage } from './sections/catalog.ts';
import { webhooks } from './sections/events.ts';
import { database, log, metrics, server } from './sections/process.ts';
import { sources } from './sections/sources.ts';

/** Every setting with its default and description. Flags, variables and the docs derive from this. */
export const settingsSchema = z.strictObject({
  server: server.prefault({}),
  database: database.prefault({}),
  log: log.prefault({}),
  metrics: metrics.prefault({}),
  auth: auth.prefault({}),
  audit: audit.prefault({}),
  assets: assets.prefault({}),
  sources: sources.prefault({}),
  lineage: lineage.prefault({}),
  ingest: ingest.prefault({}),
  limits: limits.prefault({}),
  webhooks: webhooks.prefault({}),
});

export type Settings = z.output<typeof settingsSchema>;
export type SettingsInput = z.input<typeof settingsSchema>;
