import type { Client } from '../../../client/index.ts';
import type { DescribedAsset } from '../../../ingest/origins/schema.ts';
import type { NameMatch } from '../../../model/schemas/names.ts';
import { groupBy } from '../../../platform/collections.ts';
import { objectIn } from '../../../platform/json/loose.ts';
import { Entity, type Filed } from '../../../sources/datahub/entity/entity.ts';
import { memoryIn } from '../../../sources/datahub/entity/notes.ts';
import type { Group, Input } from '../../../sources/datahub/input.ts';
import type { Named } from '../../../sources/datahub/naming.ts';
import type { Subject } from '../../../sources/datahub/upserts.ts';

/** An entity of the files, with what Cairn has of it. */
export interface Case extends Subject {
  /** The asset that has its name now. Only asked for a name that other sources share. */
  match?: NameMatch;
  /** The asset that the last import made of it, which may have been renamed since. */
  imported?: DescribedAsset;
  /** Another entity in the files that has the same name in Cairn. */
  twin?: string;
  /** A tool's connector says that it is removed, and the table's own connector does not. */
  isRemovedByTool: boolean;
}

const GROUPS_AT_ONCE = 200;

export async function* readCases(client: Client, input: Input): AsyncGenerator<Case> {
  let waiting: [Group, Named][] = [];
  async function* flush() {
    const shared = waiting.flatMap(([, named]) => (named.isShared ? named.asset : []));
    const matches = (await client.names.match(shared)).values();
    for (const [group, named] of waiting)
      yield toCase(input, group, named, named.isShared ? matches.next().value : undefined);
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
  const entity = new Entity(memory.aspects, group.proposals);
  const twin = group.proposals.find(({ urn }) => urn.toLowerCase() !== named.urn.toLowerCase())?.urn;
  // A run's id starts with its connector's name, unless the recipe gives one.
  const run = entity.touched.get('status')?.run ?? '';
  const isRemovedByTool =
    named.isShared && memory.isInspected === true && [...input.tools].some((tool) => run.startsWith(tool));
  return { named, entity, memory, match, imported, twin, isRemovedByTool };
}
