import type { App } from '../platform/http/app.ts';
import type { IngestContext } from './context.ts';

export function registerDeleteByQuery(_app: App, _context: IngestContext): void {}
