import { type Client, type EventBatchReply, stringifyJson } from '../client/index.ts';
import { datasetNamed } from '../model/names/naming.ts';
import { nameKey } from '../model/names/normal-form.ts';
import { objectIn, objectsIn, textIn } from '../platform/json/loose.ts';
import type { Json, JsonObject } from '../platform/json/values.ts';
import { impactOf } from './check.ts';
import { groupsOf, sendGroups } from './groups.ts';

export type EventReport = Pick<EventBatchReply, 'failed_events' | 'warnings' | 'changes'>;

/**
 * A dry run of any number of OpenLineage events, judged as one change. Events that build on each other travel
 * in one request: those of one job, and those of jobs that write the same dataset.
 */
export async function checkEvents(client: Client, events: Json[]): Promise<EventReport> {
  const report: Required<EventReport> = { failed_events: [], warnings: [], changes: [] };
  const isCut = new Set<number>();
  await sendGroups(groupsOf(events.map((event) => keysOf(objectIn(event)))), {
    bytesOf: (at) => Buffer.byteLength(stringifyJson(events[at])),
    async send(places) {
      const batch = places.map((at) => events[at]);
      const reply = await client.openLineage.batch(batch, { dry_run: true, defer_impact: true });
      const inInput = <Item extends { index: number }>(item: Item) => ({
        ...item,
        index: places[item.index] ?? 0,
      });
      for (const failure of reply.failed_events) report.failed_events.push(inInput(failure));
      for (const warning of reply.warnings ?? []) report.warnings.push(inInput(warning));
      for (const change of reply.changes ?? []) report.changes.push(inInput(change));
    },
    refused: (index, reason) => report.failed_events.push({ index, reason, retriable: false }),
    cut(group) {
      const [index = 0] = group;
      if (isCut.has(index)) return;
      for (const place of group) isCut.add(place);
      const message =
        `the ${group.length} events that build on this one do not fit in one request, and were judged in parts ` +
        '(settings limits.batch_items and limits.body_size)';
      report.warnings.push({ index, message });
    },
  });

  const impacts = await impactOf(
    client,
    report.changes.flatMap(({ proposal }) => proposal ?? []),
  );
  const changes = report.changes.map(({ proposal, ...change }) => {
    const impact = proposal && impacts.get(proposal);
    if (!impact) return change;
    return {
      ...change,
      breaking: proposal.breaking,
      impact: impact.data,
      impact_truncated: impact.truncated,
    };
  });
  return { ...report, changes };
}

/** What an event may change. It has not been validated, and may lack any field. */
function keysOf({ job, inputs, outputs, dataset }: JsonObject): string[] {
  const symlinksOf = ({ facets }: JsonObject) => objectsIn(objectIn(objectIn(facets).symlinks).identifiers);
  const changed = [
    ...objectsIn(outputs),
    objectIn(dataset),
    ...objectsIn(inputs).filter((input) => symlinksOf(input).length > 0),
  ];
  const names = changed.flatMap((one) => [
    one,
    objectIn(objectIn(objectIn(one.facets).lifecycleStateChange).previousIdentifier),
    ...symlinksOf(one),
  ]);
  const datasets = names.flatMap((one) => {
    const [namespace, name] = [textIn(one.namespace), textIn(one.name)];
    return namespace && name ? nameKey(datasetNamed(namespace, name)) : [];
  });
  return job ? [stringifyJson([objectIn(job).namespace, objectIn(job).name]), ...datasets] : datasets;
}
