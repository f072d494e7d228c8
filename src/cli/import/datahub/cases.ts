import type { Client } from '../../../client/index.ts';
import type { DescribedAsset } from '../../../ingest/origins/schema.ts';
import { identityOf } from '../../../model/identity.ts';
import type { NameMatch } from '../../../model/schemas/names.ts';
import { groupBy } from '../../../platform/collections.ts';
import { objectIn, textIn } from '../../../platform/json/loose.ts';
import { Entity, type Filed, NOW } from '../../../sources/datahub/entity/entity.ts';
import { memoryIn } from '../../../sources/datahub/entity/notes.ts';
import type { Group, Input } from '../../../sources/datahub/input.ts';
import type { Named } from '../../../sources/datahub/naming.ts';
import type { Subject } from '../../../sources/datahub/upserts.ts';
import { isAssetKind } from '../../../sources/datahub/urns.ts';

/** An entity of the files, with what Cairn has of it. */
export interface Case extends Subject {
  /** The asset that has its name now. Only asked for a name that other sources share. */
  match?: NameMatch;
  /** The asset that the last import made of it, which may have been renamed since. */
  imported?: DescribedAsset;
  /** The files have another entity of the same name in Cairn. */
  hasTwin: boolean;
  /** A tool that only reads the table says that it is removed. */
  isRemovedByTool: boolean;
}

const GROUPS_AT_ONCE = 200;

export async function* readCases(client: Client, input: Input): AsyncGenerator<Case> {
  let waiting: [Group, Named][] = [];
  async function* flush() {
    const shared = waiting.flatMap(([, named]) => (named.isShared ? named.asset : []));
    const matches = (await client.names.match(shared)).values();
    for (const [group, named] of waiting)
      yield await followRename(
        client,
        toCase(input, group, named, named.isShared ? matches.next().value : undefined),
      );
    waiting = [];
  }
  for (const { proposals, imported } of input.groups()) {
    const group = { proposals: withoutFormerSpellings(proposals), imported };
    const named = input.namer.name((group.proposals.at(-1) as Filed).urn) as Named;
    if (waiting.push([group, named]) === GROUPS_AT_ONCE) yield* flush();
  }
  yield* flush();
}

/** When a connector starts to spell a table another way, one file removes the old URN and describes the new. */
function withoutFormerSpellings(proposals: Filed[]): Filed[] {
  const isRemoved = (own: Filed[]) =>
    objectIn(own.findLast(({ aspect }) => aspect === 'status')?.value).removed === true;
  const live = new Set(
    [...groupBy(proposals, ({ urn }) => urn)].flatMap(([urn, own]) => (isRemoved(own) ? [] : urn)),
  );
  return live.size === 0 ? proposals : proposals.filter(({ urn }) => live.has(urn));
}

function toCase(input: Input, group: Group, named: Named, match: NameMatch | undefined): Case {
  const imported =
    group.imported.find(({ id, urn }) => (match ? id === match.id : urn === named.urn)) ??
    group.imported.find(({ is_deleted }) => !is_deleted);
  const memory = memoryIn(imported?.notes);
  const fromTools = new Set(
    named.isShared && memory.isInspected ? statusesFromTools(group.proposals, input) : [],
  );
  const entity = new Entity(
    memory.aspects,
    group.proposals.filter((one) => !fromTools.has(one)),
  );
  const { urn, key, formerly } = imported?.notes ?? {};
  return {
    named,
    entity,
    memory,
    formerly: textIn(key === named.key ? formerly : urn),
    match,
    imported,
    hasTwin: group.proposals.some(({ urn }) => urn.toLowerCase() !== named.urn.toLowerCase()),
    isRemovedByTool: [...fromTools].some(({ value }) => objectIn(value).removed === true),
  };
}

/**
 * Tableau's connector gives a status to the tables that workbooks read, which says nothing of whether they exist.
 * A run's id starts with its connector's name, unless the recipe gives one.
 */
function statusesFromTools(proposals: Filed[], { tools }: Input): Filed[] {
  return proposals.filter(
    ({ aspect, run }) => aspect === 'status' && [...tools].some((tool) => run?.startsWith(tool)),
  );
}

/**
 * The files may still have the name that an asset had before it was renamed. They then describe that asset, unless
 * they have inspected a table of the old name since.
 */
async function followRename(client: Client, one: Case): Promise<Case> {
  const { named, entity, match, imported } = one;
  if (!imported || imported.urn === named.urn || imported.id === match?.id) return one;
  // The old name's removal is part of the rename, unless a person gave a dashboard a name that DataHub never sees.
  if (entity.isRemoved && (match || isAssetKind(imported.urn))) return one;
  if (match && imported.urn === imported.notes.urn) return one;
  const schema = entity.replaced.get('schemaMetadata');
  const isAnother =
    match &&
    ((match.id && !match.is_deleted) || (schema && (schema.at ?? NOW) > (await renamedAt(client, imported))));
  if (!isAnother) {
    const asset = { ...identityOf(imported), name: imported.name };
    return {
      ...one,
      named: { ...named, asset },
      match: undefined,
      formerly: textIn(imported.notes.formerly),
    };
  }
  const fresh = new Entity({}, entity.proposals);
  return { ...one, entity: fresh, memory: { aspects: {} }, imported: undefined, formerly: undefined };
}

async function renamedAt(client: Client, { id }: DescribedAsset): Promise<number> {
  for await (const { breaking, updated_at } of client.versions.iterate(id, { breaking: true })) {
    if (breaking.some(({ kind }) => kind === 'asset_renamed')) return Date.parse(updated_at);
  }
  return 0;
}
