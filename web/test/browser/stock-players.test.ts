import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import type { Browser, Page } from 'playwright-core';
import { ROOT } from '../../scripts/bundle.js';
import { launch, newPage } from '../support/chromium.js';
import { PATCH_NITS } from '../support/clips.js';
import { patchNits } from '../support/gain.js';
import { Host } from '../support/host.js';
import { needsPrograms } from '../support/programs.js';
import { HIGH, LADDER_FPS, LADDER_SECONDS, LOW, listenTo, serveSite } from '../support/sites.js';

declare global {
  var video: HTMLVideoElement;
  var faults: string[];
  /** Makes the stock player go over to the rendition of that height at once. */
  var choose: (height: number) => void;
  /** The languages of the sounds, and then of the subtitles. */
  var languages: () => string[];
}

const HLS_JS = {
  script: 'hls.js/dist/hls.min.js',
  start: `const hls = new Hls();
    hls.on(Hls.Events.ERROR, (_, { fatal, details }) => fatal && faults.push(details));
    choose = (height) => { hls.currentLevel = hls.levels.findIndex((level) => level.height === height); };
    languages = () => [...hls.audioTracks, ...hls.subtitleTracks].map(({ lang }) => lang);
    hls.loadSource(url);
    hls.attachMedia(video);`,
};
const SHAKA = {
  script: 'shaka-player/dist/shaka-player.compiled.js',
  start: `const stock = new shaka.Player();
    stock.addEventListener('error', ({ detail }) => faults.push(String(detail.code)));
    choose = (height) => {
      stock.configure('abr.enabled', false);
      stock.selectVideoTrack(stock.getVideoTracks().find((track) => track.height === height), true);
    };
    languages = () => [...stock.getAudioTracks(), ...stock.getTextTracks()].map(({ language }) => language);
    stock.attach(video)
      .then(() => stock.load(url))
      .then(() => stock.selectTextTrack(stock.getTextTracks()[0]), ({ code }) => faults.push(String(code)));`,
};
const CASES = [
  ['hls.js', HLS_JS, 'master.m3u8'],
  ['Shaka Player', SHAKA, 'master.m3u8'],
  ['Shaka Player', SHAKA, 'manifest.mpd'],
] as const;

describe('a site in players that are not ours', needsPrograms(), () => {
  const host = new Host();
  let browser: Browser;
  before(async () => {
    await host.start();
    browser = await launch(['--enable-blink-features=CanvasGlobalHDRHeadroom']);
  });
  after(async () => {
    await browser?.close();
    host.stop();
  });

  async function open({ script, start }: typeof HLS_JS, url: string): Promise<Page> {
    const page = await newPage(browser);
    const code = host.put('stock.js', readFileSync(join(ROOT, 'node_modules', script)));
    const markup = `<!doctype html><video id="video"></video><script src="${code}"></script>
      <script>faults = []; const url = '${url}'; ${start}</script>`;
    await page.goto(host.put('index.html', markup));
    await page.waitForFunction(() => video.readyState >= video.HAVE_CURRENT_DATA || faults.length > 0);
    assert.deepEqual(await page.evaluate(() => faults), []);
    return page;
  }

  /** The number in the bars of the picture that is on show at a time. */
  function frameAt(page: Page, seconds: number): Promise<number> {
    return page.evaluate(async (seconds) => {
      video.pause();
      video.currentTime = seconds;
      await new Promise((resolve) => video.addEventListener('seeked', resolve));
      const context = new OffscreenCanvas(128, 64).getContext('2d') as OffscreenCanvasRenderingContext2D;
      context.drawImage(video, 0, 0, 128, 64);
      const bits = Array.from({ length: 8 }, (_, bit) => context.getImageData(8 + 16 * bit, 8, 1, 1).data[1] > 128);
      return bits.reduce((sum, lit, bit) => sum + (Number(lit) << bit), 0);
    }, seconds);
  }

  for (const [name, stock, manifest] of CASES) {
    it(`plays in ${name} from ${manifest}, with sound and subtitles, in both sizes and to its end`, async () => {
      const page = await open(stock, serveSite(host, 'ladder') + manifest);
      await page.evaluate(`(${listenTo})(video)`);
      assert.deepEqual(await page.evaluate(() => languages()), ['en', 'de', 'fr']);
      for (const height of [LOW, HIGH]) {
        await page.evaluate((height) => {
          choose(height);
          return video.play();
        }, height);
        await page.waitForFunction((height) => video.videoHeight === height && Math.abs(pitch() - 400) < 30, height);
      }
      await page.evaluate(() => Array.from(video.textTracks, (track) => Object.assign(track, { mode: 'showing' })));
      await page.waitForFunction(() =>
        Array.from(video.textTracks).some(({ activeCues }) => /Un.*deux/.test((activeCues?.[0] as VTTCue)?.text)),
      );
      assert.equal(await frameAt(page, 126.5 / LADDER_FPS), 126);
      await page.evaluate(() => video.play());
      await page.waitForFunction(() => video.ended);
      assert.ok(Math.abs((await page.evaluate(() => video.duration)) - LADDER_SECONDS) < 0.1);
      assert.deepEqual(await page.evaluate(() => faults), []);
      await page.close();
    });

    it(`is HDR by its gain curve in ${name} from ${manifest}`, async () => {
      const page = await open(stock, serveSite(host, 'gain-curve') + manifest);
      await frameAt(page, 3);
      for (const [i, nits] of (await patchNits(page)).entries()) {
        assert.ok(Math.abs(nits / PATCH_NITS[i] - 1) < 0.05, `${nits} cd/m2 for ${PATCH_NITS[i]}`);
      }
      await page.close();
    });
  }
});
