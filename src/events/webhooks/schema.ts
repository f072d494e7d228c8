import { z } from 'zod';
import { invalid, quote } from '../../platform/errors.ts';
import { timestamp } from '../../platform/http/fields.ts';
import { parseInput } from '../../platform/http/request/validation.ts';
import { cursorInput, filterSchema } from '../schema.ts';
import { urlInput } from './url.ts';

const resultSchema = z.object({
  event_id: z.string(),
  timestamp,
  status: z.int().describe("The receiver's HTTP status, or 0 if there was no reply"),
  error: z.string().describe('Empty if the event was delivered'),
});

export type Result = z.output<typeof resultSchema>;

const fields = z.object({
  id: z.string(),
  url: z.string().describe('With its user name, password and query masked'),
  filter: filterSchema,
  enabled: z.boolean(),
  state: z
    .enum(['active', 'failing', 'paused', 'expired'])
    .describe('expired: retention erased events before they were delivered, and it waits for a new cursor'),
  cursor: z.string().describe('Its place in the feed'),
  failures: z.int().describe('In a row'),
  retry_at: timestamp.nullable(),
  last_result: resultSchema.nullable(),
  created_at: timestamp,
  updated_at: timestamp,
});

export const webhookSchema = fields.meta({ id: 'Webhook' });
export const webhookWithSecretSchema = fields
  .extend({ secret: z.string().optional().describe('Shown only by the request that makes it') })
  .meta({ id: 'WebhookWithSecret' });

export type Webhook = z.output<typeof webhookSchema>;
export type WebhookWithSecret = z.output<typeof webhookWithSecretSchema>;

export const newWebhookSchema = z.object({
  url: urlInput,
  filter: filterSchema.optional(),
  enabled: z.boolean().default(true),
  cursor: cursorInput.optional().describe('Where in the feed to start: latest, unless given'),
});

export const webhookPatchSchema = z.object({
  url: urlInput.optional(),
  filter: filterSchema.optional().describe('Replaced whole'),
  enabled: z.boolean().optional().describe('A paused webhook keeps its place'),
  cursor: cursorInput.optional().describe('Moves it back to replay events, or on to skip them'),
  rotate_secret: z.boolean().optional().describe('Replaces the secret, and shows the new one'),
});

export type NewWebhook = z.output<typeof newWebhookSchema>;
export type WebhookPatch = z.output<typeof webhookPatchSchema>;

/** Unknown fields are ignored, as everywhere, except in the filter: there a misspelling would send everything. */
export function parseWebhook<Schema extends z.ZodType>(schema: Schema, body: unknown): z.output<Schema> {
  const unknownFields = new Set<string>();
  const webhook = parseInput(schema, body ?? {}, { unknownFields });
  const stray = [...unknownFields].find((path) => path.startsWith('filter.'));
  if (!stray) return webhook;
  const known = Object.keys(filterSchema.shape).join(', ');
  throw invalid('filter', `has no field ${quote(stray.slice('filter.'.length))}; its fields are ${known}`);
}
