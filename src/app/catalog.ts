import type { RouteOptions } from 'fastify';
import { pino } from 'pino';
import { noAuditHooks } from '../audit/hooks.ts';
import { Journal } from '../audit/journal.ts';
import { type AuditLog, createAuditLog } from '../audit/log-action.ts';
import { type Settings, settingsSchema } from '../platform/config/settings.ts';
import { Database } from '../platform/database/database.ts';
import { migrate } from '../platform/database/migrate.ts';
import type { App } from '../platform/http/app.ts';
import { buildApp } from './build-app.ts';
import type { Draft, Option } from './options.ts';

export interface Catalog {
  readonly settings: Settings;
  /** The Fastify instance, for adding routes before `start` and for `inject`. */
  readonly app: App;
  /** Every route, with the role and cache policy it declares. */
  readonly routes: readonly RouteOptions[];
  readonly audit: AuditLog;
  /** Listens, and gives the address. */
  start(): Promise<string>;
  /** Finishes the requests in flight, then closes the database. */
  stop(): Promise<void>;
}

export async function createCatalog(...options: Option[]): Promise<Catalog> {
  const draft: Draft = { layers: [], audit: noAuditHooks() };
  for (const option of options) await option(draft);
  const merged: Record<string, object> = {};
  for (const [name, section] of draft.layers.flatMap(({ values }) => Object.entries(values))) {
    merged[name] = { ...merged[name], ...section };
  }
  const settings = settingsSchema.parse(merged);
  const log = draft.logger || pino({ level: draft.logger === false ? 'silent' : settings.log.level });
  const url = settings.database.url ?? '';
  await migrate(url);
  const db = new Database(url, settings.database, log);
  const context = { settings, log, db, replica: db, journal: new Journal() };
  const { app, routes } = await buildApp(context, draft.audit);
  return {
    settings,
    app,
    routes,
    audit: createAuditLog(context),
    start: () => app.listen({ host: settings.server.host, port: settings.server.port }),
    async stop() {
      await app.close();
      await db.close();
    },
  };
}
