import { z } from 'zod';
import type { IngestContext } from '../ingest/context.ts';
import { requireRole } from '../platform/caller.ts';
import type { App } from '../platform/http/app.ts';
import { REVALIDATE } from '../platform/http/caching.ts';
import { nextCursor } from '../platform/http/paging.ts';
import { listChangesets } from './changesets.ts';
import { listChanges } from './list.ts';
import {
  assetChangeSchema,
  changeQuery,
  changesetQuery,
  changesetSchema,
  undoReply,
  undoRequest,
} from './schema.ts';
import { undo } from './undo/undo.ts';

const tags = ['Changes'];
const reading = { role: 'reader', cache: REVALIDATE } as const;

export function registerChangeRoutes(app: App, context: IngestContext): void {
  const { db } = context;

  app.get(
    '/changes',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listChanges',
        summary: 'List the net change to each asset between two times, or in one changeset',
        description:
          'The latest change comes first. A page may be short, or empty, and still have a next_cursor.',
        querystring: changeQuery,
        response: { 200: z.object({ data: z.array(assetChangeSchema), next_cursor: nextCursor }) },
      },
    },
    ({ caller, query }) => listChanges(db, caller.orgId, query),
  );

  app.get(
    '/changesets',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listChangesets',
        summary: 'List changesets, newest first',
        description: 'Writes join a changeset by naming it in the header Cairn-Changeset.',
        querystring: changesetQuery,
        response: { 200: z.object({ data: z.array(changesetSchema), next_cursor: nextCursor }) },
      },
    },
    ({ caller, query }) => db.snapshot((tx) => listChangesets(tx, caller.orgId, query), { byKey: true }),
  );

  app.post(
    '/changes/undo',
    {
      // It takes about as long as the load that it undoes, which was many requests.
      config: { role: 'reader', staysOpen: true },
      schema: {
        tags,
        operationId: 'undoChanges',
        summary: 'Undo a changeset, or what one actor wrote between two times',
        description: 'Needs the role writer for every service that it touches, unless it is a dry run.',
        querystring: undoRequest.pick({ dry_run: true }),
        body: undoRequest,
        response: { 200: undoReply },
      },
    },
    ({ caller, body, query }) => {
      const dry_run = body.dry_run || query.dry_run;
      if (!dry_run) requireRole(caller, 'writer');
      return undo(context, caller, { ...body, dry_run });
    },
  );
}
