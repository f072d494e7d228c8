import type { App } from '../platform/http/app.ts';
import type { WriteContext } from './journal.ts';

export function registerAuditRoutes(_app: App, _context: WriteContext): void {}
