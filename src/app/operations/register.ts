import type { WriteContext } from '../../audit/journal.ts';
import type { App } from '../../platform/http/app.ts';
import { registerHealth } from './health.ts';
import { registerMetrics } from './metrics.ts';
import { registerRequestTimeout } from './request-timeout.ts';
import { registerCors, registerSecurityHeaders } from './security-headers.ts';

/** What running Cairn on a network needs. It comes before access, so that a refusal has these headers too. */
export async function registerOperations(app: App, context: WriteContext): Promise<void> {
  const { server } = context.settings;
  registerSecurityHeaders(app);
  await registerCors(app, server.cors_origins);
  registerRequestTimeout(app, server.request_timeout);
  registerMetrics(app, context);
  registerHealth(app, context.db);
}
