import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { usePlayers } from '../support/player.js';
import { needsPrograms } from '../support/programs.js';
import { HIGH, LOW, serveSite } from '../support/sites.js';

/** Enough for the small rendition with its sound. Each costly segment of the large one would take four seconds. */
const SLOW_BITS_PER_SECOND = 30_000;
const LONGEST_STALL_MS = 1000;

declare global {
  var watched: { heights: number[]; pictures: string[]; longestMs: number };
}

/** For the page: notes each size and kind of picture from now on, and the longest wait for an HDR picture. */
function watch(): Promise<void> {
  globalThis.watched = { heights: [player.videoHeight], pictures: [], longestMs: 0 };
  let lastMs = performance.now();
  player.addEventListener('hdrframe', () => {
    watched.longestMs = Math.max(watched.longestMs, performance.now() - lastMs);
    lastMs = performance.now();
    const height = player.shadowRoot?.querySelector('canvas')?.height;
    if (height === player.videoHeight && height !== watched.heights.at(-1)) {
      watched.heights.push(height);
    }
  });
  player.addEventListener('statuschange', () => watched.pictures.push(player.status.reason));
  return player.play();
}

// It runs after the other tests, since a second browser beside it would starve SwiftShader and delay the picture.
describe('a ladder on a line that slows and recovers', needsPrograms(), () => {
  const { host, open } = usePlayers();

  it('switches down and up, in exact HDR and with no stall over a second', async (test) => {
    let slow = false;
    host.lineRate = (path) => {
      slow ||= path.endsWith('video-1-3.m4s');
      return slow ? SLOW_BITS_PER_SECOND : Number.POSITIVE_INFINITY;
    };
    const tab = await open(`${serveSite(host, 'ladder')}master.m3u8`);
    await tab.reaches('hdr', 'preview');
    await tab.page.evaluate(watch);
    await tab.page.waitForFunction(() => watched.heights.length > 1 || player.ended);
    host.lineRate = () => Number.POSITIVE_INFINITY;
    await tab.page.waitForFunction(() => watched.heights.length > 2 || player.ended);

    const { heights, pictures, longestMs } = await tab.page.evaluate(() => watched);
    test.diagnostic(`longest wait for a picture ${longestMs.toFixed(0)} ms`);
    assert.deepEqual({ heights, pictures }, { heights: [HIGH, LOW, HIGH], pictures: [] });
    assert.ok(longestMs < LONGEST_STALL_MS, `${longestMs} ms`);
    assert.ok(await tab.page.evaluate(() => drawn.every(({ exact }) => exact)));
  });
});
