import type { z } from 'zod';
import type { selfSchema } from '../../auth/schema.ts';
import type { Transport } from '../transport.ts';

export type Self = z.output<typeof selfSchema>;

export function users(http: Transport) {
  return { self: () => http.data<Self>('GET', '/users/self') };
}
