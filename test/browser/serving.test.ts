import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { ref, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { useBrowser } from './support/browser.ts';
import {
  button,
  drawnNames,
  expectAccessible,
  heading,
  link,
  pageOf,
  region,
  resultNames,
  settled,
  textOf,
} from './support/page.ts';

describe('an empty catalog', () => {
  const server = useServer();
  const open = useBrowser(server);

  it('shows how to load something, with a request that works', async () => {
    const page = await open('/');
    await heading(page, 'The catalog is empty').waitFor();
    await expectAccessible(page);
    const command = await page.locator('pre', { hasText: 'curl' }).innerText();
    const [, url, body] = /-X PATCH (\S+).* -d '(.*)'/s.exec(command);
    const headers = { 'content-type': 'application/x-www-form-urlencoded' }; // as curl -d sends
    expect((await fetch(url, { method: 'PATCH', headers, body })).status).toBe(200);
    await page.reload();
    await link(page, 'postgres 1').click();
    await resultNames(page).toEqual(['orders']);
  });
});

describe('a busy catalog', () => {
  const server = useServer();
  const open = useBrowser(server);

  it('finds a breaking change behind more events than the server reads for one page', async () => {
    await server.upsert(table('dropped'));
    await server.ok('DELETE', '/assets/dropped');
    await server.ok('POST', '/assets/batch', {
      items: Array.from({ length: 5000 }, () => ({ asset: table() })),
    });
    const page = await open('/?breaking=true');
    await textOf(region(page, 'Recent changes')).toMatch(/dropped.*Deleted/s);
  });
});

describe('a catalog', () => {
  const server = useServer();
  const open = useBrowser(server);

  it('loads under 200 kB of gzipped script first, and the graph on demand', async () => {
    await server.upsert(table('orders'), { upstreams: [ref('carts')] });
    const page = await open('/?all=true');
    await resultNames(page).toContain('orders');
    const scripts = () => page.requested.filter((url) => url.endsWith('.js'));
    const first = scripts();
    let bytes = 0;
    for (const url of first) bytes += gzipSync(await (await fetch(url)).text()).length;
    expect(bytes).toBeGreaterThan(0);
    expect(bytes).toBeLessThan(200_000);
    expect(first.join()).not.toContain('lineage');

    await page.getByRole('list', { name: 'Results' }).getByRole('link', { name: 'orders' }).click();
    await link(page, 'Lineage').click();
    await drawnNames(page).toEqual(['carts', 'orders']);
    expect(scripts().join()).toContain('lineage');
  });

  it('serves pages under a strict policy, and their files compressed and cached for good', async () => {
    const page = await fetch(server.url + pageOf('any/urn', '/history'));
    const policy = page.headers.get('content-security-policy');
    expect(policy).toContain("default-src 'none'; script-src 'self'; style-src 'self'");
    expect(policy).not.toMatch(/unsafe|\*|data:/);
    expect(page.headers.get('cache-control')).toContain('no-cache');

    const script = await fetch(server.url + /src="([^"]+\.js)"/.exec(await page.text())[1]);
    await script.arrayBuffer();
    expect(script.headers.get('content-encoding')).toBe('gzip');
    expect(script.headers.get('cache-control')).toContain('immutable');
  });

  it.each(['/static/missing.js', '/v1beta1/asets'])("leaves %s to the API's 404", async (path) => {
    const reply = await fetch(server.url + path);
    expect(await reply.json()).toMatchObject({ code: 5 });
  });

  it.each([
    [pageOf('missing'), 'There is no such asset'],
    [pageOf('missing', '/nonsense'), 'There is no such page'],
  ])('says what is wrong with %s', async (path, message) => {
    await textOf((await open(path)).locator('main')).toContain(message);
  });

  it('shows that it is loading, then that the server is out of reach, and tries again', async () => {
    await server.upsert(table('flaky'));
    const page = await open(pageOf('flaky'));
    await settled(page);
    const held = new Promise<any>((resolve) =>
      page.route('**/v1beta1/assets/*/impact*', resolve, { times: 1 }),
    );
    await link(page, 'Impact').click();
    await page.getByRole('status').getByText('Loading').waitFor({ state: 'attached' });

    const request = await held;
    await page.context().setOffline(true);
    await request.abort();
    await textOf(page.getByRole('alert')).toMatch(/no answer/i);
    await page.context().setOffline(false);
    await button(page, 'Try again').click();
    await page.getByText('Nothing downstream').waitFor();
  });
});
