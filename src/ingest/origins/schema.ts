import { z } from 'zod';
import { identitySchema } from '../../model/identity.ts';
import { EVIDENCE } from '../../model/origins.ts';
import { assetSchema } from '../../model/schemas/asset.ts';
import { breakingSchema } from '../../model/schemas/version.ts';
import { jsonObject, timestamp } from '../../platform/http/fields.ts';

export const originParams = z.object({
  origin: z.string().min(1).describe('Percent-encoded, such as dbt%3Ashop'),
});

export const originSchema = z
  .object({
    origin: z.string(),
    assets: z.int().describe('The live assets that it describes'),
    last_spoke_at: timestamp,
  })
  .meta({ id: 'Origin' });

export const statementSchema = z
  .object({
    origin: z.string(),
    evidence: z.enum(EVIDENCE),
    evidence_at: timestamp,
    asset: assetSchema
      .pick({ urn: true, type: true, service: true, name: true, description: true, url: true })
      .extend(assetSchema.pick({ data: true, labels: true, owners: true, is_deleted: true }).shape)
      .describe('The asset as it would be if only this origin described it'),
  })
  .meta({ id: 'Statement' });

export const describedAssetSchema = identitySchema
  .extend({ id: z.string(), name: z.string(), is_deleted: z.boolean(), notes: jsonObject })
  .meta({ id: 'DescribedAsset' });

export const withdrawalSchema = z
  .object({
    withdrawn: z.int().describe('Statements taken back'),
    updated: z.int().describe('Assets that others still describe, and that changed'),
    deleted: z.int().describe('Assets that nothing else describes'),
    data: z
      .array(identitySchema.extend({ outcome: z.enum(['updated', 'deleted']), breaking: breakingSchema }))
      .describe('The first 1000 assets that changed, each with its first 20 breaking changes'),
  })
  .meta({ id: 'Withdrawal' });

export type Origin = z.output<typeof originSchema>;
export type OriginStatement = z.output<typeof statementSchema>;
export type DescribedAsset = z.output<typeof describedAssetSchema>;
export type Withdrawal = z.output<typeof withdrawalSchema>;
