import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { WriteContext } from '../../audit/journal.ts';
import { groupBy } from '../../platform/collections.ts';
import { Replica } from '../../platform/database/replica.ts';
import type { App } from '../../platform/http/app.ts';
import { NO_STORE } from '../../platform/http/caching.ts';
import { VERSION } from '../../platform/version.ts';

const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30];

let processMetrics: Registry | undefined;

/** One for the whole process, because its monitors cannot be stopped again. */
function processRegistry(): Registry {
  if (!processMetrics) {
    processMetrics = new Registry();
    collectDefaultMetrics({ register: processMetrics, eventLoopMonitoringPrecision: 20 });
  }
  return processMetrics;
}

/** No label takes its value from a caller, so the number of series is bounded. */
export function registerMetrics(app: App, context: WriteContext): void {
  const registry = Registry.merge([processRegistry()]);
  measureRequests(app, registry);
  measureCatalog(context, registry);
  const role = context.settings.metrics.require_auth ? 'reader' : 'public';
  app.get(
    '/metrics',
    { config: { role, cache: NO_STORE }, schema: { hide: true } },
    async (_request, reply) => reply.type(registry.contentType).send(await registry.metrics()),
  );
}

function measureRequests(app: App, registry: Registry): void {
  const durations = new Histogram({
    name: 'cairn_http_request_duration_seconds',
    help: 'Time to answer a request, by the pattern of its route',
    labelNames: ['method', 'route', 'status'],
    buckets: SECONDS,
    registers: [registry],
  });
  app.addHook('onResponse', (request, reply, done) => {
    const route = request.routeOptions.url ?? 'unmatched';
    durations.observe({ method: request.method, route, status: reply.statusCode }, reply.elapsedTime / 1000);
    done();
  });
}

function measureCatalog({ db, replica, journal }: WriteContext, registry: Registry): void {
  const registers = [registry];
  const build = new Gauge({ name: 'cairn_build_info', help: 'Always 1', labelNames: ['version'], registers });
  build.set({ version: VERSION }, 1);

  new Gauge({
    name: 'cairn_database_connections',
    help: 'Connections that are open and idle, and queries that are waiting for one',
    labelNames: ['state'],
    registers,
    collect() {
      for (const [state, count] of Object.entries(db.connections)) this.set({ state }, count);
    },
  });

  if (replica instanceof Replica) {
    new Gauge({
      name: 'cairn_replica_up',
      help: '1 while the replica serves its reads, and 0 while the primary does',
      registers,
      collect() {
        this.set(Number(replica.isUp));
      },
    });
  }

  const changes = new Counter({
    name: 'cairn_audit_rows_total',
    help: 'Audit rows that this server has committed',
    labelNames: ['action'],
    registers,
  });
  journal.subscribe((entries) => {
    for (const [action, rows] of groupBy(entries, (entry) => entry.action))
      changes.inc({ action }, rows.length);
  });
}
