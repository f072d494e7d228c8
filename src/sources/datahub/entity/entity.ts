import { groupBy, indexBy } from '../../../platform/collections.ts';
import { objectIn, textIn } from '../../../platform/json/loose.ts';
import { getOwn, type JsonObject } from '../../../platform/json/values.ts';
import { operationsIn, type Proposal } from '../file/proposals.ts';
import { ASPECTS, type Shape } from './aspects.ts';
import { keyOf, patchRows, type Row, rowsOf } from './rows.ts';

/** An entity's aspects, each with its time if it has one, and the rows of its fields. */
export type Aspects = Record<string, { at?: number; fields: Record<string, Row[]> }>;

/** A proposal, with the position of its file among the arguments. */
export type Filed = Proposal & { file: number };

/** The time of a proposal that has none. */
export const NOW = Number.POSITIVE_INFINITY;

/** Several connectors add to one table's lineage, each on its own schedule, so no one's time rules another out. */
const addsLineage = ({ aspect, change }: Proposal) =>
  change === 'PATCH' && (aspect === 'upstreamLineage' || aspect === 'dataJobInputOutput');

/**
 * An entity as DataHub's server would hold it: an UPSERT replaces one aspect, a PATCH edits one, and the others
 * stay as earlier files left them.
 */
export class Entity {
  readonly aspects: Aspects;
  /** The last proposal that counted, by aspect. */
  readonly touched = new Map<string, Filed>();
  /** The last UPSERT, by aspect. A schema's fields are read from it, and not kept in `aspects`. */
  readonly replaced = new Map<string, Filed>();
  /** Some proposals were older than what is known of their aspects. */
  hasOutdated = false;

  constructor(
    earlier: Aspects,
    readonly proposals: Filed[],
  ) {
    this.aspects = { ...earlier };
    for (const inFile of groupBy(proposals, ({ file }) => file).values()) {
      // Within a file the order decides, because a run's times can go backwards.
      const newest = new Map<string, number>();
      for (const { aspect, at = NOW } of inFile) newest.set(aspect, Math.max(at, newest.get(aspect) ?? 0));
      const current = inFile.filter(
        (one) => addsLineage(one) || (newest.get(one.aspect) ?? 0) >= (this.aspects[one.aspect]?.at ?? 0),
      );
      this.hasOutdated ||= current.length < inFile.length;
      if (current.some((proposal) => this.overtakesRemoval(proposal))) this.aspects.status = { fields: {} };
      for (const proposal of current) this.apply(proposal);
    }
  }

  rows(aspect: string, ...fields: string[]): Row[] {
    return fields.flatMap((field) => this.aspects[aspect]?.fields[field] ?? []);
  }

  list(aspect: string, ...fields: string[]): string[] {
    return this.rows(aspect, ...fields).map(([first]) => first);
  }

  /** The first of these fields that has a value. */
  text(aspect: string, ...fields: string[]): string | undefined {
    return this.list(aspect, ...fields)[0];
  }

  get isRemoved(): boolean {
    return this.text('status', 'removed') === 'true';
  }

  /** A connector that describes an entity anew has found it, whether or not it sends a status. */
  private overtakesRemoval({ aspect, change, at = NOW }: Proposal): boolean {
    const describes = change === 'UPSERT' && /^(schemaMetadata|datasetProperties|\w+Info)$/.test(aspect);
    return describes && this.isRemoved && at >= (this.aspects.status?.at ?? 0);
  }

  private apply(proposal: Filed): void {
    const { aspect, change, value } = proposal;
    const held = this.aspects[aspect];
    if (held && change.startsWith('CREATE')) return;
    this.touched.set(aspect, proposal);
    const shapes = ASPECTS.get(aspect) ?? {};
    const at = addsLineage(proposal) ? held?.at : Math.max(proposal.at ?? 0, held?.at ?? 0) || undefined;
    if (change === 'PATCH') {
      this.aspects[aspect] = { at, fields: patched(shapes, held?.fields ?? {}, operationsIn(value) ?? []) };
      return;
    }
    const content = change === 'DELETE' || aspect === 'schemaMetadata' ? {} : objectIn(value);
    const fields = Object.entries(shapes).map(([field, shape]) => [field, rowsOf(shape, content[field])]);
    this.aspects[aspect] = { at, fields: Object.fromEntries(fields) };
    if (change !== 'DELETE') this.replaced.set(aspect, proposal);
  }
}

function patched(shapes: Record<string, Shape>, fields: Record<string, Row[]>, operations: JsonObject[]) {
  const result = { ...fields };
  const parsed = operations
    .filter(({ op }) => op === 'add' || op === 'replace' || op === 'remove')
    .map(({ op, path, value }) => {
      const [, field = '', ...rest] = (textIn(path) ?? '').split('/').map(unescapeStep);
      return { field, isRemoval: op === 'remove', path: rest, value };
    });
  for (const [field, edits] of groupBy(parsed, ({ field }) => field)) {
    const shape = getOwn(shapes, field);
    if (!shape) continue;
    const rows = indexBy(fields[field] ?? [], (row) => keyOf(shape, row));
    for (const edit of edits) patchRows(shape, rows, edit);
    result[field] = [...rows.values()];
  }
  return result;
}

const unescapeStep = (step: string) => step.replaceAll('~1', '/').replaceAll('~0', '~');
