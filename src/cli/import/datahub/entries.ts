import type { Client } from '../../../client/index.ts';
import { matcherFor } from '../../../model/column-names.ts';
import { type Column, columnsByName } from '../../../model/columns.ts';
import { identityOf } from '../../../model/identity.ts';
import { textIn } from '../../../platform/json/loose.ts';
import { keepDomains } from '../../../sources/datahub/columns/domains.ts';
import type { Namer } from '../../../sources/datahub/naming.ts';
import { toRemoval, toUpsert } from '../../../sources/datahub/upserts.ts';
import {
  isTakenFrom,
  likelyColumnRenameWarnings,
  likelyPairs,
  likelyRenameWarning,
  likenessOf,
  takenNameWarning,
} from '../../../sources/likely-renames.ts';
import type { Entry, Notice, Warning } from '../../submit/results.ts';
import type { Case } from './cases.ts';

/** Likely renames are looked for among this many tables. */
const MOST_COMPARED = 1000;

const STAYS = 'is marked as removed, and stays: the connector that says so has not inspected it';

/** Decides what to send and to say for each entity. */
export class Entries {
  /** How many assets the files remove. */
  going = 0;
  private readonly gone: [urn: string, likeness: string][] = [];
  private readonly goneLikenesses = new Set<string>();
  private readonly added: [{ urn: string; place: string }, likeness: string][] = [];
  /** By what is wrong: the first place, and how many more there are. */
  private readonly repeated = new Map<string, { place: string; others: number }>();

  constructor(
    private readonly client: Client,
    private readonly namer: Namer,
  ) {}

  /** Call this for every case before `of`, to learn what would go. */
  expect(one: Case): void {
    if (!one.entity.isRemoved || !removes(one)) return;
    this.going++;
    const likeness = likenessOf(one.memory.columns ?? []);
    if (!likeness || this.gone.length >= MOST_COMPARED) return;
    this.gone.push([one.imported?.urn ?? one.named.asset.urn, likeness]);
    this.goneLikenesses.add(likeness);
  }

  async *of(one: Case): AsyncGenerator<Entry | Notice> {
    const { named, entity, match, hasTwin } = one;
    const place = named.isShared ? named.asset.name : named.urn;
    if (entity.hasOutdated)
      this.warn(place, 'some of its aspects are older than what is known, and were passed over');
    if (one.isRemovedByTool) this.warn(place, STAYS);
    // A PostgreSQL partition has its own comment and columns' order, which say nothing of its table.
    const isChildTable = match?.is_partition && named.asset.service === 'postgres';
    if (entity.touched.size === 0 || isChildTable) return;
    if (hasTwin && !match?.is_partition) {
      const cure =
        'import environments apart, or give each instance a namespace: --namespace PLATFORM.INSTANCE=URI';
      this.warn(place, `several of DataHub's datasets have this name, and were merged; ${cure}`);
    }
    if (!entity.isRemoved) yield* this.described(one, place);
    else if (removes(one)) yield { place, body: toRemoval(one) };
    else if (match?.id && !match.is_deleted && entity.touched.has('status')) this.warn(place, STAYS);
  }

  *closingWarnings(): Generator<Warning> {
    for (const [old, { urn, place }] of likelyPairs(this.gone, this.added))
      yield { place, warning: likelyRenameWarning(old, urn) };
    for (const [problem, { place, others }] of this.repeated)
      yield { place: others > 0 ? `${place} and ${others} more` : place, warning: problem };
  }

  private async *described(one: Case, place: string): AsyncGenerator<Entry | Notice> {
    const { named, memory, match, imported } = one;
    const { body, columns, isRemembered } = toUpsert(one, this.namer);
    if (!isRemembered) this.warn(place, 'is too large to remember, so later files must give all its aspects');
    const urn = match?.urn ?? named.asset.urn;
    const earlier = memory.columns ?? [];
    const sent = body.asset.data?.columns as Column[] | undefined;
    if (sent && named.isShared && named.asset.service === 'postgres')
      keepDomains(sent, earlier, await this.columnsNow(one));
    const renames = likelyColumnRenameWarnings(urn, earlier, columns);
    // Another source may have followed the rename already.
    if (renames.length > 0 && hasAll(await this.columnsNow(one), earlier)) {
      for (const warning of renames) yield { place, warning };
    }
    const likeness = imported ? '' : likenessOf(columns);
    if (this.goneLikenesses.has(likeness) && this.added.length < MOST_COMPARED)
      this.added.push([{ urn, place }, likeness]);

    if (imported && match && imported.urn === imported.notes.urn && !imported.is_deleted) {
      // Its platform has been given a namespace since the last import.
      if (isTakenFrom(imported, match)) yield { place, warning: takenNameWarning(imported.urn, urn) };
      else body.renamed_from = identityOf(imported);
    }
    yield { place, body };
  }

  private async columnsNow({ match, imported }: Case): Promise<Column[]> {
    const id = match?.id || imported?.id;
    const asset = id ? await this.client.assets.get(id, { include_deleted: true }) : undefined;
    return [...(columnsByName(asset?.data.columns)?.values() ?? [])];
  }

  private warn(place: string, problem: string): void {
    const first = this.repeated.get(problem);
    if (first) first.others++;
    else this.repeated.set(problem, { place, others: 0 });
  }
}

/**
 * Whether a removal counts. It must be of the asset that an import made of this very entity, under the name that
 * it still has: the old name of a renamed table is gone, and the table is not.
 */
function removes({ named, entity, match, imported }: Case): boolean {
  if (!imported || imported.is_deleted || !entity.touched.has('status')) return false;
  const isSameEntity = textIn(imported.notes.urn)?.toLowerCase() === named.urn.toLowerCase();
  return (
    isSameEntity &&
    (match ? match.id === imported.id && !match.is_partition : imported.urn === named.asset.urn)
  );
}

function hasAll(columns: Column[], wanted: Column[]): boolean {
  const match = matcherFor(columns.map(({ name }) => name));
  return wanted.every(({ name }) => match(name) !== undefined);
}
