import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { useServer } from '../../support/server.ts';

const api = useServer();

test('openapi.yaml is what the server serves (npm run openapi rewrites it)', async () => {
  const { status, text } = await api.get('/openapi.yaml');
  expect(status).toBe(200);
  await expect(text).toMatchFileSnapshot('../../../openapi.yaml');
});

test('every operation has a summary and a name of its own', async () => {
  const { paths } = parse((await api.get('/openapi.yaml')).text);
  const operations: any[] = Object.values(paths).flatMap(Object.values);
  expect(operations.filter(({ summary, operationId }) => !summary || !operationId)).toEqual([]);
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
});

test('/docs loads everything from the server itself', async () => {
  const page = await fetch(`${api.url}/docs`);
  const links = [...(await page.text()).matchAll(/(?:src|href)="([^"]+)"/g)].map(
    ([, link]) => new URL(link, page.url),
  );
  expect(links.length).toBeGreaterThan(2);
  for (const link of links) {
    expect(link.origin).toBe(api.url);
    const reply = await fetch(link);
    expect([reply.status, (await reply.text()).length > 0]).toEqual([200, true]);
  }
});
