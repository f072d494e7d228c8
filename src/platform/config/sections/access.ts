import { z } from 'zod';
import { flag } from '../values.ts';

const headerName = z.string().regex(/^[\w-]+$/, 'must be a header name');

export const auth = z.strictObject({
  mode: z.enum(['open']).prefault('open').describe('How callers are identified'),
  insecure: flag().prefault(false).describe('Allow open mode on an address other than loopback'),
  email_header: headerName.prefault('Compass-User-Email').describe("Header with the caller's email"),
  uuid_header: headerName
    .prefault('Compass-User-UUID')
    .describe("Header with the caller's id, if there is no email"),
});

export const audit = z.strictObject({});
