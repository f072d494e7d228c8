// PostgreSQL is the judge. Seeded views are made over three tables, and each column in turn is dropped,
// given another type, and given other data. Every view that fails or changes must have been listed.
import fc from 'fast-check';
import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { resolveQuery } from '../../src/sql/index.ts';
import { createDatabase } from '../support/database.ts';
import { BASE_TABLES, generateQuery } from './random-queries.ts';

const SEED = Number(process.env.TEST_SEED ?? 20_261);
const COLUMNS = [...BASE_TABLES].flatMap(([table, columns]) => columns.map((column) => [table, column]));
const findTable = (name) => ({
  id: name.at(-1),
  columns: BASE_TABLES.get(name.at(-1)) ?? [],
  complete: true,
});

let client;
const views: { sql: string; results: any[]; baseline: any }[] = [];

beforeAll(async () => {
  client = new pg.Client(await createDatabase({ migrated: false }));
  await client.connect();
  await client.query('SET jit = off');
  for (const [table, columns] of BASE_TABLES) {
    const values = columns.map((column, at) => `abs(hashint4(n * 10 + ${at}) % 4) AS ${column}`);
    await client.query(`CREATE TABLE ${table} AS SELECT ${values} FROM generate_series(1, 6) n`);
  }
  await client.query(`CREATE FUNCTION outcome(query text) RETURNS jsonb LANGUAGE plpgsql AS $$
    DECLARE result jsonb;
    BEGIN
      EXECUTE format('SELECT jsonb_object_agg(key, items) FROM (
          SELECT key, jsonb_agg(value ORDER BY value) AS items
          FROM (%s) judged, jsonb_each(to_jsonb(judged)) GROUP BY key) columns', query) INTO result;
      RETURN coalesce(result, '{}');
    EXCEPTION WHEN OTHERS THEN RETURN NULL;
    END $$`);

  const dice = fc.sample(fc.noBias(fc.nat(9999)), { seed: SEED, numRuns: 20_000 });
  for (let count = 0; count < 60; count++) {
    const sql = generateQuery((sides) => (dice.pop() ?? 0) % sides);
    // PostgreSQL's own wording of the view is what an import reads.
    await client.query(`CREATE VIEW v AS ${sql}`);
    const [{ reworded }] = (await client.query(`SELECT pg_get_viewdef('v', true) AS reworded`)).rows;
    await client.query('DROP VIEW v');
    const results = [sql, reworded].map((text) => resolveQuery(text, { dialect: 'postgres', findTable }));
    views.push({ sql, results, baseline: undefined });
  }
  for (const [at, outcome] of (await outcomesAfter('SELECT 1')).entries()) views[at].baseline = outcome;
});

afterAll(() => client.end());

/** For each view, the sorted values of each of its columns, or null if it fails. */
async function outcomesAfter(change) {
  await client.query(`BEGIN; ${change}`);
  const { rows } = await client.query('SELECT outcome(query) FROM unnest($1::text[]) query', [
    views.map(({ sql }) => sql),
  ]);
  await client.query('ROLLBACK');
  return rows.map(({ outcome }) => outcome);
}

const mappingsOf = (result, table, column) =>
  result.reads.find((read) => read.table === table)?.mappings.filter(({ from }) => from === column) ?? [];

test('every view runs, and resolves without a warning in both wordings', () => {
  for (const { sql, results, baseline } of views) {
    expect(baseline, sql).not.toBeNull();
    expect(results, sql).toMatchObject([{ warnings: [] }, { warnings: [] }]);
  }
});

test.each(COLUMNS)(
  'a view that fails without %s.%s, or with another type, is listed',
  async (table, column) => {
    const dropped = await outcomesAfter(`ALTER TABLE ${table} DROP ${column}`);
    const retyped = await outcomesAfter(
      `ALTER TABLE ${table} ALTER ${column} TYPE boolean USING ${column} > 1`,
    );
    for (const [at, { sql, results, baseline }] of views.entries()) {
      const isAffected = [dropped[at], retyped[at]].some(
        (outcome) => JSON.stringify(outcome) !== JSON.stringify(baseline),
      );
      for (const result of isAffected ? results : [])
        expect(mappingsOf(result, table, column), sql).not.toEqual([]);
    }
    expect(dropped).toContain(null);
  },
);

test.each(COLUMNS)(
  'other data in %s.%s changes only the columns that it is mapped to',
  async (table, column) => {
    const outcomes = await outcomesAfter(`UPDATE ${table} SET ${column} = (${column} * ${column} + 1) % 5`);
    for (const [at, { sql, results, baseline }] of views.entries()) {
      const names = Object.keys({ ...baseline, ...outcomes[at] });
      const changed = names.filter(
        (name) => JSON.stringify(outcomes[at][name]) !== JSON.stringify(baseline[name]),
      );
      for (const result of results) {
        const mappings = mappingsOf(result, table, column);
        if (mappings.some(({ rows }) => rows)) continue;
        expect(
          mappings.map(({ to }) => to),
          sql,
        ).toEqual(expect.arrayContaining(changed));
      }
    }
  },
);
