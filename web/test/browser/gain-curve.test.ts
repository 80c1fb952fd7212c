import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { COUNTER, FPS, fixture, PATCH_NITS } from '../support/clips.js';
import { patchNits } from '../support/gain.js';
import { usePlayers } from '../support/player.js';
import { needsPrograms } from '../support/programs.js';
import { serveSite } from '../support/sites.js';

const WITHOUT_WEBGPU = {
  attributes: 'gain-curve headroom="6"',
  inPage: () => Reflect.deleteProperty(Navigator.prototype, 'gpu'),
};

describe('a file with a gain curve', needsPrograms(), () => {
  const { host, open } = usePlayers(['--enable-blink-features=CanvasGlobalHDRHeadroom']);
  const file = readFileSync(fixture('gain-curve.mp4'));

  for (const kind of ['file', 'site']) {
    it(`is HDR without our decoder as a ${kind}, after a seek too, and plays to its end`, async () => {
      const tab = await open(kind === 'file' ? file : `${serveSite(host, 'gain-curve')}master.m3u8`, WITHOUT_WEBGPU);
      await tab.reaches('sdr', 'no-webgpu');
      await tab.seek(80.5 / FPS);
      for (const [i, nits] of (await patchNits(tab.page)).entries()) {
        assert.ok(Math.abs(nits / PATCH_NITS[i] - 1) < 0.05, `${nits} cd/m2 for ${PATCH_NITS[i]}`);
      }
      assert.match(await tab.page.evaluate(() => `${player.status.message} ${player.src}`), /gain curve.*\.m(p4|3u8)$/);
      await tab.playTo(10);
    });
  }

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
    assert.ok(Math.max(...(await patchNits(tab.page))) < 250);
    assert.doesNotMatch(await tab.page.evaluate(() => player.status.message), /gain curve/);
  });
});
