import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { after, afterEach, before } from 'node:test';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { bundlePlayer } from '../../scripts/bundle.js';
import type { DuoluxVideoElement, HdrFrameDetail, PictureStatus } from '../../src/index.js';
import { addWorkerScript, launch, newPage } from './chromium.js';
import { PATCH_NITS } from './clips.js';
import { Host, type Quirks } from './host.js';

declare global {
  var player: DuoluxVideoElement;
  /** Every `hdrframe` so far, and the type of each of some other events. */
  var drawn: HdrFrameDetail[];
  var events: string[];
}

/** Dark enough for the brightest patch to need no fit on an SDR display, and to look unlike the base. */
const EXPOSURE = -4;
const HDR_GREYS = PATCH_NITS.map((nits) => 255 * (1.055 * ((nits * 2 ** EXPOSURE) / 203) ** (1 / 2.4) - 0.055));

export interface Setup {
  readonly attributes?: string;
  readonly children?: string;
  readonly quirks?: Quirks;
  readonly context?: BrowserContextOptions;
  /** Run before the player's own code, to stand in for another browser or device. */
  readonly inPage?: () => void;
  readonly inWorker?: (() => void) | string;
}

/** A page with one player at its top left. */
export class Player {
  constructor(readonly page: Page) {}

  async reaches(picture: PictureStatus['picture'], reason: PictureStatus['reason']): Promise<void> {
    const wanted = `${picture} ${reason}`;
    await this.page
      .waitForFunction((wanted) => `${player.status.picture} ${player.status.reason}` === wanted, wanted)
      .catch(async () => assert.fail(`Not ${wanted}, but ${await this.page.evaluate(() => player.status.reason)}.`));
  }

  async seek(seconds: number): Promise<void> {
    const before = await this.page.evaluate((seconds) => {
      player.currentTime = seconds;
      return events.length;
    }, seconds);
    await this.page.waitForFunction((before) => events.includes('seeked', before) && !player.seeking, before);
  }

  async playTo(seconds: number): Promise<void> {
    await this.page.evaluate(() => player.play());
    await this.page.waitForFunction((seconds) => player.currentTime >= seconds || player.ended, seconds);
  }

  /** The green of each pixel of a screenshot. */
  async screen(): Promise<(x: number, y: number) => number> {
    const png = await this.page.screenshot();
    const args = ['-v', 'error', '-i', '-', '-pix_fmt', 'rgb24', '-f', 'rawvideo', '-'];
    const rgb = execFileSync('ffmpeg', args, { input: png, maxBuffer: 2 ** 24 });
    return (x, y) => rgb[3 * (y * png.readUInt32BE(16) + x) + 1];
  }

  /** Which picture each patch of counter.mp4 is from, and the frame's number, as a screenshot has them. */
  async looks(): Promise<{ patches: string; frame: number }> {
    const at = await this.screen();
    const patches = HDR_GREYS.map((grey, i) => {
      const seen = at(32 + 64 * i, 104);
      return Math.abs(seen - grey) <= 2 ? 'H' : seen > grey + 10 ? 'S' : '?';
    });
    const bits = Array.from({ length: 8 }, (_, bit) => Number(at(16 + 32 * bit, 24) > 80) << bit);
    return { patches: patches.join(''), frame: bits.reduce((sum, bit) => sum + bit) };
  }

  /** Waits until the screen shows that frame of counter.mp4, with each patch in HDR (H) or in SDR (S). */
  async shows(patches: string, frame: number): Promise<void> {
    let seen = await this.looks();
    for (let tries = 0; tries < 30 && (seen.patches !== patches || seen.frame !== frame); tries++) {
      seen = await this.looks();
    }
    assert.deepEqual(seen, { patches, frame });
  }
}

function pageFor(url: string, { attributes = 'view="hdr"', children = '' }: Setup): string {
  return `<!doctype html><body style="margin: 0; background: #f0f">
    <duolux-video id="player" ${attributes} width="256" src="${url}" exposure="${EXPOSURE}">${children}</duolux-video>
    <script>
      drawn = [];
      events = [];
      player.addEventListener('hdrframe', ({ detail }) => drawn.push(detail));
      for (const type of ['loadedmetadata', 'play', 'pause', 'seeking', 'seeked', 'ended', 'volumechange', 'error']) {
        player.addEventListener(type, () => events.push(type));
      }
    </script>
    <script type="module" src="duolux-player.js"></script>`;
}

/** Gives the suite that calls it a browser. A test fails if its page throws anything that is not caught. */
export function usePlayers(flags: readonly string[] = []): {
  host: Host;
  /** `file` is a video's bytes, or its address. */
  open(file: Buffer | string | undefined, setup?: Setup): Promise<Player>;
} {
  const host = new Host();
  const uncaught: Error[] = [];
  let browser: Browser;
  let clips = 0;
  before(async () => {
    await host.start();
    host.put('duolux-player.js', (await bundlePlayer()).code);
    browser = await launch(flags);
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    assert.deepEqual(uncaught.splice(0), []);
  });
  after(async () => {
    await browser?.close();
    host.stop();
  });

  async function open(file: Buffer | string | undefined, setup: Setup = {}): Promise<Player> {
    const page = await newPage(browser, setup.context);
    page.on('pageerror', (error) => uncaught.push(error));
    if (setup.inPage) {
      await page.addInitScript(setup.inPage);
    }
    if (setup.inWorker) {
      await addWorkerScript(page, setup.inWorker);
    }
    const url = Buffer.isBuffer(file) ? host.put(`${clips++}.mp4`, file, setup.quirks) : (file ?? 'missing.mp4');
    await page.goto(host.put('index.html', pageFor(url, setup)));
    return new Player(page);
  }
  return { host, open };
}
