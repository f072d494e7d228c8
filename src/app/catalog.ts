import type { RouteOptions } from 'fastify';
import type { AuditHooks } from '../audit/hooks.ts';
import { Journal } from '../audit/journal.ts';
import { bringKeysUpToDate } from '../names/rekey.ts';
import { resolveSettings } from '../platform/config/layers.ts';
import type { Settings } from '../platform/config/settings.ts';
import { Database } from '../platform/database/database.ts';
import { Replica } from '../platform/database/replica.ts';
import { SetupError } from '../platform/errors.ts';
import type { App } from '../platform/http/app.ts';
import { adoptLog, createLog, type Log } from '../platform/log.ts';
import { buildApp } from './build-app.ts';
import { Listener } from './listener.ts';
import { type AuditLog, createAuditLog } from './log-action.ts';
import { openDatabase } from './open-database.ts';
import { applyOptions, type Option } from './options.ts';
import { Teardown } from './teardown.ts';

export interface Catalog {
  readonly settings: Settings;
  /** The Fastify instance, for adding routes before `start` and for `inject`. */
  readonly app: App;
  /** Every route, with the role and cache policy it declares. */
  readonly routes: readonly RouteOptions[];
  readonly audit: AuditLog;
  /** Listens, and gives the address. If it cannot, the catalog is stopped. */
  start(): Promise<string>;
  /** Finishes the requests in flight, then closes the database. It may be called again. */
  stop(): Promise<void>;
}

/** How long a stop waits for other work, once no caller is left to answer. */
const GRACE_MS = 2000;

/** A catalog on a migrated database, not yet listening. Options apply in order, and later ones win. */
export async function createCatalog(...options: Option[]): Promise<Catalog> {
  const { layers, logger, audit } = await applyOptions(options);
  const settings = resolveSettings(layers);
  const log = logger === undefined ? createLog(settings.log) : adoptLog(logger, settings.log);
  const teardown = new Teardown(log);
  return teardown.onFailure(assemble(settings, log, audit, teardown));
}

async function assemble(settings: Settings, log: Log, hooks: AuditHooks, teardown: Teardown) {
  const context = { settings, log, ...(await connect(settings, log, teardown)), journal: new Journal() };
  await bringKeysUpToDate(context);
  const { app, routes } = await buildApp(context, hooks);
  const listener = new Listener(app, settings.server);
  teardown.add('background work', () => listener.cutOff(), GRACE_MS);
  teardown.add('requests in flight', () => listener.close(), settings.server.shutdown_timeout);

  let address: Promise<string> | undefined;
  return {
    settings,
    app,
    routes,
    audit: createAuditLog(context),
    async start() {
      if (teardown.hasBegun) throw new SetupError('this catalog was stopped. Create another to start again.');
      address ??= listener.open();
      return teardown.onFailure(address);
    },
    async stop() {
      await address?.catch(() => {}); // a port that is still being opened would stay open
      await teardown.run();
    },
  } satisfies Catalog;
}

async function connect(settings: Settings, log: Log, teardown: Teardown) {
  const database = await openDatabase(settings, 'server', log);
  teardown.add('the embedded database', () => database.close());
  const { applied, version } = database.migrated;
  if (applied.length > 0) log.info(`migrated the database to schema version ${version}`);

  const db = new Database(database.url, settings.database, log);
  teardown.add('database queries', () => db.close(), GRACE_MS);
  if (!settings.database.read_url) return { db, replica: db };
  const replica = new Replica(settings.database.read_url, db, settings.database, log);
  teardown.add("the replica's queries", () => replica.close(), GRACE_MS);
  await replica.watch();
  return { db, replica };
}
