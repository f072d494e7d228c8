import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Database } from '../platform/database/database.ts';
import { unreachable } from '../platform/database/failures.ts';
import { sql } from '../platform/database/sql.ts';
import type { App } from '../platform/http/app.ts';
import { NO_STORE } from '../platform/http/caching.ts';

const config = { role: 'public', cache: NO_STORE } as const;
const tags = ['Operations'];

/** A silent database would otherwise hold a probe until the statement timeout. */
const READY_WITHIN_MS = 3000;

export function registerHealth(app: App, db: Database): void {
  // Plain `pong`, as in Compass.
  app.get('/ping', { config, schema: { hide: true } }, (_request, reply) => {
    reply.type('text/plain').send('pong');
  });

  // Probes share one query, so that callers who need no credential cannot take up the pool.
  let probe: Promise<unknown> | undefined;
  app.get(
    '/ready',
    {
      config,
      schema: {
        tags,
        operationId: 'getReadiness',
        summary: 'Say whether the database answers',
        response: { 200: z.object({ status: z.literal('ready') }) },
      },
    },
    async () => {
      probe ??= db.query(sql`SELECT 1`).finally(() => {
        probe = undefined;
      });
      const answer = await Promise.race([probe, sleep(READY_WITHIN_MS, undefined, { ref: false })]);
      if (!answer) throw unreachable(undefined);
      return { status: 'ready' as const };
    },
  );
}
