import { z } from 'zod';
import { upsertReplySchema } from '../ingest/schema.ts';
import { identitySchema } from '../model/identity.ts';
import { jsonValue, timestampInput } from '../platform/http/fields.ts';

const facets = jsonValue.optional().describe('A facet that is unknown or malformed is passed over');

const named = z.object({ namespace: z.string().min(1), name: z.string().min(1), facets });

const datasetSchema = named
  .extend({ inputFacets: facets, outputFacets: facets })
  .meta({ id: 'OpenLineageDataset' });

export const eventSchema = z
  .object({
    eventTime: timestampInput.describe('UTC if it has no zone'),
    eventType: z.enum(['START', 'RUNNING', 'COMPLETE', 'ABORT', 'FAIL', 'OTHER']).default('OTHER'),
    run: z.object({ runId: z.string().min(1).max(1000), facets }).optional(),
    job: named.optional(),
    inputs: z.array(datasetSchema).default([]),
    outputs: z.array(datasetSchema).default([]),
    dataset: datasetSchema.optional(),
  })
  .meta({ id: 'OpenLineageEvent', description: 'A run, job or dataset event of OpenLineage 2-0-2' });

export type EventType = z.output<typeof eventSchema>['eventType'];
export const ENDINGS: EventType[] = ['COMPLETE', 'ABORT', 'FAIL'];
export type DatasetInput = z.output<typeof datasetSchema>;

// Passed over like any unknown parameter, it would write for someone who asked for no write.
export const eventQuery = z.object({
  dry_run: z
    .boolean()
    .refine((isDryRun) => !isDryRun, 'is only for lists; send the event in one to /api/v1/lineage/batch')
    .optional()
    .describe('Must not be true; the batch route makes dry runs'),
});

export const eventReplySchema = z.object({ status: z.literal('success'), warnings: z.array(z.string()) });

export const batchQuery = z.object({
  with_changes: z.boolean().default(false).describe('Also list what the events did to each asset'),
  dry_run: z.boolean().default(false).describe('Write nothing, and list the changes with their impact'),
  defer_impact: z
    .boolean()
    .default(false)
    .describe('In a dry run that is one of several: give each proposal in place of its impact'),
});

const changeSchema = upsertReplySchema.extend({
  index: z.int().describe("The event's place in the batch"),
  asset: identitySchema,
});

export const batchReplySchema = z.object({
  status: z.enum(['success', 'partial_success']),
  summary: z.object({ received: z.int(), successful: z.int(), failed: z.int() }),
  failed_events: z.array(z.object({ index: z.int(), reason: z.string(), retriable: z.boolean() })),
  warnings: z
    .array(z.object({ index: z.int(), message: z.string() }))
    .optional()
    .describe('Given if there are any'),
  changes: z.array(changeSchema).optional().describe('Given with with_changes or dry_run'),
});

export type BatchQuery = z.output<typeof batchQuery>;
export type AssetChange = z.output<typeof changeSchema>;
export type EventBatchReply = z.output<typeof batchReplySchema>;
