import type { WriteContext } from '../audit/journal.ts';
import type { App } from '../platform/http/app.ts';

export function registerTagRoutes(_app: App, _context: WriteContext): void {}
