import { registerAssetRoutes } from '../assets/routes.ts';
import type { AuditHooks } from '../audit/hooks.ts';
import type { WriteContext } from '../audit/journal.ts';
import { registerAuditRoutes } from '../audit/routes.ts';
import { registerAccess } from '../auth/access.ts';
import { registerChangesetHeader } from '../changes/header.ts';
import { registerChangeRoutes } from '../changes/routes.ts';
import { registerDiscussionRoutes } from '../discussions/routes.ts';
import { registerEventRoutes } from '../events/routes.ts';
import { registerImpactRoutes } from '../impact/routes.ts';
import { registerImportRoutes } from '../imports/routes.ts';
import { registerDeleteRoute } from '../ingest/routes/delete.ts';
import { registerDeleteByQuery } from '../ingest/routes/delete-by-query.ts';
import { registerOriginRoutes } from '../ingest/routes/origins.ts';
import { registerRestoreRoute } from '../ingest/routes/restore.ts';
import { registerUpsertRoutes } from '../ingest/routes/upsert.ts';
import { Writer } from '../ingest/writer.ts';
import { registerLineageRoutes } from '../lineage/routes.ts';
import { registerMcpRoutes } from '../mcp/routes.ts';
import { registerOpenLineageRoutes } from '../openlineage/routes.ts';
import { API_PREFIX, type App } from '../platform/http/app.ts';
import { registerOpenApi } from '../platform/http/openapi.ts';
import { collectRoutes } from '../platform/http/route-table.ts';
import { createServer } from '../platform/http/server.ts';
import { registerProbeRoutes } from '../probes/routes.ts';
import { registerSearchRoutes } from '../search/routes.ts';
import { registerStarRoutes } from '../stars/routes.ts';
import { registerTagRoutes } from '../tags/routes.ts';
import { registerVersionRoutes } from '../versions/routes.ts';
import { registerOperations } from './operations/register.ts';
import { registerUi } from './ui.ts';

const FEATURES = [
  registerAssetRoutes,
  registerUpsertRoutes,
  registerDeleteRoute,
  registerDeleteByQuery,
  registerOriginRoutes,
  registerVersionRoutes,
  registerRestoreRoute,
  registerChangeRoutes,
  registerImportRoutes,
  registerLineageRoutes,
  registerImpactRoutes,
  registerTagRoutes,
  registerSearchRoutes,
  registerProbeRoutes,
  registerStarRoutes,
  registerDiscussionRoutes,
  registerEventRoutes,
  registerAuditRoutes,
];

/** The HTTP application with every feature, not yet listening. */
export async function buildApp(base: WriteContext, hooks: AuditHooks) {
  const context = { ...base, writer: new Writer(base) };
  const app = createServer(context.settings, context.log);
  const routes = collectRoutes(app);

  await registerOpenApi(app);
  await registerOperations(app, context);
  await registerAccess(app, context, hooks);
  registerChangesetHeader(app);
  await app.register(
    async (api: App) => {
      for (const register of FEATURES) register(api, context);
    },
    { prefix: API_PREFIX },
  );
  registerOpenLineageRoutes(app, context);
  registerMcpRoutes(app, context);
  await registerUi(app, context);
  return { app, routes };
}
