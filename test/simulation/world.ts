import { randomUUID } from 'node:crypto';

export const NAMESPACE = 'postgres://warehouse:5432';

/** Each type as the database spells it, and as a job's engine does, which is sometimes not the same type. */
const TYPES = {
  integer: 'int4',
  bigint: 'long',
  'character varying(20)': 'string',
  jsonb: 'string',
  'timestamp with time zone': 'timestamp',
};
const COLUMN_NAMES = ['email', 'total', 'note', 'state', 'placed_at', 'region'];

/** A small seeded generator, so that a failing run can be repeated. */
export function randomFrom(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return (state >>> 8) / 2 ** 24;
  };
  const pick = (items) => items[Math.floor(next() * items.length)];
  return {
    pick,
    chance: (share) => next() < share,
    shuffle: (items) =>
      items
        .map((item) => [next(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}

/** A warehouse, with a dbt project and jobs that know it only roughly. Each report is a request, dated when it is made. */
export class World {
  /** Each table's columns, or undefined while it is dropped. */
  tables = new Map<string, { name: string; data_type: string }[] | undefined>();
  private yaml = new Map<string, any[]>();
  private jobs: { name: string; table: string; reads: boolean; fields: any[] }[] = [];

  constructor(
    private random,
    database,
  ) {
    for (const table of ['orders', 'users', 'events'].map((name) => `${database}.public.${name}`)) {
      this.tables.set(table, this.newColumns());
      this.yaml.set(table, []);
      for (const job of ['load', 'patch', 'report'])
        this.jobs.push({ name: `${job}.${table}`, table, reads: job === 'report', fields: [] });
    }
  }

  private newColumn = (name) => ({ name, data_type: this.random.pick(Object.keys(TYPES)) });
  private newColumns = () =>
    ['id', ...COLUMN_NAMES.filter(() => this.random.chance(0.6))].map(this.newColumn);

  /** One table gains, loses, retypes or reorders columns, or is dropped or made again. */
  changeWarehouse() {
    const { pick, shuffle } = this.random;
    const table = pick([...this.tables.keys()]);
    const [columns, name] = [this.tables.get(table), pick(COLUMN_NAMES)];
    const others = columns?.filter((column) => column.name !== name);
    const changes = columns
      ? [[...others, this.newColumn(name)], others, others, shuffle(columns), undefined]
      : [this.newColumns()];
    this.tables.set(table, pick(changes));
  }

  /** Some files and jobs are brought up to date, with mistakes. The others go on as they were. */
  changeSources() {
    const { chance } = this.random;
    const roughly = (table) => [
      ...(this.tables.get(table) ?? [])
        .filter(() => chance(0.7))
        .map((column) => (chance(0.2) ? this.newColumn(column.name) : column)),
      ...(chance(0.3) ? [this.newColumn('imagined')] : []),
    ];
    for (const table of this.yaml.keys()) {
      if (chance(0.5))
        this.yaml.set(
          table,
          roughly(table).map((column) => ({ ...column, description: `About ${column.name}` })),
        );
    }
    for (const job of this.jobs.filter(() => chance(0.5))) {
      const spell = (name) => (chance(0.2) ? name.toUpperCase() : name);
      job.fields = roughly(job.table).map(({ name, data_type }) => ({
        name: spell(name),
        type: TYPES[data_type],
      }));
    }
  }

  inspection(at) {
    return [...this.tables].map(([table, columns]) => ({
      asset: {
        ...assetOf(table),
        data: columns && { columns: columns.map((one) => ({ ...one, is_nullable: true, description: '' })) },
      },
      ...{ origin: 'postgres', evidence: 'inspected', evidence_at: at, dropped: !columns },
    }));
  }

  /** As `cairn import dbt` sends it: the catalog is an inspection, and the YAML a declaration. */
  dbt(at, hasCatalog) {
    return [...this.yaml].map(([table, documented]) => {
      const columns = hasCatalog && this.tables.get(table);
      const asset = { ...assetOf(table), description: 'From dbt', data: { columns: columns || documented } };
      return columns
        ? { asset, origin: 'dbt:shop', evidence: 'inspected', evidence_at: at, declared_columns: documented }
        : { asset, origin: 'dbt:shop', evidence_at: at, partial_columns: true };
    });
  }

  /** The events of one run of each job. Some runs fail, and some give their schema only as they start. */
  runs(at) {
    const { chance } = this.random;
    return this.jobs.flatMap(({ name, table, reads, fields }) => {
      const [runId, fails] = [randomUUID(), chance(0.2)];
      const event = (eventType, schema) => ({
        eventType,
        eventTime: at,
        run: { runId },
        job: { namespace: 'etl', name },
        [reads ? 'inputs' : 'outputs']: [
          { namespace: NAMESPACE, name: table, facets: schema && { schema: { fields: schema } } },
        ],
      });
      if (fails && !reads) return [event('START', fields.slice(1)), event('FAIL', undefined)];
      return [event('START', fields), event('COMPLETE', chance(0.5) ? fields : undefined)];
    });
  }
}

export const assetOf = (table) => ({
  urn: `${NAMESPACE}/${table}`,
  type: 'table',
  service: 'postgres',
  name: table,
});
