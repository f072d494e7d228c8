import { z } from 'zod';
import { ROLES } from '../platform/caller.ts';
import { isUuid, jsonObject, timestamp } from '../platform/http/fields.ts';
import { userSchema } from '../platform/users.ts';

const title = z.string().max(256);

export const orgParams = z.object({ org: z.string().describe("The organization's id or name") });
export const serviceUserParams = z.object({ id: z.string().describe("The service user's id") });

export const organizationInput = z.object({
  id: z.string().refine(isUuid, 'must be a UUID').optional().describe('A UUID; one is made if it is absent'),
  name: z
    .string()
    .regex(/^[a-z\d][\w-]{0,63}$/i, 'must be up to 64 letters, digits, dashes or underscores')
    .refine((name) => !isUuid(name), 'must not look like an id'),
  title: title.default(''),
});

export const organizationSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    title: z.string(),
    created_at: timestamp,
    updated_at: timestamp,
  })
  .meta({ id: 'Organization' });

const state = z.enum(['enabled', 'disabled']);

export const serviceUserInput = z.object({ title: title.default(''), metadata: jsonObject.optional() });

export const serviceUserEdit = z.object({
  title: title.optional(),
  state: state.optional(),
  metadata: jsonObject.optional().describe('Replaced whole'),
});

export const serviceUserSchema = z
  .object({
    id: z.string(),
    title: z.string(),
    org_id: z.string(),
    state,
    metadata: jsonObject,
    created_at: timestamp,
    updated_at: timestamp,
  })
  .meta({ id: 'ServiceUser' });

export const credentialInput = z.object({ title: title.default('') });

export const secretSchema = z
  .object({ id: z.string(), title: z.string(), created_at: timestamp })
  .meta({ id: 'Secret' });

export const keySchema = z
  .object({
    type: z.literal('rsa'),
    kid: z.string(),
    principal_id: z.string(),
    title: z.string(),
    public_key: z.string().describe('PEM'),
    created_at: timestamp,
  })
  .meta({ id: 'Key' });

const policyFields = {
  principal_id: z.string().min(1).max(1024).describe("A service user's id, or a person's email or id"),
  principal_type: z.enum(['serviceuser', 'user']),
  role_id: z.enum(ROLES).exclude(['none']),
};

export const policyInput = z
  .object({
    ...policyFields,
    services: z.array(z.string().min(1).max(300)).max(1000).default([]).describe('Empty means all'),
  })
  .refine(({ role_id, services }) => role_id === 'writer' || services.length === 0, {
    path: ['services'],
    error: 'only a writer can be limited to services',
  });

export const policySchema = z
  .object({
    id: z.string(),
    org_id: z.string(),
    ...policyFields,
    services: z.array(z.string()),
    created_at: timestamp,
  })
  .meta({ id: 'Policy' });

const authMode = z.enum(['open', 'proxy', 'token']);

export const selfSchema = z
  .object({
    ...userSchema.pick({ id: true, uuid: true, email: true, provider: true }).shape,
    title: z.string().describe("A service user's title, or a person's name"),
    actor: z.string().describe('The name in audit rows'),
    org_id: z.string(),
    role: z.enum(ROLES),
    services: z.array(z.string()).describe('The services a writer is limited to; empty means all'),
    auth_mode: authMode,
  })
  .meta({ id: 'Self' });

export const signInOptionsSchema = z
  .object({
    auth_mode: authMode,
    login_url: z.string().describe('Where a browser signs in; it takes return_to. Empty without a provider'),
  })
  .meta({ id: 'SignInOptions' });

export const sessionSchema = z
  .object({
    id: z.string(),
    client: z.enum(['browser', 'cli']),
    person_id: z.string(),
    subject: z.string().describe("The provider's id for the person"),
    name: z.string(),
    email: z.string(),
    is_email_verified: z.boolean(),
    groups: z.array(z.string()),
    signed_in_at: timestamp,
    last_used_at: timestamp,
    expires_at: timestamp.describe('Unless it is used again'),
  })
  .meta({ id: 'Session' });

export type Session = z.output<typeof sessionSchema>;
export type Organization = z.output<typeof organizationSchema>;
export type ServiceUser = z.output<typeof serviceUserSchema>;
export type Secret = z.output<typeof secretSchema>;
export type Key = z.output<typeof keySchema>;
export type Policy = z.output<typeof policySchema>;
