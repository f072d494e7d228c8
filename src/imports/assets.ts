import { hash } from 'node:crypto';
import { applyChanges } from '../ingest/apply.ts';
import { emptyUpsert, type PastVersion, type Upsert } from '../ingest/change.ts';
import { checkReferenceCount, referencesOf } from '../ingest/parse.ts';
import { findProblems } from '../ingest/problems.ts';
import { resolveOwners } from '../ingest/rules/owners.ts';
import { describeAsset, type Identity, identityOf, isSameIdentity } from '../model/identity.ts';
import type { Caller } from '../platform/caller.ts';
import { indexBy } from '../platform/collections.ts';
import { sql } from '../platform/database/sql.ts';
import { ApiError, conflict, invalidFields, orRefusal } from '../platform/errors.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { mapInTurns } from '../platform/turns.ts';
import { toUser } from '../platform/users.ts';
import type { ImportOutcome, ParsedItem } from './schema.ts';
import type { Importer, ImportSession } from './session.ts';

type Item = ParsedItem<'assets'>;
interface Named extends Identity {
  id: string;
  org_id: string;
  /** It has had no version of its own since it was imported. */
  is_as_imported?: boolean;
}

/** Hands the histories to the write path; see `ingest/plan/history.ts`. */
export const importAssets: Importer<'assets'> = async (session, items) => {
  const { context, tx, caller } = session;
  checkReferenceCount(
    items.flatMap(({ lineage }) => lineage),
    context.settings,
  );
  // Ids are unique across organizations, and an asset may have been renamed here since an earlier import.
  const stored = await tx.query<Named>(sql`
    SELECT id, org_id, urn, type, service, version = (imported ->> 'version')::integer AS is_as_imported
    FROM assets WHERE id = ANY (${items.map(({ id }) => id)}::uuid[])`);
  const named = indexBy(stored, ({ id }) => id);
  const changes = await mapInTurns(items, (item) =>
    orRefusal(() => {
      const known = named.get(item.id) ?? { ...identityOf(item), id: item.id, org_id: caller.orgId };
      if (known.org_id !== caller.orgId)
        throw conflict(`the id ${item.id} is in use in another organization`);
      if (known.is_as_imported && !isSameIdentity(known, item)) {
        throw conflict(
          `it was imported as ${describeAsset(known)}, and is now ${describeAsset(item)}; ` +
            'purge it and import again, or rename it',
        );
      }
      const change = toChange(session, item, identityOf(known));
      named.set(item.id, known);
      return change;
    }),
  );
  const valid = changes.filter((change): change is Upsert => !(change instanceof ApiError));
  const replies = (valid.length > 0 ? await applyChanges(tx, context, caller.orgId, valid) : []).values();
  return changes.map((change) => {
    const reply = change instanceof ApiError ? change : replies.next().value;
    return reply instanceof ApiError ? reply : ({ outcome: reply?.outcome } as ImportOutcome);
  });
};

function toChange({ context, caller }: ImportSession, item: Item, identity: Identity): Upsert {
  const problems = [
    ...findProblems(
      {
        asset: identityOf(item),
        upstreams: item.lineage.flatMap(({ upstreams }) => upstreams),
        downstreams: item.lineage.flatMap(({ downstreams }) => downstreams),
      },
      context.settings,
      false,
      '',
    ),
  ];
  if (problems.length > 0) throw invalidFields(problems);
  const lineage = new Map(item.lineage.map((declared) => [declared.origin, referencesOf(declared)]));
  const newest = item.versions.at(-1);
  return {
    ...emptyUpsert(caller, identity),
    // The write path loads what it needs by these two.
    patch: { name: newest?.name },
    references: [...lineage.values()].flat(),
    history: {
      id: item.id,
      createdAt: item.created_at,
      refreshedAt: item.refreshed_at,
      after: item.after ?? 0,
      versions: item.versions.map((version) => toPastVersion(caller, version)),
      lineage,
      digest: hash('sha256', stringifyJson([newest, item.lineage]), 'base64url'),
    },
  };
}

function toPastVersion(caller: Caller, given: Item['versions'][number]): PastVersion {
  const { updated_at: at, updated_by, data = {}, labels = {}, owners, ...rest } = given;
  const user = toUser(updated_by);
  const author = { ...caller, user, actor: user.email || user.uuid || user.id };
  return { ...rest, data, labels, owners: resolveOwners([], owners), at, caller: author };
}
