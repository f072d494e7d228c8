import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { hashSecret, newSecret, SESSION_PREFIX } from '../../../src/auth/tokens/keys.ts';
import { withConfig } from '../../../src/index.ts';
import { bearer, startTokenServer } from '../../support/auth.ts';
import { createDatabase } from '../../support/database.ts';
import { startServer } from '../../support/server.ts';
import { AUDIENCE, CLIENT, startProvider } from './provider.ts';

/** Nothing is ever sent there: `visitor` sends it to a test's server, as a load balancer would. */
export const PUBLIC_URL = 'https://cairn.example.com';

export const withProvider = ({ issuer }, public_url = PUBLIC_URL) =>
  withConfig({
    server: { public_url },
    auth: { mode: 'token', failed_sign_ins: 10_000, oidc: { issuer, ...CLIENT, audience: AUDIENCE } },
  });

/** A provider and a server that trusts it, for the enclosing file. */
export function useSignInServer(...options) {
  const server: any = {};
  beforeAll(async () => {
    const provider = await startProvider(PUBLIC_URL);
    const settings = [withProvider(provider), ...options];
    Object.assign(server, await startTokenServer(await createDatabase(), ...settings), { provider });
    /** Another server on the same database, with only these options, until the test ends. */
    server.alone = async (...only) => {
      const other = await startServer(server.databaseUrl, ...only);
      onTestFinished(other.stop);
      return { ...other, provider };
    };
    /** One like the first, with these `auth` settings changed. */
    server.another = (auth = {}, ...more) => server.alone(...settings, withConfig({ auth }), ...more);
  });
  afterAll(() => Promise.all([server.stop?.(), server.provider?.stop()]));
  return server;
}

/** Keeps cookies and follows redirects, as a browser does. */
export function visitor(server) {
  const jars = { cairn: new Map(), provider: new Map() };
  const header = (jar) => [...jar].map((pair) => pair.join('=')).join('; ');

  async function visit(url, { via = server, body = undefined } = {}) {
    const isCairn = url.startsWith(`${PUBLIC_URL}/`);
    if (!isCairn && !url.startsWith(`${server.provider.issuer}/`)) throw new Error(`was sent to ${url}`);
    const jar = isCairn ? jars.cairn : jars.provider;
    const response = await fetch(isCairn ? via.url + url.slice(PUBLIC_URL.length) : url, {
      method: body ? 'POST' : 'GET',
      body,
      headers: { cookie: header(jar) },
      redirect: 'manual',
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) jar.set(name, value);
      else jar.delete(name);
    }
    const location = response.headers.has('location') && new URL(response.headers.get('location'), url).href;
    return { status: response.status, headers: response.headers, text: await response.text(), location };
  }

  /** Goes to the provider as `account`, and gives the address at Cairn that it sends the browser back to. */
  async function toCallback(account, start = `${PUBLIC_URL}/auth/login`) {
    let { location } = await visit(start);
    while (!location.startsWith(PUBLIC_URL)) {
      const body = location.includes('/interaction/') ? new URLSearchParams({ account }) : undefined;
      ({ location } = await visit(location, { body }));
    }
    return location;
  }

  return { visit, toCallback, cookie: () => ({ cookie: header(jars.cairn) }) };
}

let people = 0;

/** Signs a person with these claims in, and gives the API as they call it. */
export async function signIn(server, { sub = `subject-${++people}`, ...claims }: any = {}) {
  server.provider.accounts[sub] = claims;
  const browser = visitor(server);
  const reply = await browser.visit(await browser.toCallback(sub));
  if (reply.status !== 302) throw new Error(reply.text);
  const cookie = browser.cookie();
  return { ...server.as(cookie), sub, cookie, browser, self: await server.read('/users/self', cookie) };
}

/** The API as one person calls it, in each way that a person can. */
export async function waysIn(server, claims) {
  const { sub, cookie, self, ok } = await signIn(server, claims);
  const token = newSecret(SESSION_PREFIX);
  await ok('POST', '/auth/sessions', { token_hash: hashSecret(token) });
  const jwt = await server.provider.sign({ sub, ...claims, exp: 4e9 });
  const as = (headers) => ({ ...server.as(headers), id: self.id });
  return { 'a cookie': as(cookie), 'cairn login': as(bearer(token)), "the provider's JWT": as(bearer(jwt)) };
}

export const verified = (email) => ({ email, email_verified: true });
