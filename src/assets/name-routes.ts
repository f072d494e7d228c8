import { z } from 'zod';
import { assetChoice, assetParams } from '../model/schemas/asset.ts';
import { type Alias, aliasSchema, MOST_NAMES, nameMatchSchema, nameToMatch } from '../model/schemas/names.ts';
import { aliasesOf } from '../names/aliases.ts';
import { NameBook } from '../names/name-book.ts';
import type { Context } from '../platform/context.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { App } from '../platform/http/app.ts';
import { REVALIDATE } from '../platform/http/caching.ts';
import { readOffsetPage } from '../platform/http/pages.ts';
import { cursorPageQuery, offsetPageOf } from '../platform/http/paging.ts';
import { mapInTurns } from '../platform/turns.ts';
import { findAssetHead } from '../store/find.ts';

const tags = ['Assets'];

export function registerNameRoutes(app: App, { db, settings }: Context): void {
  app.post(
    '/names/match',
    {
      config: { role: 'reader' },
      schema: {
        tags,
        operationId: 'matchNames',
        summary: 'Say which asset each name means',
        description:
          'Writes nothing. The answers are in the order of the names, and are those of match_names.',
        body: z.object({ names: z.array(nameToMatch).max(MOST_NAMES) }),
        response: { 200: z.object({ data: z.array(nameMatchSchema) }) },
      },
    },
    async ({ caller, body }) => {
      const names = body.names.map(({ urn, type = '', service = '' }) => ({ urn, type, service }));
      const match = async (tx: Transaction) => {
        const book = new NameBook(tx, settings, caller.orgId, { lock: false });
        await book.load(names);
        return mapInTurns(names, (name) => {
          const { identity, id = '', isDeleted, isPartition } = book.match(name);
          return { ...identity, id, is_deleted: isDeleted, is_partition: isPartition };
        });
      };
      return { data: await db.snapshot(match, { byKey: true }) };
    },
  );

  app.get(
    '/assets/:id/aliases',
    {
      config: { role: 'reader', cache: REVALIDATE },
      schema: {
        tags,
        operationId: 'listAliases',
        summary: "List an asset's other names",
        params: assetParams,
        querystring: assetChoice.extend(cursorPageQuery.shape),
        response: { 200: offsetPageOf(aliasSchema) },
      },
    },
    async ({ caller, params, query }) => {
      const asset = await findAssetHead(db, caller.orgId, { ...params, ...query, include_deleted: true });
      return readOffsetPage<Alias>(db, aliasesOf(asset), query);
    },
  );
}
