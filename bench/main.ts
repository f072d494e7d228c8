import { cpus, totalmem } from 'node:os';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { runSql } from '../test/support/postgres.ts';
import { ownersBody } from './catalog.ts';
import { Lab, type Plan } from './lab.ts';
import { printMedians } from './report.ts';
import { check } from './suites/check.ts';
import { compass } from './suites/compass.ts';
import { footprint } from './suites/footprint.ts';
import { history } from './suites/history.ts';
import { hub } from './suites/hub.ts';
import { latency } from './suites/latency.ts';
import { limits } from './suites/limits.ts';
import { scale } from './suites/scale.ts';
import { search } from './suites/search.ts';
import { sql } from './suites/sql.ts';
import { throughput } from './suites/throughput.ts';
import { undo } from './suites/undo.ts';

const SUITES = new Map(
  Object.entries({
    throughput,
    footprint,
    latency,
    history,
    hub,
    limits,
    scale,
    search,
    sql,
    undo,
    check,
    compass,
  }),
);

function positive(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0.');
}

async function describeMachine(lab: Lab): Promise<string> {
  const [{ facts }] = await runSql(
    await lab.postgres(),
    `SELECT string_agg(name || ' ' || current_setting(name), ', ' ORDER BY name) AS facts FROM pg_settings
     WHERE name IN ('server_version', 'fsync', 'synchronous_commit', 'shared_buffers')`,
  );
  return [
    `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node.js ${process.versions.node}`,
    `PostgreSQL: ${facts}`,
    `Each figure is the median of ${lab.plan.rounds} rounds of ${lab.plan.seconds} s, with their range.\n`,
  ].join('\n');
}

await new Command('npm run bench --')
  .addArgument(new Argument('[suites...]', 'all of them by default').choices([...SUITES.keys()]))
  .option('--database <url>', 'a PostgreSQL server to create databases on (default: an embedded one)')
  .option('--peer <url>', 'a Compass-compatible server to alternate with; what is written to it stays')
  .option(
    '--other-build <folder>',
    'in the throughput suite, another built checkout of Cairn to alternate with',
  )
  .option('--runs <number>', 'separate runs, each with new servers and databases', positive, 1)
  .option('--seconds <number>', 'length of a round', positive, 2)
  .option('--rounds <number>', 'rounds after the warm-up', positive, 5)
  .option(
    '--assets <number>',
    'size of the catalog; in the scale suite, of the smaller one',
    positive,
    10_000,
  )
  .option('--factor <number>', 'how many times larger the other is', positive, 10)
  .option('--only <text>', 'in the limits suite, only the requests with this in their name')
  .option('--projects <folder>', 'in the sql suite, the dbt projects to score')
  .option('--python <program>', 'in the sql suite, a Python that can import sqlglot, to time beside Cairn')
  .action(async (names: string[], plan: Plan) => {
    const lab = new Lab(plan);
    process.once('SIGINT', () => lab.close().finally(() => process.exit(130)));
    try {
      process.stdout.write(await describeMachine(lab));
      // Compass answers 500 when two requests at once name an owner that it has not seen.
      await lab.peer?.patch(ownersBody());
      for (let run = 1; run <= plan.runs; run++) {
        if (plan.runs > 1) process.stdout.write(`\n## Run ${run}\n`);
        for (const [name, suite] of SUITES) if (names.length === 0 || names.includes(name)) await suite(lab);
      }
      if (plan.runs > 1) {
        process.stdout.write(`\n## The median of ${plan.runs} runs, with their range\n`);
        printMedians();
      }
    } finally {
      await lab.close();
    }
  })
  .parseAsync();
