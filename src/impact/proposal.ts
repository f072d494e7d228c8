import { z } from 'zod';
import type { NeighbourEdge, Neighbours } from '../lineage/neighbours.ts';
import { type Identity, identitySchema } from '../model/identity.ts';
import { columnMappingSchema } from '../model/schemas/lineage.ts';
import { breakingSchema } from '../model/schemas/version.ts';
import { jsonObject } from '../platform/http/fields.ts';

const referenceSchema = z.object({
  direction: z.enum(['upstream', 'downstream']),
  node: identitySchema,
  props: jsonObject.nullable(),
  columns: z.array(columnMappingSchema),
});

export const proposalSchema = z
  .object({
    asset: identitySchema,
    renamed_from: identitySchema.optional(),
    origin: z.string(),
    references: z
      .array(referenceSchema)
      .optional()
      .describe("The edges that replace its origin's, if any do"),
    is_definition: z
      .boolean()
      .describe(
        "It comes from the asset's own code, as a dbt model does, and outdates the view built before",
      ),
    is_revived: z.boolean(),
    breaking: breakingSchema.describe(
      'Of several items for one asset, the last has what they break together',
    ),
  })
  .meta({
    id: 'Proposal',
    description: "What an item of a dry run means for impact, in the catalog's own names",
  });

export type Proposal = z.output<typeof proposalSchema> & {
  /** It is deleted only because of another change, as by CASCADE. It is then listed as that change's impact. */
  isCollateral?: boolean;
};

/** Reads the stored edges out of these assets, in the order asked, and perhaps those of assets beyond them. */
export type ReadReaders = (assets: Identity[]) => Promise<Neighbours[]>;

/** The props of the edges of a view that `import sql` has made in PostgreSQL or Redshift. */
export const BOUND_VIEW = { bound_view: true };

/** PostgreSQL ties a view to its tables by their numbers. The view follows a rename, and falls to a CASCADE. */
export const isBoundView = ({ origin, props }: Pick<NeighbourEdge, 'origin' | 'props'>) =>
  origin === 'postgres' || props?.bound_view === true;
