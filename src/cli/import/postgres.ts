import type { Client } from '../../client/index.ts';
import { identityOf } from '../../model/identity.ts';
import type { NameMatch } from '../../model/schemas/names.ts';
import {
  isTakenFrom,
  likelyPairs,
  likelyRenameWarning,
  likenessOf,
  takenNameWarning,
} from '../../sources/likely-renames.ts';
import { type Imported, importedFrom } from '../../sources/postgres/notes.ts';
import { findGone } from '../../sources/postgres/prune.ts';
import { readStructure } from '../../sources/postgres/read.ts';
import { columnsIn, matchRelations, rebuildWarnings, type Subject } from '../../sources/postgres/renames.ts';
import { ORIGIN, upsertMaker } from '../../sources/postgres/upserts.ts';
import { resolveViews, type ViewLineage } from '../../sources/postgres/view-lineage.ts';
import { count } from '../output/text.ts';
import { guardDeletes, type MaxDeletesFlags } from '../submit/max-deletes.ts';
import type { Entry, Notice, Warning } from '../submit/results.ts';
import { type SubmitFlags, submit } from '../submit/submit.ts';
import { describedBy, readClock } from './described.ts';

export interface PostgresFlags extends SubmitFlags, MaxDeletesFlags {
  schema?: string[];
  namespace?: string;
  prune?: boolean;
}

export async function importPostgres(client: Client, url: string, flags: PostgresFlags): Promise<void> {
  const schemas = flags.schema ?? [];
  const timeOf = await readClock(client, ORIGIN);
  const read = await readStructure(url, schemas);
  const structure = { ...read, namespace: flags.namespace ?? read.namespace };
  const at = timeOf(structure.takenAt);
  const imported = importedFrom(structure, await describedBy(client, ORIGIN));
  const subjects = matchRelations(structure, imported);
  const clashes = await giveUpClashingRenames(client, subjects);
  const { gone, total } = findGone(structure, schemas, imported, subjects);
  const refusals = flags.prune ? guardDeletes({ going: gone.length, total }, flags) : [];
  const lineage = resolveViews(structure);
  const toUpsert = upsertMaker(structure, lineage, at);

  function* entries(): Generator<Entry | Notice> {
    const place = structure.database;
    for (const warning of structure.warnings) yield { place, warning };
    if (subjects.length === 0) yield { place, warning: 'has no tables or views to import' };
    yield* [...refusals, ...clashes, ...likelyRenames(gone, subjects, clashes)];
    // Renames go first, so that a view finds the table under its new name.
    for (const subject of subjects.toSorted((a, b) => Number(!a.formerly) - Number(!b.formerly))) {
      const place = subject.dataset.name;
      const problem = lineage.get(subject.relation.oid)?.problem;
      if (problem) yield { place, warning: `its columns are not all mapped: ${problem}` };
      for (const warning of rebuildWarnings(subject)) yield { place, warning };
      yield { place, body: toUpsert(subject) };
    }
    for (const asset of flags.prune ? gone : []) {
      const drop = { origin: ORIGIN, evidence: 'inspected' as const, evidence_at: at, dropped: true };
      yield { place: asset.name, body: { ...drop, asset: identityOf(asset) } };
    }
    yield* mappedRemark([...lineage.values()]);
  }
  await submit(client, entries(), flags);
}

function likelyRenames(gone: Imported[], subjects: Subject[], told: Warning[]): Warning[] {
  const places = new Set(told.map(({ place }) => place));
  const added = subjects.filter(
    ({ dataset, namesake, formerly }) => !namesake && !formerly && !places.has(dataset.name),
  );
  return likelyPairs(
    gone.map((asset) => [asset, likenessOf(columnsIn(asset.notes))]),
    added.map(({ dataset, notes }) => [dataset, likenessOf(columnsIn(notes))]),
  ).map(([old, { urn, name }]) => ({ place: name, warning: likelyRenameWarning(old.urn, urn) }));
}

/** A job or dbt may have named the renamed table first, and so made an asset of it. */
async function giveUpClashingRenames(client: Client, subjects: Subject[]): Promise<Warning[]> {
  const renamed = subjects.filter(({ formerly }) => formerly);
  const matches = await client.names.match(renamed.map(({ dataset }) => dataset));
  return renamed.flatMap((subject, index) => {
    const [old, match] = [subject.formerly as Imported, matches[index] as NameMatch];
    if (!isTakenFrom(old, match)) return [];
    subject.formerly = undefined;
    return { place: subject.dataset.name, warning: takenNameWarning(old.urn, match.urn) };
  });
}

function mappedRemark(views: ViewLineage[]): Notice[] {
  const mapped = views.filter(({ problem }) => !problem).length;
  const remark = `Mapped the columns of ${mapped} of ${count(views.length, 'view')}.`;
  return views.length > 0 ? [{ remark, counts: { views: views.length, mapped } }] : [];
}
