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

const issuer = z
  .string()
  .regex(/^https?:\/\/[^?#@\s]+$/, {
    error: 'must be an address such as https://id.example.com',
    abort: true,
  })
  .refine((text) => URL.canParse(text), 'must be a valid URL')
  .refine((text) => !text.includes('/.well-known/'), 'must end before /.well-known/');

const ROLES_ERROR = 'must give each group the role reader, writer or admin, as in data-team=writer';

/** A map, or as text `data-team=writer,platform=admin`. A group's name may hold `=`, as LDAP's do. */
const groupRoles = z
  .union(
    [
      z.record(z.string(), z.unknown()),
      list(z.string().regex(/.=\s*\w+$/, ROLES_ERROR)).transform((pairs) =>
        Object.fromEntries(pairs.map((pair) => pair.split(/\s*=\s*(?=\w+$)/))),
      ),
    ],
    ROLES_ERROR,
  )
  .pipe(z.record(z.string(), z.enum(['reader', 'writer', 'admin'], ROLES_ERROR)));

const text = z.string('must be text; put it in quotes').min(1, 'must not be empty');

const oidc = z.strictObject({
  issuer: issuer.optional().describe('In token mode, the OpenID provider that people sign in through'),
  client_id: text.optional().describe("Cairn's client id at the provider"),
  client_secret: text.optional().meta({ description: 'Unset for a public client', secret: true }),
  scopes: list(z.string())
    .transform((scopes) => scopes.flatMap((scope) => scope.split(' ')))
    .prefault(['openid', 'email', 'profile'])
    .describe('What to ask the provider for'),
  groups_claim: text.prefault('groups').describe("The claim with a person's groups, or a dotted path to it"),
  roles: groupRoles
    .prefault([])
    .describe('Roles by group in the default organization, as in data-team=writer'),
  audience: list(text)
    .prefault([])
    .describe("Accept the provider's JWTs for these audiences as Bearer tokens"),
  trust_email: flag().prefault(false).describe('Believe an email that the provider does not say it verified'),
});

const session = z.strictObject({
  idle_timeout: duration('1y').prefault('24h').describe("How long a person's session lasts unused"),
  lifetime: duration('1y').prefault('7d').describe('How long it lasts at most'),
});

export const auth = z.strictObject({
  mode: z.enum(['open', 'proxy', 'token']).prefault('open').describe('How callers are identified'),
  insecure: flag()
    .prefault(false)
    .describe('Allow open mode, or a provider without TLS, on an address other than loopback'),
  email_header: headerName.prefault('Compass-User-Email').describe("Header with the caller's email"),
  uuid_header: headerName
    .prefault('Compass-User-UUID')
    .describe("Header with the caller's id, if there is no email"),
  trusted_proxies: list(network)
    .prefault([])
    .describe('Addresses whose X-Forwarded-For, and in proxy mode identity headers, are believed'),
  admins: list(z.string()).prefault([]).describe('The people who are admins everywhere, by email or id'),
  default_role: z
    .enum(['none', 'reader', 'writer', 'admin'])
    .prefault('reader')
    .describe('The role in the default organization of a person without a policy or a mapped group'),
  failed_sign_ins: integer(1).prefault(20).describe('Failures a minute from one address; more get 429'),
  token: token.prefault({}),
  oidc: oidc.prefault({}),
  session: session.prefault({}),
});

export const audit = z.strictObject({
  retention: duration('100y')
    .optional()
    .describe('Age at which audit rows and events are erased; unset keeps them'),
});
