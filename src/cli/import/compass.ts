import type { Client } from '../../client/index.ts';
import { quote, SetupError } from '../../platform/errors.ts';
import { readComments, readDiscussions, readProbes, readStars } from '../../sources/compass/activity.ts';
import { readAssets } from '../../sources/compass/assets.ts';
import { countRows, isAhead } from '../../sources/compass/counts.ts';
import {
  DEFAULT_NAMESPACE,
  enter,
  listNamespaces,
  type Namespace,
  tablesOf,
} from '../../sources/compass/namespaces.ts';
import { People } from '../../sources/compass/people.ts';
import { localTime, type Snapshot, withSnapshot } from '../../sources/compass/snapshot.ts';
import type { Source } from '../../sources/compass/source.ts';
import { readTags, readTemplates } from '../../sources/compass/tags.ts';
import { changesetLines } from '../changes/changeset.ts';
import type { ClientFlags } from '../connection.ts';
import { clearProgress, note, print, printJson } from '../output/terminal.ts';
import { Findings } from './compass/findings.ts';
import { ensureOrganization } from './compass/organizations.ts';
import { type Comparison, reportLines, shortfallsOf, toJson } from './compass/report.ts';
import { type Destination, sendAll } from './compass/send.ts';

export interface CompassFlags extends ClientFlags {
  timezone?: string;
  namespace?: string;
}

export async function importCompass(client: Client, url: string, flags: CompassFlags): Promise<void> {
  // Fails at once if the server is away, or the caller is no admin.
  await client.imports.counts();
  const findings = new Findings();
  const comparisons: Comparison[] = [];
  try {
    await withSnapshot(url, flags.timezone ?? 'UTC', async (snapshot) => {
      for (const { namespace, organization, source } of await survey(client, snapshot, flags)) {
        await enter(snapshot, namespace);
        const counts = await carry(source, { client, target: { organization }, findings });
        comparisons.push({ namespace: namespace.name, organization, ...counts });
      }
    });
  } catch (error) {
    if (findings.written > 0) note('The import stopped part of the way. The same command finishes it.');
    throw error;
  } finally {
    clearProgress();
  }

  const isFirst = ({ before }: Comparison) => before.assets === 0;
  const isShort = comparisons.some((one) => isFirst(one) && shortfallsOf(one).length > 0);
  if (findings.failed > 0 || isShort) process.exitCode = 1;
  if (!flags.json)
    return print([...reportLines(comparisons, findings), ...(await changesetLines(flags, false))]);
  const { failed, failures, warnings, times } = findings;
  return printJson({
    namespaces: comparisons.map(toJson),
    estimated_times: times.recovered + times.interpolated,
    failed,
    failures,
    warnings,
    changeset: flags.changeset,
  });
}

/** Checks all that can be checked before anything is written, and makes the organizations. */
async function survey(client: Client, snapshot: Snapshot, flags: CompassFlags) {
  const all = await listNamespaces(snapshot);
  const people = await People.read(snapshot, all);
  const [clock] = await snapshot.query<{ now: string }>(`SELECT ${localTime('clock_timestamp()')} AS now`);
  const chosen = choose(all, flags.namespace).map((namespace) => ({
    namespace,
    organization: undefined as string | undefined,
    source: { snapshot, people, tables: tablesOf(snapshot, namespace), now: clock?.now as string },
  }));
  for (const { namespace, source } of flags.timezone ? [] : chosen) {
    await enter(snapshot, namespace);
    if (!(await isAhead(source))) continue;
    throw new SetupError(
      'read as UTC, some of its times are in the future. History cannot be corrected afterwards, so give ' +
        'the zone that Compass ran in, as in --timezone Asia/Jakarta',
    );
  }
  for (const one of flags.namespace ? [] : chosen) {
    if (one.namespace.id !== DEFAULT_NAMESPACE)
      one.organization = await ensureOrganization(client, one.namespace);
  }
  return chosen;
}

function choose(all: Namespace[], wanted: string | undefined): Namespace[] {
  const found = all.filter(({ id, name }) => !wanted || wanted === name || wanted === id);
  if (found.length > 0) return found.slice(0, wanted ? 1 : undefined);
  const names = all.map(({ name }) => quote(name)).join(', ');
  throw new SetupError(`Compass has no namespace ${quote(wanted as string)}; it has ${names}`);
}

/** Each kind comes after those that it refers to. */
async function carry(source: Source, to: Destination) {
  const before = await to.client.imports.counts(to.target);
  await sendAll(to, 'assets', readAssets(source));
  await sendAll(to, 'templates', readTemplates(source));
  await sendAll(to, 'tags', readTags(source));
  await sendAll(to, 'probes', readProbes(source));
  await sendAll(to, 'stars', readStars(source));
  await sendAll(to, 'discussions', readDiscussions(source));
  await sendAll(to, 'comments', readComments(source));
  return { compass: await countRows(source), before, cairn: await to.client.imports.counts(to.target) };
}
