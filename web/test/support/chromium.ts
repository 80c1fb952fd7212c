import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { CHROMIUM } from './programs.js';

/** WebGPU runs on the processor, through SwiftShader, so that results are the same with or without a GPU. */
const FLAGS = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--autoplay-policy=no-user-gesture-required',
  '--disable-background-networking',
  '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** tsx wraps functions in a call of this, and some of them are then sent to the browser. */
const NAME_HELPER = 'globalThis.__name = (value) => value;';

export function launch(flags: readonly string[] = []): Promise<Browser> {
  return chromium.launch({
    executablePath: CHROMIUM ?? 'chromium',
    // Chromium will not start as root with its sandbox.
    chromiumSandbox: process.getuid?.() !== 0,
    args: [...FLAGS, ...flags],
  });
}

export async function newPage(browser: Browser, options: BrowserContextOptions = {}): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 400, height: 240 }, ...options });
  await page.addInitScript(NAME_HELPER);
  return page;
}

/** Runs a function in the player's worker before its own code. That is made from a Blob, so it is put in front. */
export async function addWorkerScript(page: Page, script: (() => void) | string): Promise<void> {
  await page.addInitScript((prelude) => {
    globalThis.Blob = class extends Blob {
      constructor(parts: BlobPart[] = [], options?: BlobPropertyBag) {
        super(options?.type === 'text/javascript' ? [prelude, ...parts] : parts, options);
      }
    };
  }, `${NAME_HELPER} (${script})();`);
}
