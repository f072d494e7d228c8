import type { ServerMetadata } from 'openid-client';
import { quote, unavailable } from '../../platform/errors.ts';
import { ProviderKeys } from './provider-keys.ts';
import { isRemoteHttp, type OidcSettings } from './settings.ts';
import { TIMEOUT_SECONDS, unreachable } from './unreachable.ts';

export interface Discovered {
  metadata: ServerMetadata;
  keys: ProviderKeys;
}

const withoutSlash = (issuer: string) => issuer.replace(/\/$/, '');

/** The OpenID provider. It is asked about itself when first needed, so the server starts without it. */
export class Provider {
  /** The same whether or not the setting ends in a slash, because people's ids derive from it. */
  readonly issuer: string;
  private discovered?: Promise<Discovered>;

  constructor(readonly settings: OidcSettings) {
    this.issuer = withoutSlash(settings.issuer);
  }

  /** A failure is a 503 that names the setting to check. The next call tries again. */
  discover(): Promise<Discovered> {
    this.discovered ??= this.ask().catch((error) => {
      this.discovered = undefined;
      throw error;
    });
    return this.discovered;
  }

  private async ask(): Promise<Discovered> {
    const { allowInsecureRequests, discovery } = await import('openid-client');
    const url = new URL(`${this.issuer}/.well-known/openid-configuration`);
    const execute = url.protocol === 'http:' ? [allowInsecureRequests] : [];
    const found = await discovery(url, 'cairn', undefined, undefined, {
      timeout: TIMEOUT_SECONDS,
      execute,
    }).catch((error) => Promise.reject(unreachable(url.href, error)));
    const metadata = found.serverMetadata();
    // Checked here, since the library lets Entra ID's "common" address stand for every tenant.
    if (withoutSlash(metadata.issuer) !== this.issuer) {
      throw unavailable(
        `the provider calls itself ${quote(metadata.issuer)}; auth.oidc.issuer must be the same`,
      );
    }
    const keysUrl = URL.canParse(metadata.jwks_uri ?? '') && new URL(metadata.jwks_uri ?? '');
    if (!keysUrl || (isRemoteHttp(keysUrl) && !isRemoteHttp(url))) {
      throw unavailable('the provider in auth.oidc.issuer gives no https address for its keys in jwks_uri');
    }
    return { metadata, keys: new ProviderKeys(metadata.issuer, keysUrl) };
  }
}
