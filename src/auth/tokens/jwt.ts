import {
  decodeJwt,
  decodeProtectedHeader,
  errors,
  type JWTPayload,
  type JWTVerifyOptions,
  jwtVerify,
} from 'jose';
import type { Credential, Roster } from '../accounts/roster.ts';
import { SignInFailure } from '../callers/sign-ins.ts';
import { requireEnabled } from './authorization.ts';
import type { PublicKey } from './keys.ts';

export const ALGORITHM = 'RS256';
/** How far ahead the signer's clock may be. An expiry gets no such grace. */
export const CLOCK_SKEW_SECONDS = 5;

const EXPIRED = 'the token has expired; get a new one';

export type Claims = JWTPayload & { sub: string; exp: number };

/** The `kid` that a token claims, before anything is verified. */
export function keyIdOf(token: string): string {
  try {
    const { kid } = decodeProtectedHeader(token);
    return typeof kid === 'string' ? kid : '';
  } catch {
    throw new SignInFailure('the token is neither a JWT nor a secret of this server');
  }
}

/** The `iss` that a token claims, before anything is verified. */
export function issuerOf(token: string): string | undefined {
  try {
    return decodeJwt(token).iss;
  } catch {
    return undefined;
  }
}

export async function verifyJwt(
  token: string,
  key: PublicKey,
  options: JWTVerifyOptions,
  holder?: Credential,
): Promise<Claims> {
  const { payload } = await jwtVerify<Claims>(token, key.object, {
    ...options,
    algorithms: [ALGORITHM],
    requiredClaims: ['sub', 'exp'],
    clockTolerance: CLOCK_SKEW_SECONDS,
  }).catch((error) => Promise.reject(new SignInFailure(explainRefusal(error), holder)));
  return payload;
}

export function requireUnexpired({ exp }: Claims, holder?: Credential): void {
  if (exp * 1000 <= Date.now()) throw new SignInFailure(EXPIRED, holder);
}

export function explainRefusal(error: unknown): string {
  if (error instanceof errors.JWTExpired) return EXPIRED;
  if (error instanceof errors.JOSEAlgNotAllowed) return `the token must be signed with ${ALGORITHM}`;
  if (!(error instanceof errors.JWTClaimValidationFailed)) return "the token's signature is not valid";
  if (error.reason !== 'check_failed') return `the token needs a valid ${error.claim} claim`;
  if (error.claim === 'nbf') return "the token is not valid yet; check the signer's clock";
  return `the token's ${error.claim} claim is not this server's`;
}

/** Checks a JWT that a service user signed with its own key (RFC 7523), and gives that key. */
export async function checkAssertion(
  roster: Roster,
  token: string,
  audiences: string[],
): Promise<Credential> {
  const credential = roster.credentials.get(keyIdOf(token));
  if (!credential?.publicKey) {
    throw new SignInFailure("the assertion's kid is not a service user's key, or the key was revoked");
  }
  const claims = await verifyJwt(token, credential.publicKey, {}, credential);
  requireUnexpired(claims, credential);
  if (claims.sub !== credential.service_user_id) {
    throw new SignInFailure("the assertion's sub must be the service user that owns the key", credential);
  }
  if (claims.aud !== undefined && ![claims.aud].flat().some((audience) => audiences.includes(audience))) {
    throw new SignInFailure(`the assertion's aud must be ${audiences[0]}, or absent`, credential);
  }
  return requireEnabled(credential);
}
