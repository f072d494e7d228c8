import { z } from 'zod';
import { foldingCase } from '../platform/database/letter-case.ts';
import { allOf, anyOf, escapeLike, type Sql, sql } from '../platform/database/sql.ts';
import { invalid, quote } from '../platform/errors.ts';
import { queryMap, timestampInput } from '../platform/http/fields.ts';
import { commaList } from '../platform/http/request/normalize.ts';
import type { Timestamp } from '../platform/time.ts';
import { hasTag } from '../tags/filter.ts';

export const assetFilters = z.object({
  types: z.array(z.string()).optional(),
  services: z.array(z.string()).optional(),
  folder: z
    .string()
    .optional()
    .describe('Only assets in this folder, at any depth. GET /folders gives paths'),
  q: z.string().optional().describe('Text to find in q_fields, in any letter case'),
  q_fields: z
    .array(z.string())
    .max(20)
    .optional()
    .describe('name, urn, description, service or a path such as data.schema; name and urn by default'),
  data: queryMap.optional().describe('data[a.b]=x,y matches either value; _nonempty tests presence'),
  labels: queryMap.optional().describe('labels[key]=value'),
  owner: z.string().optional().describe("An owner's email, id, uuid, urn or name"),
  tag: z.string().optional().describe('template, or template.field:value'),
  is_deleted: z.boolean().default(false).describe('List deleted assets instead of live ones'),
  as_of: timestampInput.optional().describe('List the catalog as it stood at this time'),
});

export type AssetFilters = z.output<typeof assetFilters>;

/** The condition on a table called `asset`. */
export function matchesFilters(orgId: string, filters: AssetFilters): Sql {
  const { types, services, q, q_fields, owner, tag } = filters;
  const fields = q_fields?.length ? q_fields : ['name', 'urn'];
  return allOf([
    sql`asset.org_id = ${orgId}`,
    filters.is_deleted ? sql`asset.is_deleted` : sql`NOT asset.is_deleted`,
    types?.length && sql`asset.type = ANY (${types})`,
    services?.length && sql`asset.service = ANY (${services})`,
    filters.folder && isInFolder(filters.folder, filters.as_of),
    q && anyOf(fields.map((field) => contains(textField(field), q))),
    ...Object.entries(filters.data ?? {}).map(([path, values]) => isOneOf(dataField(path), values)),
    ...Object.entries(filters.labels ?? {}).map(([key, values]) =>
      isOneOf(sql`asset.labels ->> ${key}`, values),
    ),
    owner && isOwnedBy(owner),
    tag && hasTag(orgId, sql`asset.id`, tag, filters.as_of),
  ]);
}

/** The stored folder is the present one, and an asset may have had another name in the past. */
export const folderOf = (asOf?: Timestamp) =>
  asOf ? sql`asset_folder(asset.urn, asset.type, asset.service)` : sql`asset.folder`;

/** A range that the index serves: "0" is the character after "/". The last test leaves "shop-eu" out of "shop". */
export function isInFolder(path: string, asOf?: Timestamp): Sql {
  const folder = folderOf(asOf);
  return sql`(${folder} >= ${path} AND ${folder} < ${`${path}0`} AND (${folder} = ${path} OR ${folder} > ${`${path}/`}))`;
}

const TEXT_FIELDS = new Map([
  ['name', sql`asset.name`],
  ['urn', sql`asset.urn`],
  ['description', sql`asset.description`],
  ['service', sql`asset.service`],
]);

function textField(field: string): Sql {
  const column = field.startsWith('data.') ? dataField(field.slice('data.'.length)) : TEXT_FIELDS.get(field);
  if (column) return column;
  throw invalid(
    'q_fields',
    `${quote(field)} is not one of ${[...TEXT_FIELDS.keys()].join(', ')} or data.<path>`,
  );
}

/** A key with dots in it is found as well as a path. */
function dataField(path: string): Sql {
  return sql`coalesce(asset.data #>> ${path.split('.')}::text[], asset.data ->> ${path})`;
}

function contains(field: Sql, text: string): Sql {
  const fold = foldingCase(text);
  return sql`${fold(field)} LIKE ${fold(sql`${`%${escapeLike(text)}%`}`)}`;
}

function isOneOf(field: Sql, given: string[]): Sql {
  if (given.includes('_nonempty')) return sql`(${field}) NOT IN ('', '{}', '[]')`;
  // A value may itself hold commas, so it also counts whole.
  return sql`(${field}) = ANY (${[...given, ...given.flatMap(commaList)]})`;
}

export function isOwnedBy(owner: string): Sql {
  const fold = foldingCase(owner);
  return sql`EXISTS (
    SELECT FROM jsonb_array_elements(asset.owners) AS owner
    WHERE ${fold(sql`owner ->> 'email'`)} = ${fold(sql`${owner}`)}
       OR ${owner} IN (owner ->> 'id', owner ->> 'uuid', owner ->> 'urn', owner ->> 'name'))`;
}
