import type { Browser, BrowserContextOptions } from 'playwright-core';
import { executablePath, launchChromium } from './chromium.ts';
import { afterTest } from './files.ts';

// Set by the configuration of `npm run test:quick`.
const isWanted = !globalThis.SKIP_BROWSER_TESTS;

if (isWanted && !executablePath) {
  const message = 'no Chromium or Chrome is on PATH or in CHROME_BIN';
  if (process.env.FLATLEAF_REQUIRE_BROWSER) throw new Error(`The browser tests are required, but ${message}.`);
  process.stderr.write(`Skipping browser tests: ${message}.\n`);
}

export const browserTest = isWanted && executablePath ? test : test.skip;

let browser: Browser | undefined;
afterAll(() => browser?.close());

/** Opens a page. Any error in its console, a policy violation included, fails the test, and so does a request to another host. */
export async function openPage(
  url: string,
  { expectedErrors = /(?!)/, ...options }: BrowserContextOptions & { expectedErrors?: RegExp } = {},
) {
  browser ??= await launchChromium();
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    // Drawing each frame of a fade or a scroll in software costs more than the page does.
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  context.setDefaultTimeout(60_000);
  const errors: string[] = [];
  context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  context.on('weberror', (error) => errors.push(String(error.error())));
  context.on(
    'request',
    (request) => /^https?:\/\/(?!127\.0\.0\.1)/.test(request.url()) && errors.push(`asked for ${request.url()}`),
  );
  afterTest(async () => {
    const seen = errors.filter((error) => !expectedErrors.test(error));
    await context.close();
    expect(seen).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

export const PHONE = { viewport: { width: 375, height: 700 } };
