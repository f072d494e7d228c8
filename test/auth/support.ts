import { createPrivateKey } from 'node:crypto';
import { request } from 'node:http';
import { SignJWT } from 'jose';
import { basic } from '../support/auth.ts';

export const JWT_BEARER = 'urn:ietf:params:oauth:grant-type:jwt-bearer';

export const now = () => Math.floor(Date.now() / 1000);

export function askForToken(server, form, headers = {}) {
  const type = { 'content-type': 'application/x-www-form-urlencoded' };
  return server.post('/auth/token', new URLSearchParams(form).toString(), { ...type, ...headers });
}

/** An access token for a caller's secret. */
export async function tokenFor(server, { secretId, secret }, headers = {}) {
  const reply = await askForToken(
    server,
    { grant_type: 'client_credentials' },
    { ...basic(secretId, secret), ...headers },
  );
  if (reply.status !== 200) throw new Error(reply.text);
  return reply.body.access_token;
}

export async function createKey(server, caller) {
  return (await server.admin.ok('POST', `/serviceusers/${caller.id}/keys`, { title: 'key' })).key;
}

export function signAssertion(key, claims = {}, header = {}) {
  return new SignJWT({ iss: 'anyone', sub: key.principal_id, exp: now() + 600, ...claims })
    .setProtectedHeader({ alg: 'RS256', kid: key.kid, ...header })
    .sign(createPrivateKey(key.private_key));
}

export const exchange = (server, assertion) => askForToken(server, { grant_type: JWT_BEARER, assertion });

/** A request with headers that `fetch` will not send, such as Host. */
export function rawRequest(server, path, headers, { method = 'GET', body = '' } = {}): Promise<any> {
  return new Promise((resolve, reject) => {
    const outgoing = request(server.url + path, { method, headers, agent: false }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    });
    outgoing.on('error', reject).end(Buffer.from(body));
  });
}
