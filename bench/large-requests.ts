import { randomUUID } from 'node:crypto';
import { chunks } from '../src/platform/collections.ts';
import type { Target } from './target.ts';

export type Request = [method: string, path: string, body?: unknown];

/** A request whose cost grows with `size`. `prepare` stores what it needs, under names that start with `space`. */
export interface LargeRequest {
  name: string;
  /** At or near what the default limits allow. */
  size: number;
  prepare(target: Target, size: number, space: string): Promise<Request>;
}

const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));
const ref = (urn: string) => ({ urn, type: 'table', service: urn.split('.')[0] });
const table = (urn: string, more = {}) => ({ ...ref(urn), name: urn, ...more });
const columns = (count: number, data_type = 'integer') =>
  times(count, (n) => ({ name: `column_${n}`, data_type, description: `What column ${n} holds` }));
const wide = (space: string, count: number, data_type?: string) => ({
  asset: table(`${space}.wide`, { data: { columns: columns(count, data_type) } }),
});
const tables = (space: string, count: number) =>
  times(count, (n) => ({ asset: table(`${space}.t${n}`, { data: { columns: columns(20) } }) }));
const readers = (space: string, count: number) => ({
  asset: table(`${space}.hub`),
  downstreams: times(count, (n) => ref(`${space}.r${n}`)),
});
const batch = (items: unknown[], more = {}): Request => ['POST', '/assets/batch', { items, ...more }];

const runEvent = (space: string, name: string, width: number) => {
  const dataset = (side: string) => ({
    namespace: `postgres://${space}:5432`,
    name: `db.public.${side}_${name}`,
    facets: { schema: { fields: times(width, (n) => ({ name: `column_${n}`, type: 'integer' })) } },
  });
  const event = {
    eventType: 'COMPLETE',
    eventTime: new Date().toISOString(),
    producer: 'bench',
    run: { runId: randomUUID() },
  };
  return { ...event, job: { namespace: space, name }, inputs: [dataset('in')], outputs: [dataset('out')] };
};

/** `stored` gives the PATCH bodies to send first. */
function measuring(
  name: string,
  size: number,
  request: (space: string, size: number) => Request,
  stored: (space: string, size: number) => unknown[] = () => [],
): LargeRequest {
  return {
    name,
    size,
    async prepare(target, count, space) {
      for (const items of chunks(stored(space, count), 100)) await target.send(...batch(items));
      return request(space, count);
    },
  };
}

const oneWide = (space: string, size: number) => [wide(space, size)];
const retyped = (space: string, size: number) => [wide(space, size), wide(space, size, 'text')];
const hub = (space: string, size: number) => [readers(space, size)];
const bulky = (space: string, size: number) =>
  times(size, (n) => ({ asset: table(`${space}.t${n}`, { data: { columns: columns(300) } }) }));

/** A wide table with a tag on each column. */
const tagged = (name: string, request: (space: string) => Request): LargeRequest => ({
  name,
  size: 5000,
  async prepare(target, size, space) {
    const fields = [{ urn: 'level', data_type: 'string' }];
    await target.send('POST', '/tags/templates', { urn: space, display_name: space, fields });
    const tag_values = [{ field_urn: 'level', field_value: 'restricted' }];
    for (const [index, some] of chunks(columns(size), 50).entries()) {
      const asset_id = await target.create({
        asset: table(`${space}.t${index}`, { data: { columns: some } }),
      });
      for (const { name: column } of some)
        await target.send('POST', '/tags', { asset_id, template_urn: space, column, tag_values });
    }
    return request(space);
  },
});

