import { after, before } from 'node:test';
import type { Browser, Page } from 'playwright-core';
import { bundle } from '../../scripts/bundle.js';
import { launch, newPage } from './chromium.js';
import { Host } from './host.js';

/** Gives the suite that calls it one page, which has test/page/harness.ts loaded. */
export function useHarness(): { host: Host; page: () => Page } {
  const host = new Host();
  let browser: Browser | undefined;
  let page: Page;
  before(async () => {
    await host.start();
    browser = await launch();
    page = await newPage(browser);
    await page.goto(host.put('index.html', '<!doctype html>'));
    const script = host.put('harness.js', (await bundle('test/page/harness.ts', { minify: false })).code);
    await page.evaluate(`import(${JSON.stringify(script)})`);
  });
  after(async () => {
    await browser?.close();
    host.stop();
  });
  return { host, page: () => page };
}
