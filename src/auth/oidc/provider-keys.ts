import { createRemoteJWKSet, errors, type JWTPayload, type JWTVerifyGetKey, jwtVerify } from 'jose';
import { ApiError } from '../../platform/errors.ts';
import { SignInFailure } from '../callers/sign-ins.ts';
import { CLOCK_SKEW_SECONDS, type Claims, explainRefusal } from '../tokens/jwt.ts';
import { TIMEOUT_SECONDS, unreachable } from './unreachable.ts';

/** Only public-key algorithms. With HS256, whoever can check a token can also make one. */
const ALGORITHMS = 'RS256 RS384 RS512 PS256 PS384 PS512 ES256 ES384 ES512 EdDSA Ed25519'.split(' ');
/** How long a key that the provider has withdrawn may go on working. */
const REFRESH_AFTER_MS = 5 * 60_000;
/** An unknown `kid` fetches the keys again, and anyone can send one. */
const FETCH_GAP_MS = 1000;

/** Verifies the provider's JWTs. Its keys are kept while it is down, so tokens already issued go on working. */
export class ProviderKeys {
  private readonly keySet: ReturnType<typeof createRemoteJWKSet>;
  private refreshedAt = performance.now();

  constructor(
    private readonly issuer: string,
    private readonly url: URL,
  ) {
    this.keySet = createRemoteJWKSet(url, {
      timeoutDuration: TIMEOUT_SECONDS * 1000,
      cooldownDuration: FETCH_GAP_MS,
      cacheMaxAge: Number.POSITIVE_INFINITY,
    });
  }

  async verify(token: string, audience: string | string[]): Promise<Claims> {
    const { payload } = await jwtVerify<JWTPayload & Claims>(token, this.findKey, {
      issuer: this.issuer,
      audience,
      algorithms: ALGORITHMS,
      requiredClaims: ['sub', 'exp'],
      clockTolerance: CLOCK_SKEW_SECONDS,
    }).catch((error) =>
      Promise.reject(error instanceof ApiError ? error : new SignInFailure(explain(error))),
    );
    return payload;
  }

  private readonly findKey: JWTVerifyGetKey = async (header, token) => {
    if (performance.now() - this.refreshedAt > REFRESH_AFTER_MS) {
      this.refreshedAt = performance.now();
      await this.keySet.reload().catch(() => {});
    }
    try {
      return await this.keySet(header, token);
    } catch (error) {
      if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys) {
        throw new SignInFailure("the token's kid and alg do not name one of the provider's keys");
      }
      throw unreachable(this.url.href, error);
    }
  };
}

function explain(error: unknown): string {
  if (error instanceof errors.JOSEAlgNotAllowed) {
    return "the token must be signed with one of the provider's public keys, as with RS256 or ES256";
  }
  if (error instanceof errors.JWTClaimValidationFailed) {
    if (error.claim === 'aud') return "the token's aud claim is not in auth.oidc.audience";
    if (error.claim === 'iss') return "the token's iss claim is not auth.oidc.issuer";
  }
  return explainRefusal(error);
}
