import * as oidc from 'openid-client';
import { type ApiError, quote } from '../../platform/errors.ts';
import { SignInFailure } from '../callers/sign-ins.ts';
import { claimAt, type Person, type ProviderClaims, personFrom } from './person.ts';
import type { Provider } from './provider.ts';
import { reasonOf, TIMEOUT_SECONDS, unreachable } from './unreachable.ts';

/** What the browser keeps while it is at the provider, to prove on its return that it began the sign-in. */
export interface Proofs {
  state: string;
  nonce: string;
  verifier: string;
}

/** The authorization code flow with PKCE. */
export class CodeFlow {
  constructor(
    private readonly provider: Provider,
    private readonly clientId: string,
    private readonly callbackUrl: string,
  ) {}

  /** Where to send the browser. */
  async begin(): Promise<{ url: URL; proofs: Proofs }> {
    const proofs = {
      state: oidc.randomState(),
      nonce: oidc.randomNonce(),
      verifier: oidc.randomPKCECodeVerifier(),
    };
    const url = oidc.buildAuthorizationUrl(await this.configure(), {
      redirect_uri: this.callbackUrl,
      scope: [...new Set(['openid', ...this.provider.settings.scopes])].join(' '),
      state: proofs.state,
      nonce: proofs.nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(proofs.verifier),
      code_challenge_method: 'S256',
    });
    return { url, proofs };
  }

  /** Who signed in, from the query string that the browser came back with. */
  async finish(search: string, proofs: Proofs): Promise<Person> {
    const { issuer, settings } = this.provider;
    const configuration = await this.configure();
    const tokens = await oidc
      .authorizationCodeGrant(configuration, Object.assign(new URL(this.callbackUrl), { search }), {
        expectedState: proofs.state,
        expectedNonce: proofs.nonce,
        pkceCodeVerifier: proofs.verifier,
      })
      .catch((error) => Promise.reject(explain(error, configuration.serverMetadata().token_endpoint)));
    // The library has checked the ID token's claims, but not its signature.
    const { keys } = await this.provider.discover();
    const claims = await keys.verify(tokens.id_token ?? '', this.clientId);
    const more = this.lacksClaims(claims)
      ? await userInfo(configuration, tokens.access_token, claims.sub)
      : {};
    return personFrom(issuer, mergeClaims(claims, more), settings.groups_claim);
  }

  /** Providers may keep all but the subject out of the ID token, and give it at their userinfo endpoint. */
  private lacksClaims(claims: ProviderClaims): boolean {
    const { roles, groups_claim } = this.provider.settings;
    const wanted = ['email', 'email_verified', ...(Object.keys(roles).length > 0 ? [groups_claim] : [])];
    return wanted.some((name) => claimAt(claims, name) === undefined);
  }

  private async configure(): Promise<oidc.Configuration> {
    const { metadata } = await this.provider.discover();
    const { client_secret, issuer } = this.provider.settings;
    // The form is preferred, because providers disagree on how Basic credentials are encoded.
    const takesForm = metadata.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    const withSecret = takesForm ? oidc.ClientSecretPost : oidc.ClientSecretBasic;
    const authentication = client_secret ? withSecret(client_secret) : oidc.None();
    const configuration = new oidc.Configuration(metadata, this.clientId, undefined, authentication);
    configuration.timeout = TIMEOUT_SECONDS;
    if (issuer.startsWith('http:')) oidc.allowInsecureRequests(configuration);
    return configuration;
  }
}

async function userInfo(configuration: oidc.Configuration, accessToken: string, subject: string) {
  const url = configuration.serverMetadata().userinfo_endpoint;
  if (!url) return {};
  return oidc.fetchUserInfo(configuration, accessToken, subject).catch((error) => {
    // Some providers refuse a token that was made for another API. The ID token is then all there is.
    if ([401, 403].includes(error.status ?? error.cause?.status)) return {};
    throw explain(error, url);
  });
}

/** The ID token wins. `email_verified` counts only for the email that it came with. */
export function mergeClaims(idToken: ProviderClaims, userInfo: ProviderClaims): ProviderClaims {
  const claims = { ...userInfo, ...idToken };
  const vouching = [idToken, userInfo].find((one) => one.email === claims.email && 'email_verified' in one);
  return { ...claims, email_verified: vouching?.email_verified };
}

const CHECK_CLIENT = 'check auth.oidc.client_id and auth.oidc.client_secret';
/** By the error codes of RFC 6749. */
const CURES: Record<string, string> = {
  invalid_client: CHECK_CLIENT,
  unauthorized_client: `${CHECK_CLIENT}, and that the client may use the authorization code flow`,
  invalid_scope: 'check auth.oidc.scopes',
  invalid_grant: 'the code was used or has expired, so sign in again',
};

function explain(error: unknown, url = ''): ApiError {
  if (error instanceof oidc.WWWAuthenticateChallengeError) return refusedWith({ error: 'invalid_client' });
  if (error instanceof oidc.AuthorizationResponseError || error instanceof oidc.ResponseBodyError) {
    return refusedWith(error);
  }
  const wasAnswered = error instanceof oidc.ClientError && !(error.cause instanceof Response);
  if (!wasAnswered || error.code === 'OAUTH_TIMEOUT') return unreachable(url, error);
  return new SignInFailure(`the provider's answer is not valid: ${reasonOf(error)}`);
}

function refusedWith({ error, error_description }: { error: string; error_description?: string }): ApiError {
  const said = quote([error, error_description].filter(Boolean).join(': '));
  const cure = Object.hasOwn(CURES, error) ? `; ${CURES[error]}` : '';
  return new SignInFailure(`the provider refused the sign-in with ${said}${cure}`);
}
