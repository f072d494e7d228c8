import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { findChromium } from './chromium.ts';
import { PATIENCE } from './page.ts';

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

/**
 * A Chromium for the enclosing file, and a function that opens a page of `server` in a new profile.
 * The test fails if that page throws, breaks its content security policy or calls a host that is not in `otherOrigins`.
 */
export function useBrowser(server, otherOrigins = []) {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic'],
    });
  });
  afterAll(() => browser?.close());

  return async function open(path, options = {}) {
    const page = await browser.newPage({
      baseURL: server.url,
      locale: 'en-US',
      timezoneId: 'Asia/Kolkata',
      ...options,
    });
    const problems = [];
    const requests: string[] = [];
    page.setDefaultTimeout(PATIENCE);
    page.on('pageerror', (error) => problems.push(error.stack));
    page.on('request', (request) => requests.push(request.url()));
    page.on('console', (message) => {
      // The browser logs every 4xx, which some tests ask for.
      const isRefusal = message.text().startsWith('Failed to load resource');
      if (message.type() === 'error' && !isRefusal) problems.push(message.text());
    });
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
      // The browser's own date picker draws its icon from a data: URL.
      const allowed = ['data:', ...[server.url, ...otherOrigins].map((origin) => `${origin}/`)];
      expect(requests.filter((url) => !allowed.some((start) => url.startsWith(start)))).toEqual([]);
    });
    await page.goto(path);
    return Object.assign(page, { requested: requests });
  };
}
