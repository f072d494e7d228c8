import { z } from 'zod';
import { identitySchema } from '../model/identity.ts';
import { columnMappingSchema } from '../model/schemas/lineage.ts';
import { breakingSchema, changelogSchema, pathSchema, versionSchema } from '../model/schemas/version.ts';
import { jsonObject, timestamp, timestampInput } from '../platform/http/fields.ts';
import { cursorPageQuery } from '../platform/http/paging.ts';
import { valuesByUrnSchema } from '../tags/schema.ts';

const difference = <Item extends z.ZodType>(item: Item) =>
  z.object({ added: z.array(item), removed: z.array(item), changed: z.array(item) });

const changedEdge = z
  .object({
    source: identitySchema,
    target: identitySchema,
    props: jsonObject.nullable(),
    columns: z.array(columnMappingSchema),
  })
  .meta({ id: 'ChangedEdge' });

const changedTag = z
  .object({
    template_urn: z.string(),
    column: z.string(),
    values: valuesByUrnSchema,
    previous_values: valuesByUrnSchema,
  })
  .meta({ id: 'ChangedTag' });

export const assetChangeSchema = z
  .object({
    id: z.string(),
    ...identitySchema.shape,
    name: z.string(),
    outcome: z
      .enum(['created', 'updated', 'deleted'])
      .describe('A return from deletion is created, with a from_version'),
    renamed_from: identitySchema.optional(),
    from_version: versionSchema.describe('Empty if the asset is new'),
    to_version: versionSchema,
    changelog: changelogSchema.describe('Empty if the asset is new'),
    breaking: breakingSchema,
    edges: difference(changedEdge).describe('Of the edges that this asset declares'),
    tags: difference(changedTag),
  })
  .meta({ id: 'AssetChange' });

const selection = z.object({
  changeset: z.string().min(1).optional(),
  actor: z.string().min(1).optional().describe("Only this actor's writes"),
  from: timestampInput.optional().describe('Writes after this time'),
  to: timestampInput.optional().describe('Writes up to and at this time; by default, now'),
});

export const changesetQuery = cursorPageQuery.extend({
  actor: z.string().optional(),
});

export const changeQuery = cursorPageQuery.extend({
  offset: z.int().min(0).max(0, 'is not taken by this list; use cursor').default(0),
  ...selection.shape,
  origin: z
    .string()
    .min(1)
    .optional()
    .describe("Only this origin's writes; dbt also matches every origin that begins with dbt:"),
  types: z.array(z.string()).optional(),
  services: z.array(z.string()).optional(),
  breaking: z.boolean().optional().describe('Only assets with, or without, a breaking change'),
});

export const changesetSchema = z
  .object({
    id: z.string().describe('The name that was sent in Cairn-Changeset'),
    actor: z.string().describe('Of its first write'),
    origins: z.array(z.string()).describe('The first 100'),
    first_at: timestamp,
    last_at: timestamp,
    counts: z
      .object({ created: z.int(), updated: z.int(), deleted: z.int(), breaking: z.int() })
      .describe('Of assets'),
  })
  .meta({ id: 'Changeset' });

export const undoRequest = selection
  .extend({ dry_run: z.boolean().default(false).describe('Say what it would do, and write nothing') })
  .meta({ id: 'UndoRequest', description: 'A changeset, or an actor and from' });

const conflictSchema = z
  .object({ id: z.string(), ...identitySchema.shape, path: pathSchema })
  .meta({ id: 'UndoConflict' });

export const undoReply = z
  .object({
    changeset: z.string().describe("The undo's own. Empty in a dry run, and if nothing has been put back"),
    undone: z.int().describe('The assets that this request put back, in whole or in part'),
    changes: z.array(assetChangeSchema).describe('In a dry run: what would happen to the first 100'),
    conflicts: z.array(conflictSchema).describe('What was changed since, and so is left. The first 10,000'),
    conflict_count: z.int(),
  })
  .meta({ id: 'UndoReply' });

export type AssetChange = z.output<typeof assetChangeSchema>;
export type ChangeQuery = z.output<typeof changeQuery>;
export type Changeset = z.output<typeof changesetSchema>;
export type UndoRequest = z.output<typeof undoRequest>;
export type UndoConflict = z.output<typeof conflictSchema>;
export type UndoReply = z.output<typeof undoReply>;
