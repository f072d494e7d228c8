import { hash } from 'node:crypto';
import { identityOf } from '../../model/identity.ts';
import { foldName } from '../../model/names/naming.ts';
import { ROWS_ONLY } from '../../model/schemas/lineage.ts';
import { indexBy } from '../../platform/collections.ts';
import type { Context } from '../../platform/context.ts';
import { objectIn, textIn } from '../../platform/json/loose.ts';
import { giveWay } from '../../platform/turns.ts';
import { type Dialect, dialectNamed } from '../../sql/dialects.ts';
import { sqlTask } from '../../sql/worker/tasks.ts';
import type { SqlWorker } from '../../sql/worker/worker.ts';
import type { Link } from '../edges/links.ts';
import type { LineageEvent } from '../events/event.ts';
import type { JobLineage, resolveJob } from './resolve-job.ts';
import { KnownTables } from './tables.ts';

const RESOLVE_JOB = sqlTask<typeof resolveJob>(import.meta.url, './resolve-job.ts', 'resolveJob');
/** All of a request's SQL may take this many times as long as one text may. */
const TEXTS_OF_TIME = 3;
const PROBLEMS_SHOWN = 3;

/**
 * Adds the mappings of their `sql` facets to the events that have no column lineage of their own. SQL that
 * cannot be read gives a warning. This may be slow, so it holds no transaction and no lock.
 */
export async function addSqlLinks(context: Context, worker: SqlWorker, all: LineageEvent[]): Promise<void> {
  const events = all.filter(needsSql);
  if (events.length === 0) return;
  const known = await KnownTables.load(context, events, all);
  // Every event of every run repeats the same SQL.
  const answers = new Map<string, { links: Link[]; problems: string[] }>();
  let timeLeft = TEXTS_OF_TIME * context.settings.limits.sql_time;

  for (const event of events) {
    await giveWay();
    const [text, dialect] = [queryOf(event) as string, dialectOf(event)];
    const outputs = new Set(
      event.mentions.flatMap(({ role, dataset }) => (role === 'output' ? dataset.urn : [])),
    );
    const options = {
      dialect,
      tables: known.of(event),
      soleOutput: outputs.size === 1 ? [...outputs][0] : undefined,
    };
    const key = hash('sha256', JSON.stringify([text, options, event.mentions.map(({ role }) => role)]));
    if (!answers.has(key)) {
      const begun = performance.now();
      const outcome =
        timeLeft > 0
          ? await worker.run(RESOLVE_JOB, text, options)
          : {
              ok: false as const,
              reason: 'the SQL of the events before it took too long; send fewer at a time',
            };
      timeLeft -= performance.now() - begun;
      const lineage = outcome.ok ? outcome.value : { flows: [], problems: [outcome.reason] };
      answers.set(key, { links: linksOf(lineage, event), problems: lineage.problems });
    }
    const { links = [], problems = [] } = answers.get(key) ?? {};
    event.links = event.links.concat(links);
    for (const problem of problems.slice(0, PROBLEMS_SHOWN)) {
      event.warnings.push(
        `the SQL of ${event.identity.urn} leaves edges without column mappings: ${problem}`,
      );
    }
  }
}

const queryOf = ({ job }: LineageEvent) => textIn(objectIn(job?.facets.sql).query);

/** Only newer producers name the dialect. Else the datasets may tell, and PostgreSQL's is nearest the standard. */
function dialectOf({ job, mentions }: LineageEvent): Dialect {
  const { sql, jobType } = job?.facets ?? {};
  const names = [
    textIn(objectIn(sql).dialect),
    ...mentions.flatMap(({ dataset, symlinks }) => [dataset, ...symlinks].map(({ service }) => service)),
    textIn(objectIn(jobType).integration),
  ];
  return [...new Set(names)].map((name) => dialectNamed(name ?? '')).find(Boolean) ?? 'postgres';
}

function needsSql(event: LineageEvent): boolean {
  const { mentions, links } = event;
  if (!queryOf(event) || links.some(({ facet }) => facet === 'lineage')) return false;
  const mapped = new Set(links.flatMap(({ from, output }) => (from && output?.urn) || []));
  return (
    mentions.some(({ role }) => role === 'input') &&
    mentions.some(({ role, dataset }) => role === 'output' && !mapped.has(dataset.urn))
  );
}

function linksOf({ flows }: JobLineage, { mentions }: LineageEvent): Link[] {
  const [inputs, outputs] = ['input', 'output'].map((wanted) =>
    indexBy(
      mentions.flatMap(({ role, dataset }) => (role === wanted ? identityOf(dataset) : [])),
      ({ urn }) => urn,
    ),
  );
  // Mappings for some of an input's uses would hide the others.
  const unknown = new Set(
    flows.flatMap(({ input, output, mappings }) => (mappings && outputs?.has(output) ? [] : input)),
  );
  return flows.flatMap((flow) => {
    const [input, output] = [inputs?.get(flow.input), outputs?.get(flow.output)];
    if (!input || !output || unknown.has(flow.input)) return [];
    return (flow.mappings?.length ? flow.mappings : [ROWS_ONLY]).map(
      ({ from, to, rows }): Link => ({
        input,
        from: from === ROWS_ONLY.from ? from : foldName(input.service, from),
        output,
        to: to ? foldName(output.service, to) : undefined,
        isUnused: to || rows ? undefined : true,
        facet: 'sql',
      }),
    );
  });
}
