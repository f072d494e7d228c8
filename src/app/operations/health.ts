import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Database } from '../../platform/database/database.ts';
import { unreachable } from '../../platform/database/failures.ts';
import { requireSchemaVersion } from '../../platform/database/schema-version.ts';
import type { App } from '../../platform/http/app.ts';
import { NO_STORE } from '../../platform/http/caching.ts';

const config = { role: 'public', cache: NO_STORE } as const;
const tags = ['Operations'];

/** The word of gRPC's health check, which Compass answers with. */
const SERVING = { status: 'SERVING' } as const;
const response = { 200: z.object({ status: z.literal(SERVING.status) }) };

/** A silent database would otherwise hold a probe until the statement timeout. */
const READY_WITHIN_MS = 3000;

export function registerHealth(app: App, db: Database): void {
  app.get(
    '/ping',
    {
      config,
      schema: { tags, operationId: 'ping', summary: 'Say that the process lives', response },
    },
    async () => SERVING,
  );

  // Probes share one query, so that callers who need no credential cannot take up the pool.
  let probe: Promise<unknown> | undefined;
  app.get(
    '/ready',
    {
      config,
      schema: {
        tags,
        operationId: 'getReadiness',
        summary: "Say whether the database answers, and has this server's schema",
        response,
      },
    },
    async () => {
      probe ??= db.query(requireSchemaVersion()).finally(() => {
        probe = undefined;
      });
      const answer = await Promise.race([probe, sleep(READY_WITHIN_MS, undefined, { ref: false })]);
      if (!answer) throw unreachable(undefined);
      return SERVING;
    },
  );
}
