import type { WriteContext } from '../audit/journal.ts';
import type { App } from '../platform/http/app.ts';

export async function registerUi(_app: App, _context: WriteContext): Promise<void> {}
