import type { Credential, Roster } from '../accounts/roster.ts';
import { SignInFailure } from '../callers/sign-ins.ts';
import { hashSecret } from './keys.ts';

export interface ClientSecret {
  /** Absent when the secret is used alone, as an API key. */
  id?: string;
  secret: string;
}

export interface Authorization {
  bearer?: string;
  basic?: ClientSecret;
}

/** Reads an Authorization header. Any other scheme gives neither kind. */
export function parseAuthorization(header = ''): Authorization {
  const gap = header.indexOf(' ');
  const scheme = header.slice(0, Math.max(gap, 0)).toLowerCase();
  const value = header.slice(gap + 1).trim();
  if (scheme === 'bearer') return { bearer: value };
  if (scheme !== 'basic') return {};
  const [id = '', ...secret] = Buffer.from(value, 'base64').toString().split(':');
  return { basic: { id: formDecode(id), secret: formDecode(secret.join(':')) } };
}

/** OAuth clients form-encode both halves of Basic credentials (RFC 6749, 2.3.1). Ours are ASCII. */
function formDecode(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_match, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** A look-up by hash takes no longer for a guess that is nearly right. */
export function checkSecret(roster: Roster, { id, secret }: ClientSecret): Credential {
  const credential = roster.secretsByHash.get(hashSecret(secret));
  if (credential && (id === undefined || id === credential.id)) return requireEnabled(credential);
  throw new SignInFailure(
    'the secret or its id is wrong, or it was revoked',
    roster.credentials.get(id ?? ''),
  );
}

export function requireEnabled(credential: Credential): Credential {
  if (credential.is_enabled) return credential;
  throw new SignInFailure('the service user is disabled; an admin can enable it', credential);
}
