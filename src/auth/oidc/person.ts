import { storableText } from '../../platform/json/text.ts';
import { isObject } from '../../platform/json/values.ts';
import { toUser, type User } from '../../platform/users.ts';
import type { Grant } from '../accounts/grants.ts';
import { SignInFailure } from '../callers/sign-ins.ts';
import type { OidcSettings } from './settings.ts';

/** What the provider says of someone. Only the issuer and subject say who it is: the rest may change hands. */
export interface Person {
  issuer: string;
  subject: string;
  name: string;
  email: string;
  is_email_verified: boolean;
  groups: string[];
}

export type ProviderClaims = Record<string, unknown>;

/** OpenID Connect's limit on a subject, which is also longer than any email. */
const LONGEST_TEXT = 255;

export function personFrom(issuer: string, claims: ProviderClaims, groupsClaim: string): Person {
  const subject = textOf(claims.sub);
  if (!subject)
    throw new SignInFailure(`the token's sub claim must be text of 1 to ${LONGEST_TEXT} characters`);
  const email = textOf(claims.email);
  return {
    issuer,
    subject,
    name: textOf(claims.name) || textOf(claims.preferred_username),
    email: isPlainEmail(email) ? email : '',
    // Entra ID has a claim of its own for this, and Amazon Cognito sends text.
    is_email_verified: isTrue(claims.email_verified ?? claims.xms_edov),
    groups: [claimAt(claims, groupsClaim)].flat().flatMap((group) => textOf(group, 1024) || []),
  };
}

/** A claim by its name, which may be a URL with dots in it, or else by a path such as `realm_access.roles`. */
export function claimAt(claims: ProviderClaims, name: string): unknown {
  const path = Object.hasOwn(claims, name) ? [name] : name.split('.');
  return path.reduce<unknown>(
    (value, step) => (isObject(value) && Object.hasOwn(value, step) ? value[step] : undefined),
    claims,
  );
}

/** Text that would have to be cut or repaired counts as absent, because it could then name someone else. */
function textOf(value: unknown, longest = LONGEST_TEXT): string {
  return typeof value === 'string' && value.length <= longest && storableText(value) === value ? value : '';
}

const isTrue = (value: unknown) => value === true || value === 'true';

/** Emails are compared in lower case, where the Kelvin sign would pass for the letter k. */
const isPlainEmail = (text: string) => text.includes('@') && !text.includes('\u212a');

export const idOf = ({ issuer, subject }: Person) => toUser({ urn: `${issuer}#${subject}` }).id;

/** How the person appears on changes, stars and comments. An email that is not trusted appears nowhere. */
export function userOf(person: Person, { trust_email }: OidcSettings): User {
  const id = idOf(person);
  const email = person.is_email_verified || trust_email ? person.email : '';
  // People choose their own names, and one that looks like an email would be read as that email's owner.
  const name = person.name.includes('@') ? '' : person.name;
  return toUser({ id, uuid: id, email, name, provider: 'oidc' });
}

export function grantsOfGroups({ groups }: Person, { roles }: OidcSettings): Grant[] {
  return Object.entries(roles).flatMap(([group, role]) =>
    groups.includes(group) ? { role, services: [] } : [],
  );
}
