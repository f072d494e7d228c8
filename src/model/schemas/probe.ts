import { z } from 'zod';
import { jsonObject, timestamp } from '../../platform/http/fields.ts';

export const probeSchema = z
  .object({
    id: z.string(),
    asset_urn: z.string(),
    status: z.string(),
    status_reason: z.string(),
    metadata: jsonObject,
    timestamp,
    created_at: timestamp,
  })
  .meta({ id: 'Probe' });

export type Probe = z.output<typeof probeSchema>;
