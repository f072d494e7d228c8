import { afterAll, expect, test } from 'vitest';
import { RESOLVE_QUERY, sqlTask } from '../../src/sql/worker/tasks.ts';
import { SqlWorker } from '../../src/sql/worker/worker.ts';
import { answerOf, findTable } from './answers.ts';

const limits = { sql_size: 1000, sql_time: 60_000 };
const worker = new SqlWorker(limits);
afterAll(() => worker.close());

async function answer(sql, find: any = async (name) => findTable(name)) {
  const outcome = await worker.run(RESOLVE_QUERY, sql, { dialect: 'postgres', findTable: find });
  return outcome.ok ? answerOf(outcome.value) : outcome.reason;
}

test('tasks that arrive together each get their own answers, from a function that may be asynchronous', async () => {
  const answers = await Promise.all([answer('select * from u'), answer('select a, d from t, u')]);
  expect(answers).toEqual([
    ['u.d>d', 'u.e>e', 'u.id>id'],
    ['t.a>a', 'u.d>d'],
  ]);
});

test('SQL over the size limit gives a reason', async () => {
  expect(await answer(`select '${'é'.repeat(500)}'`)).toBe(
    'the SQL is too large: 1009 bytes, and limits.sql_size is 1000',
  );
});

test('a task that never ends is stopped, one whose look-up fails rejects, and the next works', async () => {
  limits.sql_time = 50;
  const spin = sqlTask<any>(import.meta.url, './spin.ts', 'spin');
  expect(await worker.run(spin, '', {})).toEqual({
    ok: false,
    reason: 'the SQL took longer than limits.sql_time, which is 50 ms',
  });
  limits.sql_time = 60_000;
  await expect(answer('select a from t', () => Promise.reject(new Error('no database')))).rejects.toThrow(
    'no database',
  );
  expect(await answer('select a from t')).toEqual(['t.a>a']);
});
