import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { flattenColumns } from '../model/columns.ts';
import { identityOf } from '../model/identity.ts';
import { assetSchema } from '../model/schemas/asset.ts';
import type { Context } from '../platform/context.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { reasonOf } from '../platform/database/failures.ts';
import { sql } from '../platform/database/sql.ts';
import { unavailable } from '../platform/errors.ts';
import type { App } from '../platform/http/app.ts';
import { NO_STORE } from '../platform/http/caching.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { giveWay } from '../platform/turns.ts';
import { findAsset } from '../store/find.ts';
import { listTags } from '../tags/read-tags.ts';
import { listedTagSchema, templateSchema } from '../tags/schema.ts';
import { listTemplates } from '../tags/templates/read.ts';
import { assetFilters } from './filters.ts';
import { assetListQuery, listAssets } from './list.ts';

const exportQuery = assetFilters.pick({ types: true, services: true });
type Scope = z.output<typeof exportQuery>;

const exportItem = z.union([
  z.object({ deleted: assetSchema.pick({ urn: true, type: true, service: true }) }),
  z.object({ asset: assetSchema }),
  z.object({ template: templateSchema }),
  z.object({ tag: listedTagSchema, column_is_gone: z.boolean() }),
]);

export type ExportItem = z.output<typeof exportItem>;

/** A snapshot holds a connection and keeps PostgreSQL from cleaning up, so a reader may not stall for ever. */
const STALL_MS = 10 * 60_000;
const PAGE = { size: 500, offset: 0 };

export function registerExportRoute(app: App, { db, settings }: Context): void {
  const atOnce = Math.ceil(settings.database.pool_size / 3);
  let running = 0;

  app.get(
    '/export',
    {
      config: { role: 'reader', cache: NO_STORE, staysOpen: true },
      schema: {
        tags: ['Assets'],
        operationId: 'exportCatalog',
        summary: 'Read assets, lineage, templates and tags as they all stood at one moment',
        description: 'The reply is streamed, and each item of data is on a line of its own.',
        querystring: exportQuery,
        response: { 200: z.object({ data: z.array(exportItem) }) },
      },
    },
    async ({ caller, query, log, method }, reply) => {
      // No one would read the body, and writing it would take the place of a real export.
      if (method === 'HEAD') return (reply as FastifyReply).type('application/json').send();
      if (running >= atOnce)
        throw unavailable(`this server is writing ${atOnce} exports already; try again shortly`);
      running++;
      const body = new PassThrough().on('error', (error) => {
        if (reply.raw.headersSent) log.warn({ reason: reasonOf(error) }, 'an export was cut short');
      });
      reply.raw.once('close', () => body.destroy());
      const stalled = setTimeout(() => reply.raw.destroy(), STALL_MS).unref();
      const write = async (tx: Queryable) => {
        await tx.query(sql`SELECT set_config('idle_in_transaction_session_timeout', ${2 * STALL_MS}, true)`);
        await pipeline(
          toLines(itemsOf(tx, caller.orgId, query), () => stalled.refresh()),
          body,
        );
      };
      db.snapshot(write)
        .catch((error) => body.destroy(error))
        .finally(() => {
          running--;
          clearTimeout(stalled);
        });
      return (reply as FastifyReply).type('application/json').send(body);
    },
  );
}

/** One JSON document, so that a reply which was cut short cannot pass for a whole one. */
async function* toLines(items: AsyncIterable<ExportItem>, onProgress: () => void): AsyncGenerator<string> {
  let opening = '{"data":[';
  for await (const item of items) {
    yield `${opening}\n${stringifyJson(item)}`;
    opening = ',';
    onProgress();
    await giveWay();
  }
  yield `${opening === ',' ? '' : opening}\n]}\n`;
}

/** In the order that loading needs: a tag comes after its asset and its template. */
async function* itemsOf(tx: Queryable, orgId: string, scope: Scope): AsyncGenerator<ExportItem> {
  const assets = (filters: object) =>
    everyPage((cursor) => listAssets(tx, orgId, assetListQuery.parse({ ...filters, ...PAGE, cursor })));
  for await (const asset of assets({ is_deleted: true })) yield { deleted: identityOf(asset) };
  for await (const asset of assets({ ...scope, with_lineage: true })) yield { asset };
  for await (const template of everyPage((cursor) => listTemplates(tx, orgId, { ...PAGE, cursor }))) {
    yield { template };
  }
  yield* tagsOf(tx, orgId, scope);
}

/** A tag outlives its column, in case that comes back. */
async function* tagsOf(tx: Queryable, orgId: string, { types, services }: Scope): AsyncGenerator<ExportItem> {
  const isIn = (wanted: string[] | undefined, value: string) => !wanted?.length || wanted.includes(value);
  let holder = { id: '', columns: flattenColumns({}) };
  for await (const tag of everyPage((cursor) =>
    listTags(tx, orgId, { ...PAGE, cursor, include_deleted: false }),
  )) {
    if (!isIn(types, tag.type) || !isIn(services, tag.service)) continue;
    // Tags come in the order of their assets.
    if (tag.column && holder.id !== tag.asset_id) {
      const { id, data } = await findAsset(tx, orgId, { id: tag.asset_id });
      holder = { id, columns: flattenColumns(data) };
    }
    yield { tag, column_is_gone: tag.column !== '' && !holder.columns.has(tag.column) };
  }
}

async function* everyPage<Item>(read: (cursor?: string) => Promise<{ data: Item[]; next_cursor?: string }>) {
  let cursor: string | undefined;
  do {
    const page = await read(cursor);
    yield* page.data;
    cursor = page.next_cursor;
  } while (cursor);
}