export const LARGE_REQUESTS: LargeRequest[] = [
  measuring('Create a table, by columns', 20_000, (space, size) => ['PATCH', '/assets', wide(space, size)]),
  measuring(
    'Retype every column',
    20_000,
    (space, size) => ['PATCH', '/assets', wide(space, size, 'text')],
    oneWide,
  ),
  measuring(
    'Retype every column, with an origin',
    20_000,
    (space, size) => ['PATCH', '/assets', { ...wide(space, size, 'text'), origin: 'bench' }],
    (space, size) => [{ ...wide(space, size), origin: 'bench' }],
  ),
  measuring(
    'Dry run of retyping',
    20_000,
    (space, size) => ['PATCH', '/assets', { ...wide(space, size, 'text'), dry_run: true }],
    oneWide,
  ),
  measuring('Declare edges', 100_000, (space, size) => ['PATCH', '/assets', readers(space, size)]),
  measuring('Batch, by items', 5000, (space, size) => batch(tables(space, size))),
  measuring('Atomic batch', 5000, (space, size) => batch(tables(space, size), { atomic: true })),
  measuring('Dry run of a batch', 5000, (space, size) => batch(tables(space, size), { dry_run: true })),
  measuring(
    'Batch of edits to one table of 2,000 columns',
    2000,
    (space, size) =>
      batch(
        times(size, (n) => ({
          asset: {
            ...ref(`${space}.wide`),
            data: { columns: [{ name: `column_${n}`, description: 'Edited' }] },
          },
          partial_columns: true,
        })),
      ),
    (space) => oneWide(space, 2000),
  ),
  measuring('OpenLineage batch, by events', 5000, (space, size) => [
    'POST',
    '/api/v1/lineage/batch',
    times(size, (n) => runEvent(space, `j${n}`, 5)),
  ]),
  measuring('OpenLineage event, by columns', 20_000, (space, size) => [
    'POST',
    '/api/v1/lineage',
    runEvent(space, 'wide', size),
  ]),
  measuring(
    'Restore a version, by columns',
    20_000,
    (space) => ['POST', `/assets/${space}.wide/versions/0.1/restore`, {}],
    retyped,
  ),
  measuring('Purge, by columns', 20_000, (space) => ['DELETE', `/assets/${space}.wide?purge=true`], retyped),
  measuring(
    'Delete by query, by assets',
    5000,
    (space) => [
      'POST',
      '/assets/delete-by-query',
      { query_expr: `refreshed_at <= "2999-01-01 00:00:00" && type == "table" && service == "${space}"` },
    ],
    tables,
  ),
  measuring(
    'Rebuild search terms, by assets',
    5000,
    (space) => ['POST', '/assets/sync', { services: [space] }],
    tables,
  ),
  tagged('Force-delete a template, by tags', (space) => ['DELETE', `/tags/templates/${space}?force=true`]),

  measuring('Read a table, by columns', 20_000, (space) => ['GET', `/assets/${space}.wide`], oneWide),
  measuring(
    'Compare two versions, by columns',
    20_000,
    (space) => ['GET', `/assets/${space}.wide/diff?from=0.1`],
    retyped,
  ),
  measuring(
    'List tables of 300 columns',
    1000,
    (space, size) => ['GET', `/assets?services=${space}&size=${size}`],
    bulky,
  ),
  measuring(
    'List versions of a table of 300 columns',
    1000,
    (space, size) => ['GET', `/assets/${space}.wide/versions?size=${size}`],
    (space, size) => [
      wide(space, 300),
      ...times(size, (n) => ({ asset: { ...ref(`${space}.wide`), description: `Edit ${n}` } })),
    ],
  ),
  measuring(
    'Search with highlights, by hits',
    1000,
    (space, size) => ['GET', `/search?text=${space}&size=${size}&flags.enable_highlight=true`],
    bulky,
  ),
  measuring(
    'Group, by assets shown',
    1000,
    (space, size) => [
      'GET',
      `/groupassets?groupby=name&filter[service]=${space}&size=${size}&include_fields=data`,
    ],
    bulky,
  ),
  measuring('Export, by assets', 5000, (space) => ['GET', `/export?services=${space}`], tables),
  measuring('Lineage, by edges', 100_000, (space) => ['GET', `/lineage/${space}.hub`], hub),
  measuring('Impact, by edges', 100_000, (space) => ['GET', `/assets/${space}.hub/impact`], hub),
];
