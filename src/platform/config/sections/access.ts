import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import { duration, flag, integer, list } from '../values.ts';

const headerName = z.string().regex(/^[\w-]+$/, 'must be a header name');

const network = z
  .string()
  .refine(
    (text) => ipaddr.isValid(text) || ipaddr.isValidCIDR(text),
    'must be an address such as 10.0.0.5, or a range such as 10.0.0.0/24',
  );

const token = z.strictObject({
  validity: duration('1y').prefault('1h').describe('How long an access token lasts'),
  issuer: z.string().min(1).prefault('cairn').describe('The iss claim of access tokens'),
  audience: z.string().min(1).prefault('cairn').describe('The aud claim of access tokens'),
  key_rotation: duration('1y').prefault('24h').describe('How long a server signs with one key'),
  single_use_assertions: flag().prefault(false).describe('Refuse a signed assertion that was used before'),
});

export const auth = z.strictObject({
  mode: z.enum(['open', 'proxy', 'token']).prefault('open').describe('How callers are identified'),
  insecure: flag().prefault(false).describe('Allow open mode on an address other than loopback'),
  email_header: headerName.prefault('Compass-User-Email').describe("Header with the caller's email"),
  uuid_header: headerName
    .prefault('Compass-User-UUID')
    .describe("Header with the caller's id, if there is no email"),
  trusted_proxies: list(network)
    .prefault([])
    .describe('Addresses whose X-Forwarded-For, and in proxy mode identity headers, are believed'),
  admins: list(z.string()).prefault([]).describe('In proxy mode, the people who are admins everywhere'),
  default_role: z
    .enum(['none', 'reader', 'writer', 'admin'])
    .prefault('reader')
    .describe('In proxy mode, the role in the default organization of a person without a policy'),
  failed_sign_ins: integer(1).prefault(20).describe('Failures a minute from one address; more get 429'),
  token: token.prefault({}),
});

export const audit = z.strictObject({
  retention: duration('100y')
    .optional()
    .describe('Age at which audit rows and events are erased; unset keeps them'),
});
