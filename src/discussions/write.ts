import type { WriteContext } from '../audit/journal.ts';
import type { Caller } from '../platform/caller.ts';
import { sql } from '../platform/database/sql.ts';
import { invalid } from '../platform/errors.ts';
import { type Conditions, requireConditions } from '../platform/http/conditions.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { jsonEqual } from '../platform/json/values.ts';
import { requireAuthor } from './author.ts';
import { findDiscussion } from './read.ts';
import type { DiscussionPatch, NewDiscussion } from './schema.ts';

export function createDiscussion({ db, journal }: WriteContext, caller: Caller, input: NewDiscussion) {
  const { title, body, type, labels = [], assets = [], assignees = [] } = input;
  const state = input.state || 'open';
  return db.transaction(async (tx) => {
    const [created] = (await tx.query(sql`
      INSERT INTO discussions (org_id, title, body, type, state, labels, assets, assignees, owner)
      VALUES (${caller.orgId}, ${title}, ${body}, ${type}, ${state}, ${labels}, ${assets}, ${assignees},
              ${stringifyJson(caller.user)})
      RETURNING id::text`)) as [{ id: string }];
    const discussion = { ...created, title, type, state, labels, assets, assignees };
    journal.record(tx, { caller, action: 'discussion.create', data: { discussion } });
    return created;
  });
}

export function patchDiscussion(
  { db, journal }: WriteContext,
  caller: Caller,
  id: number,
  patch: DiscussionPatch,
  conditions: Conditions,
) {
  const given = Object.entries(patch).filter(([, value]) => typeof value !== 'string' || value.trim() !== '');
  if (given.length === 0) {
    throw invalid('body', 'must set one of title, body, type, state, labels, assets or assignees');
  }
  return db.transaction(async (tx) => {
    const before = await findDiscussion(tx, caller.orgId, id, sql`FOR NO KEY UPDATE`);
    requireConditions(conditions, before, 'discussion');
    const changed = given.flatMap(([name, value]) =>
      jsonEqual(before[name as keyof DiscussionPatch], value) ? [] : name,
    );
    if (changed.length === 0) return;
    if (changed.includes('title') || changed.includes('body')) {
      requireAuthor(caller, before.owner, "change a discussion's title or body");
    }
    const { title, body, type, state, labels, assets, assignees } = {
      ...before,
      ...Object.fromEntries(given),
    };
    tx.send(sql`
      UPDATE discussions
      SET title = ${title}, body = ${body}, type = ${type}, state = ${state},
          labels = ${labels}, assets = ${assets}, assignees = ${assignees}, updated_at = clock_timestamp()
      WHERE id = ${id}`);
    const discussion = { id: before.id, title, type, state, labels, assets, assignees };
    journal.record(tx, { caller, action: 'discussion.update', data: { discussion, changed } });
  });
}
