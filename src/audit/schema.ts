import { z } from 'zod';
import { jsonObject, timestamp, timestampInput } from '../platform/http/fields.ts';
import { cursorPageQuery } from '../platform/http/paging.ts';

export const auditRowSchema = z
  .object({
    id: z.string().describe('Rises in the order of commits; an event has the same id'),
    timestamp,
    action: z.string().describe('resource.verb'),
    actor: z.string(),
    data: jsonObject,
    metadata: jsonObject,
  })
  .meta({ id: 'AuditRow' });

export const auditQuery = cursorPageQuery.extend({
  actor: z.string().optional(),
  action: z
    .array(z.string())
    .max(100)
    .default([])
    .describe('Actions such as asset.update or asset.*, where * stands for any text'),
  from: timestampInput.optional().describe('At or after this time'),
  to: timestampInput.optional().describe('At or before this time'),
  asset: z.string().optional().describe("An asset's UUID or URN, even after it was deleted or purged"),
});

export type AuditRow = z.output<typeof auditRowSchema>;
export type AuditQuery = z.output<typeof auditQuery>;
