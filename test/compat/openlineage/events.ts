import { columnLineage, dataset, minute, runEvent, schema } from '../../openlineage/events.ts';

const run = (job, id, at, parts, type = 'COMPLETE') => runEvent(type, `${job}${id}`, at, { job, ...parts });
const writes = (table, ...fields) => ({ outputs: [dataset(table, schema(...fields))] });
const drops = (table) => ({
  outputs: [dataset(table, { lifecycleStateChange: { lifecycleStateChange: 'DROP' } })],
});
const typed = (name, type) => ({ name, type });
const described = {
  documentation: { description: 'One row for each order' },
  ownership: { owners: [{ name: 'team:data@example.com' }] },
  tags: { tags: [{ key: 'at', value: 'noon' }] },
};

export const FILES = { namespace: 's3://lake', name: 'warehouse/clicks' };

/** What release 0.1.0 was sent, one by one, to make `dump.sql`. */
export const SENT = [
  // A column that its writer gave up, a type that it changed, and a reader of both.
  run('load', 1, 0, { inputs: ['legacy'], ...writes('orders', typed('id', 'int'), 'coupon', 'total') }),
  run('report', 1, 1, { inputs: [dataset('orders', schema('coupon', 'id'))] }),
  run('load', 2, 2, { inputs: ['raw'], outputs: ['orders'] }, 'START'),
  run('load', 2, 3, {
    jobFacets: { sql: { query: 'SELECT 1' }, documentation: { description: 'Loads orders' } },
    outputs: [
      dataset('orders', {
        ...schema(typed('id', 'bigint'), 'total', { name: 'address', fields: [typed('city', 'text')] }),
        ...columnLineage({ total: ['raw.amount'] }),
        ...described,
      }),
    ],
  }),
  // Two writers of one table, of which one has moved on, and a failed run whose narrower schema had counted.
  run('first', 1, 0, writes('shared', 'id', 'a')),
  run('second', 1, 1, writes('shared', 'id', 'b', 'c')),
  run('first', 2, 2, writes('elsewhere', 'id')),
  run('second', 2, 3, writes('shared', 'id', 'b'), 'FAIL'),
  // Runs that overlapped, and one that was killed.
  run('parts', 0, 0, { inputs: ['killed'] }, 'START'),
  run('parts', 1, 1, { inputs: ['north'] }, 'START'),
  run('parts', 2, 2, { inputs: ['south'] }, 'START'),
  run('parts', 1, 3, {}),
  run('parts', 2, 4, {}),
  // A dropped table, and two runs that were still going.
  run('stage', 1, 0, writes('scratch', 'id')),
  run('tidy', 1, 1, drops('scratch')),
  run('tidy', 2, 2, drops('elsewhere'), 'START'),
  run('stream', 1, 0, { inputs: ['old_topic'] }),
  run('stream', 2, 5, { inputs: ['new_topic'] }, 'START'),
  // Files that a symlink merged into their table.
  run('crawl', 1, 0, { inputs: [{ ...FILES, facets: schema('url') }] }),
  run('spark', 1, 1, { outputs: [{ ...FILES, facets: { symlinks: { identifiers: [dataset('clicks')] } } }] }),
  // A dataset event and a job event.
  { eventTime: minute(4), dataset: dataset('summary', columnLineage({ sum: ['orders.total'] })) },
  { ...run('declared', 1, 4, { inputs: ['summary'] }), run: undefined, eventType: undefined },
];

export { run, writes };
