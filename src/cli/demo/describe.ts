import type { ReferenceInput, UpsertBody } from '../../ingest/schema.ts';

export type Team =
  'storefront' | 'payments' | 'logistics' | 'data-platform' | 'analytics' | 'growth' | 'support';

export const emailOf = (team: Team) => `${team}@example.com`;

export type Column = { name: string; data_type: string; description: string; is_nullable: boolean };

/** An asset of the demo: the body of its PATCH, and its columns for others to derive theirs from. */
export interface Described {
  body: UpsertBody;
  columns: Column[];
}

export interface Details {
  name: string;
  owner: Team;
  description: string;
  labels?: Record<string, string>;
  data?: UpsertBody['asset']['data'];
  columns?: Column[];
  upstreams?: ReferenceInput[];
}

/** Gives the way to describe one service's assets of one type, as `origin` sends them. */
export function assetsOf(type: string, service: string, urnPrefix: string, origin = service) {
  return ({ name, owner, description, labels, data, columns, upstreams }: Details): Described => ({
    columns: columns ?? [],
    body: {
      asset: {
        urn: urnPrefix + name.toLowerCase().replaceAll(' ', '-'),
        type,
        service,
        name,
        description,
        owners: [{ email: emailOf(owner) }],
        labels: { environment: 'production', ...labels },
        data: { ...data, ...(columns && { columns }) },
      },
      upstreams,
      origin,
      evidence: origin === 'postgres' ? 'inspected' : 'declared',
    },
  });
}

/** Reads lines of `name | type | description`. A `?` after the type makes the column nullable. */
export function columns(lines: string): Column[] {
  return lines
    .trim()
    .split('\n')
    .map((line) => {
      const [name = '', type = '', description = ''] = line.split('|').map((cell) => cell.trim());
      return { name, data_type: type.replace(/\?$/, ''), description, is_nullable: type.endsWith('?') };
    });
}

export function identityOf({ body: { asset } }: Described) {
  return { urn: asset.urn, type: asset.type, service: asset.service };
}

/** An upstream that feeds columns: `a` keeps its name, `a > b` becomes b, and `a >` is only read. */
export function feeds(source: Described, ...mappings: string[]): ReferenceInput {
  const mapped = mappings.map((mapping) => {
    const [from = '', to = from] = mapping.split('>').map((name) => name.trim());
    return to ? { from, to } : { from };
  });
  return { ...identityOf(source), columns: mapped };
}

/** An upstream whose columns are read, by something that has none of its own. */
export const reads = (source: Described, ...names: string[]) =>
  feeds(source, ...names.map((name) => `${name} >`));

export const namesOf = (source: Described) => source.columns.map(({ name }) => name);
