import { z } from 'zod';
import { identitySchema } from '../model/identity.ts';
import { jsonObject, timestamp } from '../platform/http/fields.ts';

export const DATA_TYPES = ['string', 'double', 'boolean', 'enumerated', 'datetime'] as const;
export const MAX_FIELDS = 200;
const MAX_OPTIONS = 1000;

const dataType = z.enum(DATA_TYPES);
const fieldValue = z.union([z.string(), z.number(), z.boolean()]);

const fieldSchema = z
  .object({
    id: z.int(),
    urn: z.string(),
    display_name: z.string(),
    description: z.string(),
    data_type: dataType,
    options: z.array(z.string()).describe('The values that an enumerated field allows'),
    required: z.boolean(),
    created_at: timestamp,
    updated_at: timestamp,
  })
  .meta({ id: 'TagField' });

export const templateSchema = z
  .object({
    urn: z.string(),
    display_name: z.string(),
    description: z.string(),
    fields: z.array(fieldSchema),
    propagate: z.boolean().describe('Whether downstream assets inherit its tags'),
    created_at: timestamp,
    updated_at: timestamp,
  })
  .meta({ id: 'TagTemplate' });

const tagValueSchema = z
  .object({
    field_id: z.int(),
    field_value: fieldValue,
    field_urn: z.string(),
    field_display_name: z.string(),
    field_description: z.string(),
    field_data_type: dataType,
    field_options: z.array(z.string()),
    field_required: z.boolean(),
    created_at: timestamp,
    updated_at: timestamp,
  })
  .meta({ id: 'TagValue' });

const tagFields = z.object({
  asset_id: z.string(),
  template_urn: z.string(),
  column: z.string().describe('Empty for a tag on the asset itself'),
  tag_values: z.array(tagValueSchema),
  template_display_name: z.string(),
  template_description: z.string(),
});

export const tagSchema = tagFields
  .extend({
    inherited_from: identitySchema
      .extend({ asset_id: z.string(), column: z.string(), distance: z.int().describe('In edges') })
      .optional()
      .describe('Where the tag was set, if that is upstream'),
  })
  .meta({ id: 'Tag' });

export const listedTagSchema = tagFields.extend(identitySchema.shape).meta({ id: 'ListedTag' });

export const valuesByUrnSchema = jsonObject.describe("By the field's URN; empty where there is no tag");

export const tagEventSchema = z
  .object({
    timestamp,
    action: z.enum(['tag.create', 'tag.update', 'tag.delete']),
    actor: z.string().describe('Empty if it is not known'),
    changeset: z.string(),
    template_urn: z.string(),
    column: z.string(),
    values: valuesByUrnSchema,
    previous_values: valuesByUrnSchema,
  })
  .meta({ id: 'TagEvent' });

// URNs and column names are parts of index entries, whose size PostgreSQL limits.
const name = z.string().min(1).max(256);
const description = z.string().max(10_000);
export const columnName = z.string().max(512).describe('A name in data.columns, dotted when nested');

// Clients generated from Compass's protobufs may send an unset id as 0, and any id in quotes.
const quotedId = z
  .string()
  .regex(/^\d{1,10}$/, 'must be a whole number')
  .transform(Number);
const fieldId = z.union([z.int().min(0), quotedId], 'must be a whole number').optional();

const fieldInput = z
  .object({
    id: fieldId.describe('In an edit: the field to change. Without it, the urn decides'),
    urn: name.optional().describe('Required for a new field'),
    display_name: z.string().max(256).optional().describe('The urn, if it is absent'),
    description: description.optional(),
    data_type: dataType.optional().describe('Required for a new field'),
    options: z.array(name).max(MAX_OPTIONS).optional().describe('Required for an enumerated field'),
    required: z.boolean().optional(),
  })
  .meta({ id: 'TagFieldEdit' });

const fieldInputs = z.array(fieldInput).max(MAX_FIELDS);

export const templateEditSchema = z
  .object({
    display_name: name.optional(),
    description: description.optional(),
    fields: fieldInputs.optional().describe('Fields to edit or add; those left out stay'),
    propagate: z.boolean().optional().describe('Have downstream assets inherit its tags'),
  })
  .meta({ id: 'TagTemplateEdit' });

export const newTemplateSchema = z
  .object({
    // A URL cannot hold these as a path segment, so such a template could never be read or deleted.
    urn: name.refine((urn) => urn !== '.' && urn !== '..', 'must be more than dots'),
    ...templateEditSchema.shape,
    display_name: name,
    fields: fieldInputs.min(1),
  })
  .meta({ id: 'NewTagTemplate' });

const valueInput = z
  .object({
    field_id: fieldId,
    field_urn: z.string().optional().describe('Names the field, if field_id is absent'),
    field_value: z.unknown().optional().describe(`Of the field's type; null or "" removes an optional value`),
  })
  .meta({ id: 'TagValueEdit' });

export const tagEditSchema = z
  .object({ column: columnName.optional(), tag_values: z.array(valueInput).min(1).max(MAX_FIELDS) })
  .meta({ id: 'TagEdit' });

export const newTagSchema = z
  .object({
    asset_id: z.string().min(1).describe("The asset's UUID or URN"),
    template_urn: z.string().min(1),
    ...tagEditSchema.shape,
  })
  .meta({ id: 'NewTag' });

export type DataType = z.output<typeof dataType>;
export type FieldValue = z.output<typeof fieldValue>;
export type TagField = z.output<typeof fieldSchema>;
export type TagTemplate = z.output<typeof templateSchema>;
export type Tag = z.output<typeof tagSchema>;
export type TagEvent = z.output<typeof tagEventSchema>;
export type ListedTag = z.output<typeof listedTagSchema>;
export type TagFieldInput = z.output<typeof fieldInput>;
export type TagValueInput = z.output<typeof valueInput>;
export type NewTagTemplate = z.output<typeof newTemplateSchema>;
export type TagTemplateEdit = z.output<typeof templateEditSchema>;
export type NewTag = z.output<typeof newTagSchema>;
