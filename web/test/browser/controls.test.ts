import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { COUNTER, looped, remuxed } from '../support/clips.js';
import { usePlayers } from '../support/player.js';
import { ffmpeg, needsPrograms } from '../support/programs.js';
import { vector } from '../support/vectors.js';

describe('the controls', needsPrograms(), () => {
  const { host, open } = usePlayers();
  const counter = readFileSync(COUNTER);
  const phone = { attributes: 'controls style="width: 100%"', context: { viewport: { width: 320, height: 240 } } };

  it('start in SDR on an SDR display, say why, and switch the picture', async () => {
    const tab = await open(counter, phone);
    const { page } = tab;
    await tab.reaches('sdr', 'sdr-display');
    assert.equal(await page.locator('#top #status').textContent(), 'SDRThis is an SDR display.');
    await page.getByRole('button', { name: 'HDR' }).click();
    await tab.reaches('hdr', 'preview');
    assert.equal(await page.getByRole('button', { pressed: true }).textContent(), 'HDR');
    await page.getByRole('button', { name: 'SDR' }).press('Space');
    await tab.reaches('sdr', 'chosen');
    await page.getByLabel('Exposure').press('ArrowRight');
    await tab.reaches('hdr', 'preview');
    assert.deepEqual(await page.evaluate(() => [player.exposure, player.currentTime, player.paused]), [-3.75, 0, true]);
  });

  it('all fit on a phone', async () => {
    const tab = await open(counter, phone);
    await tab.page.waitForFunction(() => player.readyState >= 2);
    const boxes = await Promise.all(
      (await tab.page.locator('button, #exposure, media-control-bar > :visible').all()).map((it) => it.boundingBox()),
    );
    assert.ok(boxes.length >= 9);
    assert.deepEqual(
      boxes.filter((box) => !box || box.x < 0 || box.x + box.width > 320 || box.y + box.height > 160),
      [],
    );
  });

  it('split the picture where the handle is', async () => {
    const tab = await open(counter, { attributes: 'view="split"' });
    await tab.shows('SSHH', 0);
    await tab.page.mouse.move(128, 64);
    await tab.page.mouse.down();
    await tab.page.mouse.move(192, 64);
    await tab.page.mouse.up();
    await tab.shows('SSSH', 0);
  });

  it('answer the keyboard', async () => {
    const { page } = await open(looped(COUNTER, 30), { attributes: 'controls view="hdr"' });
    await page.waitForFunction(() => drawn.length > 0);
    await page.keyboard.press('Tab');
    const keys = {
      k: () => events.includes('play'),
      Space: () => events.includes('pause'),
      ArrowDown: () => player.volume < 1,
      m: () => player.muted,
      ArrowRight: () => events.includes('seeked') && player.currentTime >= 10,
      f: () => document.fullscreenElement === player,
    };
    for (const [key, hasWorked] of Object.entries(keys)) {
      assert.equal(await page.evaluate(hasWorked), false, key);
      await page.keyboard.press(key);
      await page.waitForFunction(hasWorked);
    }
  });

  it('draw captions over the HDR picture, as text', async () => {
    const url = host.put('cues.vtt', 'WEBVTT\n\n00:01.000 --> 00:02.000\n<i>One</i> &lt;b&gt;<img src=x>\n');
    const children = `<track src="${url}" kind="captions" srclang="en" label="English" default>`;
    const tab = await open(counter, { attributes: 'controls view="hdr" style="width: 400px"', children });
    await tab.reaches('hdr', 'preview');
    await tab.seek(1.5);
    const cue = tab.page.locator('#captions p');
    assert.equal(await cue.innerHTML(), '<i>One</i> &lt;b&gt;');
    await tab.page.locator('media-captions-button').click();
    await cue.waitFor({ state: 'detached' });
  });

  it('keep a poster uncovered until play begins', async () => {
    const poster = `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='128' height='64' style='background:white'/>`;
    const tab = await open(counter, { attributes: `view="hdr" poster="${poster}"` });
    await tab.reaches('hdr', 'preview');
    await tab.shows('SSSS', 255);
    await tab.seek(1);
    await tab.shows('HHHH', 24);
  });
});

describe('the shape of the picture', needsPrograms(), () => {
  const { open } = usePlayers();
  const square = { attributes: 'view="hdr" style="width: 200px; height: 200px"' };

  it('follows the pixel aspect', async () => {
    const tab = await open(remuxed(['-aspect', '4:1']), square);
    await tab.reaches('hdr', 'preview');
    assert.deepEqual(await tab.page.locator('canvas').boundingBox(), { x: 0, y: 75, width: 200, height: 50 });
  });

  it("follows the header's orientation, with the pixel aspect turned too", async () => {
    const wide = ffmpeg(['-i', vector('orientations').path, '-c', 'copy', '-aspect', '4:1'], 'clip.mp4');
    const tab = await open(wide, square);
    await tab.reaches('hdr', 'preview');
    await tab.seek(await tab.page.evaluate(() => player.duration));
    await tab.page.waitForFunction(() => drawn.length > 1);
    const canvas = tab.page.locator('canvas');
    const stored = await canvas.evaluate(({ width, height }: HTMLCanvasElement) => width / height);
    const { width = 0, height = 0 } = (await canvas.boundingBox()) ?? {};
    assert.ok(stored < 1 && height === 200 && Math.abs(width - 100 * stored) < 0.1, `${stored} ${width} ${height}`);
  });
});

describe('on an HDR display', needsPrograms(), () => {
  const { open } = usePlayers(['--force-color-profile=hdr10']);

  it('HDR comes on by itself, with no exposure slider', async () => {
    const tab = await open(readFileSync(COUNTER), { attributes: 'controls' });
    await tab.reaches('hdr', 'hdr-display');
    assert.equal(await tab.page.getByLabel('Exposure').isVisible(), false);
  });

  it('highlights are fitted to the headroom that the browser states, as it changes', async () => {
    const tab = await open(readFileSync(COUNTER), {
      attributes: '',
      inPage: () => {
        const currentScreen = Object.assign(new EventTarget(), { hdrHeadroom: 2 });
        const details = Object.assign(new EventTarget(), { currentScreen, screens: [currentScreen] });
        Object.assign(globalThis, { currentScreen, getScreenDetails: async () => details });
        Object.assign(navigator.permissions, { query: async () => ({ state: 'granted' }) });
      },
    });
    await tab.reaches('hdr', 'fitted');
    await tab.page.evaluate(
      `currentScreen.hdrHeadroom = 0; currentScreen.dispatchEvent(new Event('hdrheadroomchange'))`,
    );
    await tab.reaches('sdr', 'sdr-display');
  });
});
