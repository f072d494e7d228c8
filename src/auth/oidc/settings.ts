import type { Settings } from '../../platform/config/settings.ts';
import { SetupError } from '../../platform/errors.ts';
import { isLoopback } from '../callers/addresses.ts';

export type OidcSettings = Settings['auth']['oidc'] & { issuer: string };

export const isRemoteHttp = ({ protocol, hostname }: URL) =>
  protocol === 'http:' && !isLoopback(hostname.replace(/^\[|\]$/g, ''));

/** The provider's settings, or nothing if there is no provider. Settings that cannot work stop the start. */
export function oidcSettingsOf({ auth, server }: Settings): OidcSettings | undefined {
  const { issuer, client_id, audience } = auth.oidc;
  if (issuer === undefined) {
    if (client_id === undefined && audience.length === 0) return undefined;
    throw new SetupError("set auth.oidc.issuer to the provider's address, or remove the rest of auth.oidc.");
  }
  if (auth.mode !== 'token') {
    throw new SetupError(`auth.oidc.issuer has no effect in ${auth.mode} mode. Set auth.mode to token.`);
  }
  if (isRemoteHttp(new URL(issuer)) && !auth.insecure) {
    throw new SetupError(
      'auth.oidc.issuer must begin with https://. Set auth.insecure to true if the network to it is trusted.',
    );
  }
  if (client_id === undefined && audience.length === 0) {
    throw new SetupError(
      "set auth.oidc.client_id to let people sign in, or auth.oidc.audience to accept the provider's tokens.",
    );
  }
  if (client_id !== undefined && server.public_url === undefined) {
    throw new SetupError(
      'sign-in needs server.public_url: the address that people use, such as https://cairn.example.com.',
    );
  }
  return { ...auth.oidc, issuer };
}
