import type { IngestContext } from '../../ingest/context.ts';
import type { App } from '../../platform/http/app.ts';

export function registerOpenLineageRoutes(_app: App, _context: IngestContext): void {}
