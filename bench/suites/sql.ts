import { resolveModels } from '../../src/sources/dbt/lineage/resolve-models.ts';
import type { Lab } from '../lab.ts';
import { printTable, ratio, spread } from '../report.ts';
import { scoreImpact } from '../sql/impact.ts';
import { compare, readProjects, type ScoredProject } from '../sql/projects.ts';
import { inputForSqlglot, timeCairn, timeSqlglot } from '../sql/speed.ts';

const share = (part: number, whole: number) => (whole > 0 ? `${((100 * part) / whole).toFixed(2)}%` : '');

/** Column lineage on dbt projects whose answers are known. docs/reference/column-lineage.md describes the folders. */
export async function sql(lab: Lab): Promise<void> {
  if (!lab.plan.projects) return void process.stdout.write('\nThe sql suite needs --projects.\n');
  const scored = readProjects(lab.plan.projects);
  // First, so that its first round pays for loading the parser, as an import does.
  printSpeed(scored, lab);
  printPairs(scored);

  const withUsers = scored.filter(({ users }) => users);
  if (withUsers.length === 0) return;
  const printRow = printTable('Impact beyond staging', 'Project', 'Uses', 'Listed', 'Missed', 'False alarms');
  for (const project of withUsers) {
    await lab.withCairn(async ({ target }) => {
      const { found, expected, right } = await scoreImpact(project, target.url);
      printRow(project.name, `${expected}`, `${found}`, `${expected - right}`, share(found - right, found));
    });
  }
}

function printSpeed(scored: ScoredProject[], { plan }: Lab): void {
  const projects = scored.map(({ project }) => project);
  const cold = [timeCairn(projects)];
  const input = inputForSqlglot(projects);
  const [ours, theirs]: [number[], ReturnType<typeof timeSqlglot>[]] = [[], []];
  for (let round = 0; round < plan.rounds; round++) {
    ours.push(timeCairn(projects));
    if (plan.python) theirs.push(timeSqlglot(plan.python, input));
  }
  const peer = theirs.map(({ seconds }) => seconds);
  const printRow = printTable(
    'Parsing and resolving every model',
    'Engine',
    'CPU seconds',
    'Faster than sqlglot',
  );
  printRow('Cairn, with loading its parser', spread(cold), ratio(peer, cold));
  printRow('Cairn', spread(ours), ratio(peer, ours));
  if (theirs[0]) printRow(`sqlglot, which failed on ${theirs[0].failed}`, spread(peer), '');
}

function printPairs(scored: ScoredProject[]): void {
  const printRow = printTable('Column pairs', 'Project', 'Models', 'Mapped', 'Pairs', 'Precision', 'Recall');
  const scores = scored.map(scorePairs);
  const sum = (key: Exclude<keyof (typeof scores)[number], 'name'>) =>
    scores.reduce((total, score) => total + score[key], 0);
  const all = {
    name: 'All',
    models: sum('models'),
    mapped: sum('mapped'),
    found: sum('found'),
    expected: sum('expected'),
    right: sum('right'),
  };
  for (const { name, models, mapped, found, expected, right } of [...scores, all]) {
    printRow(name, `${models}`, `${mapped}`, `${expected}`, share(right, found), share(right, expected));
  }
}

/** A pair is a model's column and a parent's column that feeds its value. */
function scorePairs({ name, project, expected }: ScoredProject) {
  const models = resolveModels(project);
  const [found, wanted] = [new Set<string>(), new Set<string>()];
  for (const [model, columns] of Object.entries(expected)) {
    const pair = (to: string, source: string) => `${model}.${to} ${source}`.toLowerCase();
    for (const [to, sources] of Object.entries(columns))
      for (const source of sources) wanted.add(pair(to, source));
    for (const [parent, mappings] of models.get(model)?.reads ?? []) {
      for (const { from, to } of mappings) if (to) found.add(pair(to, `${parent}.${from}`));
    }
  }
  const mapped = [...models.values()].filter(({ problem }) => !problem).length;
  return { name, models: models.size, mapped, ...compare(found, wanted) };
}
