import type { DescribedAsset } from '../../ingest/origins/schema.ts';
import { nameKey } from '../../model/names/normal-form.ts';
import { warehouseOf } from '../../model/names/warehouses.ts';
import { quote } from '../../platform/errors.ts';
import { objectIn, objectsIn, textIn } from '../../platform/json/loose.ts';
import { isObject } from '../../platform/json/values.ts';
import { type Failure, InputError, placeIn, type ReadOptions } from '../files/input.ts';
import { ASPECTS, SECONDHAND_SCHEMA } from './entity/aspects.ts';
import type { Filed } from './entity/entity.ts';
import { type Proposal, problemWith, proposalsIn, withDeletionAsStatus } from './file/proposals.ts';
import { Spool } from './file/spool.ts';
import { streamValues } from './file/values.ts';
import { type Named, type Namer, originOf } from './naming.ts';
import { idOf, isAssetKind } from './urns.ts';

/** What the files say of one asset, and the asset as an earlier import left it. */
export interface Group {
  proposals: Filed[];
  imported: DescribedAsset[];
}

/** Only so many are named, so that a report stays short and memory flat. */
const MOST_NAMED = 1000;

/** The files of one import, grouped by asset: a connector may come back to an entity at the very end of its run. */
export class Input {
  readonly origins = new Set<string>();
  /** The platforms that have charts or dashboards. */
  readonly tools = new Set<string>();
  /** The platforms with datasets that keep their DataHub URNs. */
  readonly unnamed = new Set<string>();
  /** How many aspects were not read: by name, or by the kind of an entity that makes no asset. */
  readonly passedOver = new Map<string, number>();
  readonly failures: Failure[] = [];
  hasRemovals = false;
  private readonly spool = new Spool<Filed | DescribedAsset>();
  private files = 0;

  constructor(readonly namer: Namer) {}

  async read(file: string, options: ReadOptions): Promise<void> {
    this.files++;
    let [records, strangers] = [0, 0];
    for await (const { place, value } of streamValues(file, options)) {
      const proposals = proposalsIn(objectIn(value));
      records++;
      if (!proposals) strangers++;
      if (!proposals) this.fail(place, 'has neither an entityUrn nor a proposedSnapshot');
      for (const proposal of proposals ?? []) this.add(withDeletionAsStatus(proposal), place);
    }
    if (records === 0) options.warn(placeIn(file), 'has no records');
    else if (strangers === records) {
      throw new InputError(
        placeIn(file),
        "is not what DataHub's file sink writes: no record has an entityUrn",
      );
    }
  }

  /** Files an asset that one of `origins` describes. False if it is on a server that this import is not about. */
  addImported(origin: string, asset: DescribedAsset): boolean {
    const named = this.namer.name(textIn(asset.notes.urn) ?? '');
    // An asset with its DataHub URN is from before its platform was given a namespace.
    if (!named || (asset.notes.key !== named.key && asset.urn !== named.urn)) return false;
    // The files may have a renamed table under its old name or its new one.
    const former = this.namer.name(textIn(asset.notes.formerly) ?? '') ?? named;
    for (const key of new Set([named.key, former.key, nameKey(asset)]))
      this.spool.add(`${origin} ${key}`, asset);
    return true;
  }

  *groups(): Generator<Group> {
    for (const items of this.spool.groups()) {
      const proposals = items.filter((item) => 'aspect' in item);
      if (proposals.length > 0) yield { proposals, imported: items.filter((item) => 'notes' in item) };
    }
  }

  close(): void {
    this.spool.close();
  }

  private add(proposal: Proposal, place: string): void {
    const { urn, aspect } = proposal;
    if (!isAssetKind(urn)) this.passOver(/^urn:li:(\w+):/.exec(urn)?.[1] ?? 'other');
    else if (!ASPECTS.has(aspect) || isEmptySchema(proposal)) this.passOver(aspect || 'other');
    else {
      const named = this.namer.name(urn);
      const problem = named ? problemWith(proposal) : 'is not a well-formed URN';
      if (named && !problem)
        this.keep(named, { ...proposal, aspect: aspectOf(proposal, named), file: this.files });
      else this.fail(place, `${quote(urn)}: ${problem}`);
    }
  }

  private keep({ entity: { kind, platform }, isShared, key }: Named, proposal: Filed): void {
    this.origins.add(originOf(platform));
    if (kind === 'chart' || kind === 'dashboard') this.tools.add(platform);
    if (kind === 'dataset' && !isShared) this.unnamed.add(platform);
    this.hasRemovals ||= proposal.aspect === 'status' && objectIn(proposal.value).removed !== false;
    this.spool.add(`${originOf(platform)} ${key}`, proposal);
  }

  private passOver(given: string): void {
    const name = this.passedOver.has(given) || this.passedOver.size < MOST_NAMED ? given : 'other';
    this.passedOver.set(name, (this.passedOver.get(name) ?? 0) + 1);
  }

  private fail(place: string, error: string): void {
    if (this.failures.push({ place, error }) < MOST_NAMED) return;
    const first = this.failures[0] as Failure;
    const problem = `${first.error}; ${MOST_NAMED} records cannot be read, so nothing was imported`;
    throw new InputError(first.place, problem);
  }
}

/** A connector that may not read a table's columns sends none, and that must remove none. */
const isEmptySchema = ({ aspect, change, value }: Proposal) =>
  aspect === 'schemaMetadata' &&
  change !== 'PATCH' &&
  isObject(value) &&
  objectsIn(value.fields).length === 0;

/** Tableau's connector gives a schema for each table that it reads: only the columns in use, in Tableau's types. */
function aspectOf({ aspect, value }: Proposal, { entity: { platform }, isShared }: Named): string {
  if (aspect !== 'schemaMetadata') return aspect;
  const speaker = idOf(textIn(objectIn(value).platform) ?? platform);
  // A dbt model's schema may come from its YAML.
  const isOwn = speaker === platform && !(isShared && platform === 'dbt');
  return isOwn || warehouseOf(speaker) ? aspect : SECONDHAND_SCHEMA;
}
