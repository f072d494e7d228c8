import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from '../drive.ts';
import type { Lab } from '../lab.ts';
import { measured, printTable, ratio, spread } from '../report.ts';
import { MAIN, PRINT_PEAK } from '../server.ts';

const SIZES = [500, 5000];
const COLUMNS = Array.from({ length: 20 }, (_, index) => `c${index}`);

/** A tree of models, each of which selects every column of its parent and joins the root. */
function manifestOf(size: number, columnsOf: (index: number) => string[]) {
  const [id, relation] = [
    (index: number) => `model.bench.m${index}`,
    (index: number) => `shop.public.m${index}`,
  ];
  const nodes = Array.from({ length: size }, (_, index) => {
    const parent = Math.floor((index - 1) / 3);
    const select = (value: (name: string) => string) => `select ${columnsOf(index).map(value).join(', ')}`;
    return {
      ...{ unique_id: id(index), resource_type: 'model', package_name: 'bench', name: `m${index}` },
      ...{ database: 'shop', schema: 'public', description: '', columns: {} },
      depends_on: { nodes: index === 0 ? [] : [...new Set([id(parent), id(0)])] },
      compiled_code:
        index === 0
          ? select((name) => `1 as ${name}`)
          : `${select((name) => `p.${name}`)} from ${relation(parent)} p join ${relation(0)} r on r.c0 = p.c0`,
    };
  });
  const version = 'https://schemas.getdbt.com/dbt/manifest/v12.json';
  const metadata = { dbt_schema_version: version, project_name: 'bench', adapter_type: 'postgres' };
  return JSON.stringify({ metadata, nodes: Object.fromEntries(nodes.map((node) => [node.unique_id, node])) });
}

/** Each case gives a model's columns, and how many findings a project of a size must have. */
const CASES: [string, (index: number) => string[], (size: number) => number][] = [
  [
    'Check: the root loses a column that all models use',
    (index) => (index === 0 ? COLUMNS.slice(0, -1) : COLUMNS),
    () => 1,
  ],
  ['Check: every model loses that column', () => COLUMNS.slice(0, -1), (size) => size],
];

export async function check(lab: Lab): Promise<void> {
  const printRow = printTable(
    'A dbt project, through the command line',
    'Work',
    ...SIZES.map((size) => `${size} models, s`),
    'Growth',
    'Peak MB',
  );
  const folder = mkdtempSync(join(tmpdir(), 'cairn-bench-'));
  const runs = new Map<string, { seconds: number; megabytes: number }[][]>();
  for (const [index, size] of SIZES.entries()) {
    await lab.withCairn(async ({ target }) => {
      const measure = (work: string, manifest: string, ...flags: string[]) => {
        writeFileSync(join(folder, 'manifest.json'), manifest);
        const args = [
          'import',
          'dbt',
          folder,
          '--namespace',
          'postgres://db:5432',
          '--url',
          target.url,
          '--json',
          ...flags,
        ];
        const started = performance.now();
        const { stdout, stderr } = spawnSync(process.execPath, ['--import', PRINT_PEAK, MAIN, ...args], {
          encoding: 'utf8',
          maxBuffer: 2 ** 30,
        });
        const run = {
          seconds: (performance.now() - started) / 1000,
          megabytes: Number(stderr.trim().split('\n').at(-1)) / 1000,
        };
        if (!runs.has(work))
          runs.set(
            work,
            SIZES.map(() => []),
          );
        runs.get(work)?.[index]?.push(run);
        return JSON.parse(stdout);
      };
      assert.equal(
        measure(
          'First import, once',
          manifestOf(size, () => COLUMNS),
        ).created,
        size,
      );
      for (const [work, columnsOf, findings] of CASES) {
        for (let round = 0; round < lab.plan.rounds; round++)
          assert.equal(measure(work, manifestOf(size, columnsOf), '--check').findings.length, findings(size));
      }
    });
  }
  rmSync(folder, { recursive: true });
  for (const [work, [small = [], large = []]] of runs) {
    const [before, after] = [small, large].map((list) => list.map(({ seconds }) => seconds)) as [
      number[],
      number[],
    ];
    printRow(
      work,
      spread(before),
      spread(after),
      ratio(after, before),
      measured(median(large.map(({ megabytes }) => megabytes))),
    );
  }
}
