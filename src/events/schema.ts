import { z } from 'zod';
import { jsonObject, timestamp } from '../platform/http/fields.ts';
import { actionsMatching, EVENT_RESOURCES } from './actions.ts';

export const eventSchema = z
  .object({
    id: z.string().describe('Also the cursor of the place just after this event'),
    action: z.string().describe('resource.verb, such as asset.update'),
    timestamp,
    actor: z.string(),
    changeset: z.string().optional().describe('If the write named one'),
    data: jsonObject,
  })
  .meta({ id: 'Event' });

export type FeedEvent = z.output<typeof eventSchema>;

const actionPattern = z
  .string()
  .refine(
    (pattern) => actionsMatching([pattern]).length > 0,
    `must be an event such as asset.update, or one of ${EVENT_RESOURCES.map((name) => `${name}.*`).join(', ')}`,
  );

const names = z.array(z.string().min(1).max(300)).max(100).default([]);

export const filterSchema = z.object({
  actions: z.array(actionPattern).max(100).default([]).describe('Such as asset.update or tag.*'),
  types: names.describe('Only events of assets of these types'),
  services: names.describe('Only events of assets of these services'),
  breaking: z.boolean().default(false).describe('Only breaking changes'),
});

export type Filter = z.output<typeof filterSchema>;

export type Cursor = number | 'oldest' | 'latest';

export const cursorInput = z
  .string()
  .regex(/^(\d{1,15}|oldest|latest)$/, "must be a next_cursor, an event's id, oldest or latest")
  .transform((text): Cursor => (text === 'oldest' || text === 'latest' ? text : Number(text)));

export const eventPageSchema = z.object({
  data: z.array(eventSchema),
  next_cursor: z.string().describe('Always a place to resume. With direction=desc it is empty at the end'),
  has_more: z
    .boolean()
    .describe('Whether to read on at once. A filter can leave a page empty before the end'),
});

export type EventPage = z.output<typeof eventPageSchema>;
