import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { startProvider } from '../auth/oidc/provider.ts';
import { verified, withProvider } from '../auth/oidc/support.ts';
import { table } from '../support/assets.ts';
import { startTokenServer } from '../support/auth.ts';
import { runCairn, spawnCairn } from '../support/cli.ts';
import { createDatabase } from '../support/database.ts';
import { tempFolder } from '../support/folders.ts';
import { PHONE, useBrowser } from './support/browser.ts';
import {
  button,
  eventually,
  expectAccessible,
  expectNoSidewaysScroll,
  field,
  heading,
  link,
  pageOf,
  settled,
  textOf,
} from './support/page.ts';

async function listen(handler = undefined) {
  const http = createServer(handler).listen(0, '127.0.0.1');
  await once(http, 'listening');
  const { port } = http.address() as any;
  return { port, url: `http://127.0.0.1:${port}`, close: () => http.close().closeAllConnections() };
}

// The provider must know Cairn's address before Cairn starts.
const reserved = await listen();
const provider = await startProvider(reserved.url);
const databaseUrl = await createDatabase();
reserved.close();
const server = await startTokenServer(
  databaseUrl,
  withProvider(provider, reserved.url),
  withConfig({ server: { port: reserved.port }, auth: { oidc: { roles: { engineers: 'writer' } } } }),
);
afterAll(() => Promise.all([server.stop(), provider.stop()]));
await server.admin.upsert(table('orders'));
provider.accounts.engineer = { name: 'Data Team', ...verified('data@example.com'), groups: ['engineers'] };

const otherOrigins = [provider.issuer];
const open = useBrowser(server, otherOrigins);

async function signInAtProvider(page, account = 'engineer') {
  await field(page, 'Account').fill(account);
  await button(page, 'Go on').click();
}

async function openSignedIn(path) {
  const page = await open(path);
  await link(page, 'Continue with single sign-on').click();
  await signInAtProvider(page);
  await button(page, 'Account: Data Team').waitFor();
  return page;
}

it('signs in at the provider, returns to the shared page, writes as the person, and signs out', async () => {
  const page = await openSignedIn(pageOf('orders', '?x=a%26b'));
  expect(page.url()).toBe(server.url + pageOf('orders', '?x=a%26b'));
  expect(await page.evaluate('document.cookie + localStorage.length + sessionStorage.length')).toBe('00');
  await button(page, 'Star').click();
  await eventually(() => server.admin.read('/assets/orders/stargazers')).toMatchObject([
    { email: 'data@example.com' },
  ]);

  await button(page, 'Account: Data Team').click();
  await textOf(page.getByRole('dialog')).toMatch(/writer[\s\S]*data@example.com/);
  await button(page, 'Sign out').click();
  await link(page, 'Continue with single sign-on').waitFor();
  await expectAccessible(page);
  expect(await server.admin.read('/auth/sessions')).toEqual([]);
  expect(await page.context().cookies(server.url)).toEqual([]);
});

it('returns to the sign-in when an admin ends the session, and still takes a secret', async () => {
  const page = await openSignedIn(pageOf('orders'));
  await settled(page);
  await server.admin.ok('DELETE', '/auth/sessions?person=data@example.com');
  await link(page, 'Impact').click();
  await button(page, "Use a service user's secret").click();
  await field(page, 'Secret').fill(server.admin.secret);
  await button(page, 'Sign in').click();
  await button(page, 'Account: admin').waitFor();
});

it("lets an admin see who is signed in, and end a person's sessions", async () => {
  await openSignedIn('/');
  const page = await open('/admin/sessions');
  await button(page, "Use a service user's secret").click();
  await field(page, 'Secret').fill(server.admin.secret);
  await button(page, 'Sign in').click();
  await button(page, 'Sign out Data Team').click();
  await button(page, 'Sign out').click();
  await page.getByText('No one is signed in').waitFor();
});

it('says why the provider refused, and leads back', async () => {
  const page = await open('/', PHONE);
  await link(page, 'Continue with single sign-on').click();
  await signInAtProvider(page, '<i>stranger</i>');
  await textOf(page.getByRole('alert')).toContain('<i>stranger</i> is not assigned');
  await expectAccessible(page);
  await expectNoSidewaysScroll(page);
  await link(page, 'Back to Cairn').click();
  await heading(page, 'Sign in').waitFor();
});

it("refuses another page's form on the same site, to which SameSite would give the cookie", async () => {
  const form = `<form method="post" action="${server.url}/v1beta1/auth/logout"><button>Send</button></form>`;
  const neighbour = await listen((_request, response) =>
    response.setHeader('content-type', 'text/html').end(form),
  );
  onTestFinished(neighbour.close);
  otherOrigins.push(neighbour.url);
  const page = await openSignedIn('/');
  await page.goto(neighbour.url);
  await button(page, 'Send').click();
  await textOf(page.locator('body')).toContain("only Cairn's own pages");
  await page.goto('/');
  await button(page, 'Account: Data Team').waitFor();
});

it('signs the command line in, by the address that it prints where there is no browser', async () => {
  const noDesktop = {
    BROWSER: '',
    DISPLAY: '',
    WAYLAND_DISPLAY: '',
    WSL_DISTRO_NAME: '',
    SSH_CONNECTION: 'remote',
  };
  const env = { ...noDesktop, XDG_CONFIG_HOME: tempFolder(), CAIRN_URL: server.url };
  const login = spawnCairn(['login'], { env });
  onTestFinished(() => void login.child.kill());
  await eventually(() => login.output.stderr).toMatch(/http\S+\n/);

  const page = await open(/http\S+/.exec(login.output.stderr)[0], PHONE);
  await signInAtProvider(page);
  await textOf(page.getByRole('main')).toContain(/the code (\S+):/.exec(login.output.stderr)[1]);
  await expectAccessible(page);
  await expectNoSidewaysScroll(page);
  await button(page, 'Approve').click();
  await textOf(page.getByRole('status')).toContain('signed in');
  expect(await login.exited).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('as data@example.com, with the role writer'),
  });
  expect((await runCairn(['asset', 'list'], { env })).stdout).toContain('orders');
});
