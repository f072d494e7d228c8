import axe from 'axe-core';
import { expect } from 'vitest';

/** Generous, because no test measures speed. */
export const PATIENCE = 45_000;

export const pageOf = (urn, rest = '') => `/asset/${encodeURIComponent(urn)}${rest}`;

const byRole = (role) => (scope, name) => scope.getByRole(role, { name, exact: true });
export const button = byRole('button');
export const link = byRole('link');
export const region = byRole('region');
export const heading = byRole('heading');
export const field = (scope, label) => scope.getByLabel(label, { exact: true });

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE });
export const textOf = (locator) => eventually(async () => (await locator.allInnerTexts()).join('\n'));
export const textsOf = (locator) => eventually(() => locator.allInnerTexts());

/** The names in the lineage graph, sorted. */
export const drawnNames = (page) =>
  eventually(async () => (await page.locator('.box-head strong').allTextContents()).sort());

export const resultNames = (page) => textsOf(page.getByRole('list', { name: 'Results' }).locator('strong'));

/** Waits until the page has drawn all that it asked for. */
export async function settled(page) {
  await page.locator('h1, .empty').first().waitFor({ state: 'attached' });
  await eventually(() => page.locator('.loading, [aria-busy=true]').count()).toBe(0);
}

export async function expectAccessible(page) {
  await settled(page);
  if (await page.evaluate('!window.axe')) await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  const found = serious.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
  );
  expect(found, found.join('\n')).toEqual([]);
}

export async function expectNoSidewaysScroll(page) {
  await settled(page);
  const width = await page.evaluate('document.documentElement.scrollWidth');
  expect(width, page.url()).toBeLessThanOrEqual(page.viewportSize().width);
}

/** Accessible in light, in dark and at phone width, where it also fits. It leaves the page as it was. */
export async function expectUsable(page) {
  const viewport = page.viewportSize();
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: 'light' });
  await expectAccessible(page);
  await page.setViewportSize({ width: 360, height: 740 });
  await expectAccessible(page);
  await expectNoSidewaysScroll(page);
  await page.setViewportSize(viewport);
}
