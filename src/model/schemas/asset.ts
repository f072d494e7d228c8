import { z } from 'zod';
import { jsonObject, stringMap, timestamp } from '../../platform/http/fields.ts';
import { userSchema } from '../../platform/users.ts';
import { declaredLineageSchema } from './lineage.ts';
import { probeSchema } from './probe.ts';
import { breakingSchema, changelogSchema, pathSchema, versionSchema } from './version.ts';

const fields = z.object({
  id: z.string(),
  urn: z.string(),
  type: z.string(),
  service: z.string(),
  name: z.string(),
  description: z.string(),
  url: z.string(),
  data: jsonObject,
  labels: stringMap,
  owners: z.array(userSchema),
  version: versionSchema,
  updated_by: userSchema,
  created_at: timestamp,
  updated_at: timestamp,
  refreshed_at: timestamp.describe('When it was last sent, changed or not'),
  is_deleted: z.boolean(),
  probes: z.array(probeSchema).describe('The latest 50, when one current asset is read'),
  pins: z.array(pathSchema).describe('Paths that only a request with pin may change'),
  changelog: changelogSchema.describe('From the version before; empty unless this is read as a version'),
});

export const assetSchema = fields
  .extend({ lineage: z.array(declaredLineageSchema).optional().describe('In a list, with with_lineage') })
  .meta({ id: 'Asset' });
export const assetVersionSchema = fields.extend({ breaking: breakingSchema }).meta({ id: 'AssetVersion' });

export type Asset = z.output<typeof assetSchema>;
export type AssetVersion = z.output<typeof assetVersionSchema>;

export const assetParams = z.object({
  id: z.string().describe("The asset's UUID, or its percent-encoded URN"),
});

/** Goes with `assetParams` on every route that takes an asset. */
export const assetChoice = z.object({
  type: z.string().optional().describe('Chooses among assets that share the URN'),
  service: z.string().optional().describe('Chooses among assets that share the URN'),
});
