import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { COUNTER, FPS, fixture, PATCH_NITS } from '../support/clips.js';
import { type Player, usePlayers } from '../support/player.js';
import { needsPrograms } from '../support/programs.js';

const WITHOUT_WEBGPU = {
  attributes: 'gain-curve headroom="6"',
  inPage: () => Reflect.deleteProperty(Navigator.prototype, 'gpu'),
};

/** The cd/m² of the four patches, as Chromium draws the plain video for a display with room for them all. */
function patchNits(tab: Player): Promise<number[]> {
  return tab.page.evaluate(() => {
    const context = new OffscreenCanvas(128, 64).getContext('2d', {
      colorType: 'float16',
    }) as OffscreenCanvasRenderingContext2D;
    Object.assign(context, { globalHDRHeadroom: 6 });
    context.drawImage(player.shadowRoot?.querySelector('video') as HTMLVideoElement, 0, 0);
    return [16, 48, 80, 112].map((x) => {
      const signal = context.getImageData(x, 48, 1, 1, { pixelFormat: 'rgba-float16' } as ImageDataSettings).data[1];
      return 203 * ((signal + 0.055) / 1.055) ** 2.4;
    });
  });
}

describe('a file with a gain curve', needsPrograms(), () => {
  const { open } = usePlayers(['--enable-blink-features=CanvasGlobalHDRHeadroom']);
  const file = readFileSync(fixture('gain-curve.mp4'));

  it('is HDR without our decoder, after a seek too, and plays to its end', async () => {
    const tab = await open(file, WITHOUT_WEBGPU);
    await tab.reaches('sdr', 'no-webgpu');
    await tab.seek(80.5 / FPS);
    for (const [i, nits] of (await patchNits(tab)).entries()) {
      assert.ok(Math.abs(nits / PATCH_NITS[i] - 1) < 0.05, `${nits} cd/m2 for ${PATCH_NITS[i]}`);
    }
    assert.match(await tab.page.evaluate(() => `${player.status.message} ${player.src}`), /gain curve.*\.mp4$/);
    await tab.playTo(10);
  });

  it('still gets the exact picture where our decoder runs', async () => {
    const tab = await open(file, { attributes: 'gain-curve view="hdr"' });
    await tab.reaches('hdr', 'preview');
    await tab.seek(40.5 / FPS);
    await tab.shows('HHHH', 40);
  });

  it('plays as plain SDR if it is not fragmented', async () => {
    const tab = await open(readFileSync(COUNTER), WITHOUT_WEBGPU);
    await tab.reaches('sdr', 'no-webgpu');
    await tab.seek(30.5 / FPS);
    assert.ok(Math.max(...(await patchNits(tab))) < 250);
    assert.doesNotMatch(await tab.page.evaluate(() => player.status.message), /gain curve/);
  });
});
