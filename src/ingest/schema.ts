import { z } from 'zod';
import { proposalSchema } from '../impact/proposal.ts';
import { impactedSchema } from '../impact/schema.ts';
import { EVIDENCE } from '../model/origins.ts';
import { columnMappingSchema } from '../model/schemas/lineage.ts';
import { MOST_NAMES } from '../model/schemas/names.ts';
import { breakingSchema, changelogSchema, pathSchema, versionInput } from '../model/schemas/version.ts';
import { errorSchema, jsonObject, stringMap, timestampInput } from '../platform/http/fields.ts';
import { userKey } from '../platform/users.ts';

const text = z.string().optional();

export const ownerInput = z
  .object({ id: text, uuid: text, email: text, provider: text, urn: text, name: text, role: text })
  .meta({ id: 'Owner', description: 'Needs an email, uuid, urn, name or id' });

export const referenceInput = z
  .object({
    urn: z.string().min(1),
    type: text.describe('If this or service is absent, the URN decides'),
    service: text,
    props: jsonObject.optional(),
    columns: z.array(columnMappingSchema).optional(),
  })
  .meta({ id: 'LineageReference' });

// Go clients send an unset owner as one whose fields are all empty. Those are dropped with a warning.
export const namesSomeone = (owner: z.output<typeof ownerInput>) => userKey(owner) !== '';

const assetInput = z
  .object({
    urn: z.string().min(1),
    type: z.string().min(1),
    service: z.string().min(1),
    name: z.string().min(1).optional().describe('Required to create'),
    description: text.describe('An empty one clears it'),
    url: text.describe('An empty one leaves it as it is'),
    data: jsonObject.optional().describe('Merged at every depth; columns are merged by name'),
    labels: stringMap.optional().describe('Replaced whole'),
    owners: z.array(ownerInput).optional().describe('Replaced whole'),
    users: z.array(ownerInput).optional().describe('Another spelling of owners'),
  })
  .meta({ id: 'AssetPatch' });

const paths = z.array(z.array(z.string()).min(1).max(500)).max(10_000).optional();
const flag = z.boolean().optional();

const options = z.object({
  upstreams: z.array(referenceInput).optional(),
  downstreams: z.array(referenceInput).optional(),
  overwrite_lineage: flag.describe("Replace this declarer's edges even if both lists are empty"),
  update_only: flag.describe('Skip the asset if it does not exist'),
  origin: z
    .string()
    .max(100)
    .optional()
    .describe('The source that is speaking, whose statement this updates'),
  evidence: z.enum(EVIDENCE).optional().describe('How the origin knows; declared by default'),
  evidence_at: timestampInput.optional().describe('As of when; now by default, and never later'),
  declared_columns: z
    .array(jsonObject)
    .optional()
    .describe('Beside an inspection: the columns that the origin only declares'),
  secondhand: flag.describe('Its values yield to those of origins with the same text before the colon'),
  dropped: flag.describe('The origin says that the asset is gone'),
  withdraw: flag.describe("Take back the origin's statement, with its labels, owners and edges"),
  notes: jsonObject.optional().describe('Kept for the origin to read back; no part of the asset'),
  match_names: flag.describe(
    "Match the asset and its references by their warehouse's rules, and not exactly",
  ),
  aliases: z
    .array(z.string().min(1))
    .max(MOST_NAMES)
    .optional()
    .describe("The asset's other URNs, such as its partitions'. Replaces those that this origin gave"),
  renamed_from: z
    .object({
      urn: z.string().min(1),
      type: text.describe("By default, the asset's"),
      service: text.describe("By default, the asset's"),
      replace: flag.describe('A live asset at the new name is the same thing: take its place, and delete it'),
    })
    .optional()
    .describe('The identity that the asset has had until now. Its id, history, edges and tags stay'),
  renamed_columns: z
    .array(z.object({ from: z.string().min(1), to: z.string().min(1) }))
    .max(10_000)
    .optional()
    .describe('Dotted when nested. They take effect together, before the rest of the request'),
  partial_columns: flag.describe('The list of columns is incomplete: remove and reorder none'),
  unset: paths.describe('Paths to remove after the merge'),
  if_version: versionInput.or(z.literal('')).optional().describe('412 unless the asset is at this version'),
  pin: flag.describe('Keep the values that this request sets from later writes without pin'),
  unpin: paths.describe('Paths to release'),
  dry_run: flag.describe('Write nothing, and report the impact of any breaking change'),
});

export const upsertSchema = z.object({ asset: assetInput, ...options.shape }).meta({ id: 'Upsert' });
export const bareUpsertSchema = z
  .object({ ...assetInput.shape, ...options.shape })
  .meta({ id: 'BareUpsert' });

export type UpsertBody = z.input<typeof upsertSchema>;
export type ReferenceInput = z.input<typeof referenceInput>;

export const upsertReplySchema = z
  .object({
    id: z.string().describe('Empty if the asset does not exist'),
    version: z.string(),
    outcome: z.enum(['created', 'updated', 'unchanged', 'skipped']),
    changelog: changelogSchema,
    breaking: breakingSchema,
    kept: z.array(pathSchema).describe('Pinned paths that this request would have changed'),
    warnings: z.array(z.string()),
    impact: z.array(impactedSchema).optional().describe('In a dry run: what the breaking changes reach'),
    impact_truncated: z.boolean().optional(),
    proposal: proposalSchema.optional().describe('In a dry run with defer_impact'),
  })
  .meta({ id: 'UpsertReply' });

export type UpsertReply = z.output<typeof upsertReplySchema>;

export const batchOptions = z.object({
  atomic: flag.describe('One error writes nothing'),
  defer_impact: flag.describe(
    'In a dry run that is one of several: give each proposal in place of its impact',
  ),
  dry_run: flag.describe('Write nothing, and report the impact of any breaking change'),
});

export const batchReplySchema = z.object({
  data: z.array(z.union([upsertReplySchema, z.object({ error: errorSchema })])),
});

export type BatchReply = z.output<typeof batchReplySchema>;
