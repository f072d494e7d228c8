import { z } from 'zod';
import { type Identity, identityKey, identityOf, identitySchema } from '../model/identity.ts';
import { columnMappingSchema, type Direction } from '../model/schemas/lineage.ts';
import { groupBy, indexBy } from '../platform/collections.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { ApiError } from '../platform/errors.ts';
import { jsonObject } from '../platform/http/fields.ts';
import { userSchema } from '../platform/users.ts';
import { type NodeRow, READ_AHEAD, readDeclaredRows, readNodes, readNodesOf } from './graph-queries.ts';
import { isVague, resolveNames } from './names.ts';
import { findNames } from './node-store.ts';

export const MAX_NEIGHBOURS_ASKED = 500;

const neighbourSchema = identitySchema
  .extend({
    id: z.string().describe('Empty if the asset has not been ingested'),
    name: z.string(),
    is_deleted: z.boolean(),
    owners: z.array(userSchema),
  })
  .meta({ id: 'Neighbour' });

const neighbourEdgeSchema = z.object({
  asset: neighbourSchema.describe('The other end'),
  declared_by: z.enum(['source', 'target']),
  origin: z.string(),
  props: jsonObject.nullable(),
  columns: z.array(columnMappingSchema),
});

export const neighboursSchema = z.object({ asset: neighbourSchema, edges: z.array(neighbourEdgeSchema) });

export const neighboursRequest = z.object({
  assets: z
    .array(
      z.object({ urn: z.string().min(1), type: z.string().default(''), service: z.string().default('') }),
    )
    .max(MAX_NEIGHBOURS_ASKED),
  direction: z.enum(['upstream', 'downstream']).default('downstream'),
  read_ahead: z.boolean().default(false).describe(`Also give the ${READ_AHEAD} nearest assets beyond these`),
});

export type Neighbour = z.output<typeof neighbourSchema>;
export type NeighbourEdge = z.output<typeof neighbourEdgeSchema>;
export type Neighbours = z.output<typeof neighboursSchema>;
export type NeighboursRequest = z.input<typeof neighboursRequest>;

/** The edges at each asset, in the order asked, one for each declarer. `db` should be a snapshot. */
export async function readNeighbours(
  db: Queryable,
  orgId: string,
  { assets, direction, read_ahead }: { assets: Identity[]; direction: Direction; read_ahead: boolean },
): Promise<Neighbours[]> {
  const asked = await readNodesOf(db, orgId, await completeNames(db, orgId, assets));
  const keys = new Set(asked.flatMap(({ key }) => key || []));
  const rows = await readDeclaredRows(db, [...keys], direction, { readAhead: read_ahead });
  const beyond = new Set(rows.flatMap(({ far }) => (far === null || keys.has(far) ? [] : far)));
  const nodes = indexBy(
    [...asked, ...(await readNodes(db, [...beyond], { withOwners: true }))],
    ({ key }) => key,
  );
  const toNeighbour = ({ key: _, owners = [], ...node }: NodeRow): Neighbour => ({ ...node, owners });

  const rowsAt = groupBy(rows, ({ near }) => near);
  const ahead = [...rowsAt.keys()].flatMap((key) => (keys.has(key) ? [] : (nodes.get(key) as NodeRow)));
  return [...asked, ...ahead].map((near) => ({
    asset: toNeighbour(near),
    edges: (rowsAt.get(near.key) ?? []).flatMap(({ far, declarer_id, origin, props, columns }) => {
      const other = far === null ? undefined : nodes.get(far);
      if (!other) return [];
      const target = direction === 'downstream' ? other : near;
      const declared_by = declarer_id === target.id ? ('target' as const) : ('source' as const);
      return { asset: toNeighbour(other), declared_by, origin, props, columns };
    }),
  }));
}

/** A name that leaves out its type or service means what it would mean in a lineage reference. */
async function completeNames(db: Queryable, orgId: string, names: Identity[]): Promise<Identity[]> {
  const vague = names.filter(isVague);
  if (vague.length === 0) return names;
  const meanings = resolveNames(
    vague,
    await findNames(
      db,
      orgId,
      vague.map(({ urn }) => urn),
    ),
  );
  return names.map((name) => {
    const meaning = meanings.get(identityKey(name));
    return !meaning || meaning instanceof ApiError ? name : identityOf(meaning);
  });
}
