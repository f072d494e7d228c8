import { z } from 'zod';
import { findOrganization } from '../auth/accounts/organizations.ts';
import type { IngestContext } from '../ingest/context.ts';
import type { Caller } from '../platform/caller.ts';
import { advisoryLock } from '../platform/database/locks.ts';
import { ApiError, invalid, orRefusal, tooLarge } from '../platform/errors.ts';
import type { App } from '../platform/http/app.ts';
import { NO_STORE } from '../platform/http/caching.ts';
import { describedAs, parseInput } from '../platform/http/request/validation.ts';
import { isObject } from '../platform/json/values.ts';
import { mapInTurns } from '../platform/turns.ts';
import { readClock } from '../tags/save-tags.ts';
import { importAssets } from './assets.ts';
import { countImported } from './counts.ts';
import { importComments, importDiscussions } from './discussions.ts';
import { importProbes } from './probes.ts';
import {
  type ImportKind,
  type ImportReply,
  ITEM_SCHEMAS,
  importCountsSchema,
  importReplySchema,
  type ParsedItem,
} from './schema.ts';
import type { Importer, Result } from './session.ts';
import { importStars } from './stars.ts';
import { importTags } from './tags.ts';
import { importTemplates } from './templates.ts';

const tags = ['Imports'];

const IMPORTERS: { [Kind in ImportKind]: Importer<Kind> } = {
  assets: importAssets,
  templates: importTemplates,
  tags: importTags,
  probes: importProbes,
  stars: importStars,
  discussions: importDiscussions,
  comments: importComments,
};

const target = z.object({
  organization: z
    .string()
    .min(1)
    .optional()
    .describe('Its id or name, if not the caller\'s. Only an admin of "default" may name another'),
});

export function registerImportRoutes(app: App, context: IngestContext): void {
  const actingIn = async (caller: Caller, { organization }: z.output<typeof target>): Promise<Caller> =>
    organization ? { ...caller, orgId: await findOrganization(context.db, caller, organization) } : caller;

  for (const kind of Object.keys(IMPORTERS) as ImportKind[]) {
    app.post(
      `/imports/${kind}`,
      {
        config: { role: 'admin' },
        schema: {
          tags,
          operationId: `import${kind.replace(/^./, (letter) => letter.toUpperCase())}`,
          summary: `Take ${kind} from another catalog, with their own ids, authors and times`,
          description:
            'Each item stands or falls alone. Sending one again changes nothing. No event is sent.',
          querystring: target,
          body: describedAs(z.object({ items: z.array(ITEM_SCHEMAS[kind]) })),
          response: { 200: importReplySchema },
        },
      },
      async ({ caller, query, body }) =>
        runImport(context, await actingIn(caller, query), kind, isObject(body) && body.items),
    );
  }

  app.get(
    '/imports/counts',
    {
      config: { role: 'admin', cache: NO_STORE },
      schema: {
        tags,
        operationId: 'countImported',
        summary: 'Count what the catalog holds, to compare it with the one that was imported',
        querystring: target,
        response: { 200: z.object({ data: importCountsSchema }) },
      },
    },
    async ({ caller, query }) => ({
      data: await countImported(context.db, (await actingIn(caller, query)).orgId),
    }),
  );
}

async function runImport<Kind extends ImportKind>(
  context: IngestContext,
  caller: Caller,
  kind: Kind,
  items: unknown,
): Promise<ImportReply> {
  if (!Array.isArray(items)) throw invalid('items', 'must be a list');
  const limit = context.settings.limits.batch_items;
  if (items.length > limit)
    throw tooLarge(
      `items holds ${items.length}, and the limit is ${limit} (setting limits.batch_items); split it`,
    );
  const parsed = await mapInTurns(items, (item) =>
    orRefusal(() => parseInput(ITEM_SCHEMAS[kind], item) as ParsedItem<Kind>),
  );
  const valid = parsed.filter((item): item is ParsedItem<Kind> => !(item instanceof ApiError));
  const results = (valid.length > 0 ? await write(context, caller, kind, valid) : []).values();
  return {
    data: parsed.map((item) => {
      const result = item instanceof ApiError ? item : (results.next().value as Result);
      return result instanceof ApiError ? { error: result.toJSON() } : result;
    }),
  };
}

function write<Kind extends ImportKind>(
  context: IngestContext,
  caller: Caller,
  kind: Kind,
  items: ParsedItem<Kind>[],
): Promise<Result[]> {
  return context.writer.transaction(async (tx) => {
    // Imports choose their own ids, which all organizations share, so they take turns.
    tx.send(advisoryLock('imports', ''));
    const now = await readClock(tx);
    const changeset = caller.changeset && { ...caller.changeset, opened: { actor: caller.actor, at: now } };
    const results = await IMPORTERS[kind]({ context, tx, caller: { ...caller, changeset }, now }, items);
    const count = results.filter((one) => !(one instanceof ApiError) && one.outcome !== 'unchanged').length;
    if (count > 0) context.journal.record(tx, { caller, action: 'catalog.import', data: { kind, count } });
    return results;
  });
}
