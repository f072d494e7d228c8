import type { WriteContext } from '../audit/journal.ts';
import type { App } from '../platform/http/app.ts';

export async function registerOperations(_app: App, _context: WriteContext): Promise<void> {}
