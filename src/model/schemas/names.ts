import { z } from 'zod';
import { identitySchema } from '../identity.ts';

/** In one list of aliases, or of names to match. */
export const MOST_NAMES = 10_000;

export const aliasSchema = z
  .object({
    urn: z.string(),
    kind: z
      .enum(['alias', 'symlink', 'former'])
      .describe('From a PATCH, from an event, or from before a rename'),
    origin: z.string(),
  })
  .meta({ id: 'Alias' });

export type Alias = z.output<typeof aliasSchema>;

export const nameToMatch = z.object({
  urn: z.string().min(1),
  type: z.string().optional(),
  service: z.string().optional(),
});

export type NameToMatch = z.input<typeof nameToMatch>;

export const nameMatchSchema = identitySchema
  .extend({
    id: z.string().describe('Empty if there is no such asset yet; the identity is then what it would get'),
    is_deleted: z.boolean(),
    is_partition: z.boolean().describe("The name is a partition's or a shard's, and the asset is its table"),
  })
  .meta({ id: 'NameMatch' });

export type NameMatch = z.output<typeof nameMatchSchema>;
