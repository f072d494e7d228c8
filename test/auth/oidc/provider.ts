import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { SignJWT } from 'jose';
import Provider from 'oidc-provider';

export const CLIENT = { client_id: 'cairn-web', client_secret: 'the client secret: 100% a+b' };
export const AUDIENCE = 'https://cairn.example.com/api';

export function newKey(type: 'rsa' | 'ec' = 'ec') {
  const { privateKey } = generateKeyPairSync(type as 'rsa', { modulusLength: 2048, namedCurve: 'P-256' });
  const names = { kid: randomUUID(), alg: type === 'rsa' ? 'RS256' : 'ES256' };
  return { ...names, privateKey, jwk: { ...privateKey.export({ format: 'jwk' }), ...names } };
}

const FORM = `<!doctype html><title>Provider</title><form method="post">
  <label>Account <input name="account"></label><button>Go on</button></form>`;

/**
 * A real OpenID provider on loopback. `accounts` holds each subject's claims, which it gives only at its userinfo
 * endpoint. Its one page asks for a subject, and denies access to one that it does not know. It is named
 * localhost, so that a browser sees another site than Cairn's 127.0.0.1.
 */
export async function startProvider(publicUrl) {
  const accounts = {};
  const http = createServer().listen(0, '127.0.0.1');
  await once(http, 'listening');
  const issuer = `http://localhost:${(http.address() as any).port}`;
  let provider;

  const self = {
    issuer,
    accounts,
    keys: [],
    isDown: false,
    /** May change the body of a JSON reply, to play a provider that misbehaves. */
    tamper: undefined,
    /** The first key signs. */
    useKeys(keys) {
      self.keys = keys;
      provider = new Provider(issuer, configuration(publicUrl, accounts, keys));
      provider.use(async (context, next) => {
        await next();
        if (self.tamper) context.body = (await self.tamper(context.path, context.body)) ?? context.body;
      });
    },
    /** A JWT as the provider would sign it, for the claims that it cannot be made to issue. */
    sign: (claims = {}, { kid, alg, privateKey } = self.keys[0]) =>
      new SignJWT({
        iss: issuer,
        aud: AUDIENCE,
        sub: 'someone',
        exp: Math.floor(Date.now() / 1000) + 600,
        ...claims,
      })
        .setProtectedHeader({ alg, kid })
        .sign(privateKey),
    stop: () => void http.close().closeAllConnections(),
  };
  self.useKeys([newKey('rsa')]);

  http.on('request', async (request, response) => {
    if (self.isDown) return request.socket.destroy();
    if (!request.url.startsWith('/interaction/')) return provider.callback()(request, response);
    if (request.method === 'GET') return response.setHeader('content-type', 'text/html').end(FORM);
    const accountId = new URLSearchParams(await text(request)).get('account');
    const denial = { error: 'access_denied', error_description: `${accountId} is not assigned` };
    await provider.interactionFinished(
      request,
      response,
      accounts[accountId] ? { login: { accountId } } : denial,
    );
  });
  return self;
}

const configuration = (publicUrl, accounts, keys) => ({
  clients: [
    { ...CLIENT, redirect_uris: [`${publicUrl}/auth/callback`] },
    {
      client_id: 'public',
      token_endpoint_auth_method: 'none',
      redirect_uris: [`${publicUrl}/auth/callback`],
    },
    {
      client_id: 'robot',
      client_secret: 'robot',
      grant_types: ['client_credentials'],
      response_types: [],
      redirect_uris: [],
    },
  ],
  jwks: { keys: keys.map(({ jwk }) => jwk) },
  cookies: { keys: ['for tests'] },
  pkce: { required: () => true },
  claims: { email: ['email', 'email_verified'], profile: ['name', 'groups'] },
  ttl: { AccessToken: 600, ClientCredentials: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
  features: {
    devInteractions: { enabled: false },
    clientCredentials: { enabled: true },
    resourceIndicators: {
      getResourceServerInfo: (_context, audience) => ({ audience, scope: '', accessTokenFormat: 'jwt' }),
    },
  },
  findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ ...accounts[sub], sub }) }),
  // Nobody is asked for consent.
  async loadExistingGrant({ oidc }) {
    const given = oidc.session.grantIdFor(oidc.client.clientId);
    if (given) return oidc.provider.Grant.find(given);
    const grant = new oidc.provider.Grant({
      clientId: oidc.client.clientId,
      accountId: oidc.session.accountId,
    });
    grant.addOIDCScope('openid email profile');
    await grant.save();
    return grant;
  },
});
