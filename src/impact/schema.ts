import { z } from 'zod';
import { identitySchema } from '../model/identity.ts';
import { userSchema } from '../platform/users.ts';

export const impactedSchema = identitySchema
  .extend({
    id: z.string().describe('Empty if the asset has not been ingested'),
    name: z.string(),
    owners: z.array(userSchema),
    distance: z.int().describe('Edges from the changed asset'),
    via: z
      .array(z.string())
      .describe('URNs from the changed asset to the one before this; the last 32 at most'),
    columns: z.array(z.string()).describe("This asset's columns that derive from the changed ones"),
    certainty: z
      .enum(['column', 'rows', 'asset'])
      .describe(
        'column where mappings prove it; rows where the column decides the rows of an asset on the way; ' +
          'asset where an edge on the way has no mappings',
      ),
  })
  .meta({ id: 'Impacted' });

export const impactReply = z.object({ data: z.array(impactedSchema), truncated: z.boolean() });

export type Impacted = z.output<typeof impactedSchema>;
export type Impact = z.output<typeof impactReply>;
