import { v7 as uuid } from 'uuid';
import { z } from 'zod';
import type { WriteContext } from '../audit/journal.ts';
import { assetChoice, assetParams } from '../model/schemas/asset.ts';
import { probeSchema } from '../model/schemas/probe.ts';
import { requireWriterOf } from '../platform/caller.ts';
import { conflict } from '../platform/errors.ts';
import type { App } from '../platform/http/app.ts';
import { REVALIDATE } from '../platform/http/caching.ts';
import { isUuid, jsonObject, timestampInput } from '../platform/http/fields.ts';
import { cursorPageQuery, offsetPageOf } from '../platform/http/paging.ts';
import { findAssetHead } from '../store/find.ts';
import { listProbes } from './read.ts';
import { saveProbes } from './save.ts';

const tags = ['Probes'];

const probeInput = z.object({
  id: z
    .string()
    .refine((id) => id === '' || isUuid(id), 'must be a UUID')
    .optional()
    .describe('A UUID; one is made if it is absent'),
  status: z.string().min(1),
  status_reason: z.string().default(''),
  metadata: jsonObject.optional(),
  timestamp: timestampInput.optional().describe('Now, if it is absent'),
});

export function registerProbeRoutes(app: App, { db, journal }: WriteContext): void {
  app.post(
    '/assets/:id/probes',
    {
      config: { role: 'writer' },
      schema: {
        tags,
        operationId: 'createProbe',
        summary: "Record a run or a check of an asset's health",
        params: assetParams,
        querystring: assetChoice,
        body: probeInput,
        response: { 200: z.object({ id: z.string() }) },
      },
    },
    ({ caller, params, query, body }) =>
      db.transaction(async (tx) => {
        // A run may well end after its asset has been deleted.
        const asset = await findAssetHead(tx, caller.orgId, { ...params, ...query, include_deleted: true });
        requireWriterOf(caller, asset.service);
        const id = body.id?.toLowerCase() || uuid();
        const { metadata = {}, timestamp = new Date().toISOString() } = body;
        if (await saveProbes(tx, journal, [{ ...body, id, caller, asset, metadata, timestamp }]))
          return { id };
        throw conflict(`a probe with the id ${id} exists already`);
      }),
  );

  app.get(
    '/assets/:id/probes',
    {
      config: { role: 'reader', cache: REVALIDATE },
      schema: {
        tags,
        operationId: 'listProbes',
        summary: "List an asset's probes, newest first",
        params: assetParams,
        querystring: assetChoice.extend(cursorPageQuery.shape),
        response: { 200: offsetPageOf(probeSchema) },
      },
    },
    async ({ caller, params, query }) => {
      const asset = await findAssetHead(db, caller.orgId, { ...params, ...query, include_deleted: true });
      return listProbes(db, asset, query);
    },
  );
}
