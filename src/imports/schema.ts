import { z } from 'zod';
import { discussionSchema } from '../discussions/schema.ts';
import { ownerInput, referenceInput } from '../ingest/schema.ts';
import { identitySchema } from '../model/identity.ts';
import { parseVersion } from '../model/version-number.ts';
import { errorSchema, isUuid, jsonObject, stringMap, timestampInput } from '../platform/http/fields.ts';
import { userKey } from '../platform/users.ts';
import { newTemplateSchema } from '../tags/schema.ts';

const uuid = z.string().refine(isUuid, 'must be a UUID').toLowerCase().meta({ format: 'uuid' });
const text = z.string().default('');
const names = z.array(z.string()).default([]);
const person = ownerInput.refine((user) => userKey(user) !== '', 'must have an email, uuid, urn, name or id');
const times = { created_at: timestampInput, updated_at: timestampInput };

const version = z
  .string()
  .refine((given) => Boolean(parseVersion(given)), 'must be a version such as 0.2')
  .transform((given) => parseVersion(given) as number);

const pastVersion = z.object({
  version,
  updated_at: timestampInput,
  updated_by: person,
  name: z.string().min(1),
  description: text,
  url: text,
  data: jsonObject.optional(),
  labels: stringMap.optional(),
  owners: z.array(person).default([]),
  is_deleted: z.boolean().default(false),
});

export const importedAssetSchema = z
  .object({
    id: uuid,
    urn: z.string().min(1),
    type: z.string().min(1),
    service: z.string().min(1),
    created_at: timestampInput.optional(),
    refreshed_at: timestampInput.optional().describe('When a source last sent it'),
    after: version
      .optional()
      .describe('For a history that comes in parts: the last version of the part before'),
    versions: z
      .array(pastVersion)
      .min(1)
      .refine(
        (list) => list.every((one, index) => one.version > (list[index - 1]?.version ?? 0)),
        'must be in rising order',
      )
      .describe('Whole states of the asset, oldest first'),
    lineage: z
      .array(
        z.object({
          origin: z.string().max(100).default(''),
          upstreams: z.array(referenceInput).default([]),
          downstreams: z.array(referenceInput).default([]),
        }),
      )
      .max(10)
      .default([])
      .describe('The edges that the asset now declares, by origin'),
  })
  .meta({ id: 'ImportedAsset' });

const holder = identitySchema
  .extend({ id: uuid })
  .meta({ id: 'ImportedHolder', description: 'The asset with this id, or failing that with this identity' });

const field = newTemplateSchema.shape.fields.element.extend({
  id: z.int().min(1).optional().describe('Kept if it is free'),
  ...times,
});

export const importedTemplateSchema = newTemplateSchema
  .omit({ propagate: true })
  .extend({ fields: z.array(field).min(1), ...times })
  .meta({ id: 'ImportedTemplate' });

export const importedTagSchema = z
  .object({
    asset: holder,
    template_urn: z.string(),
    values: z.array(z.object({ field_urn: z.string(), value: z.unknown(), ...times })).min(1),
  })
  .meta({ id: 'ImportedTag' });

export const importedProbeSchema = z
  .object({
    asset: holder,
    id: uuid,
    status: z.string(),
    status_reason: text,
    metadata: jsonObject.optional(),
    timestamp: timestampInput,
    created_at: timestampInput,
  })
  .meta({ id: 'ImportedProbe' });

export const importedStarSchema = z
  .object({ asset: holder, user: person, created_at: timestampInput })
  .meta({ id: 'ImportedStar' });

const key = z.string().min(1).max(200);
const post = {
  key: key.describe('Tells it from all others that are ever imported, so that a second import finds it'),
  id: z.int().min(1).optional().describe('Kept if it is free'),
  body: z.string(),
  owner: person,
  ...times,
};

export const importedDiscussionSchema = discussionSchema
  .pick({ title: true, type: true, state: true })
  .extend({ ...post, labels: names, assets: names, assignees: names })
  .meta({ id: 'ImportedDiscussion' });

export const importedCommentSchema = z
  .object({ ...post, discussion_key: key, updated_by: person })
  .meta({ id: 'ImportedComment' });

const outcomeSchema = z.object({
  outcome: z.enum(['created', 'updated', 'unchanged']),
  left_out: z.array(z.string()).optional().describe('Why parts of it were not carried, one reason for each'),
});

export const importReplySchema = z
  .object({ data: z.array(z.union([outcomeSchema, z.object({ error: errorSchema })])) })
  .meta({ id: 'ImportReply' });

export const importCountsSchema = z
  .object({
    assets: z.int(),
    deleted_assets: z.int().describe('Of those'),
    versions: z.int(),
    edges: z.int().describe('Declared without an origin'),
    column_edges: z.int(),
    templates: z.int(),
    tag_values: z.int(),
    probes: z.int(),
    stars: z.int(),
    discussions: z.int(),
    comments: z.int(),
  })
  .meta({ id: 'ImportCounts' });

export const ITEM_SCHEMAS = {
  assets: importedAssetSchema,
  templates: importedTemplateSchema,
  tags: importedTagSchema,
  probes: importedProbeSchema,
  stars: importedStarSchema,
  discussions: importedDiscussionSchema,
  comments: importedCommentSchema,
};

export type ImportKind = keyof typeof ITEM_SCHEMAS;
/** An item as it is sent. */
export type ImportItem<Kind extends ImportKind> = z.input<(typeof ITEM_SCHEMAS)[Kind]>;
export type ParsedItem<Kind extends ImportKind> = z.output<(typeof ITEM_SCHEMAS)[Kind]>;
export type ImportOutcome = z.output<typeof outcomeSchema>;
export type ImportReply = z.output<typeof importReplySchema>;
export type ImportCounts = z.output<typeof importCountsSchema>;
