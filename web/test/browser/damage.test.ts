import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { FPS, remuxed, withBrokenSlice, withPayloads } from '../support/clips.js';
import { usePlayers } from '../support/player.js';
import { ffmpeg, needsPrograms } from '../support/programs.js';

const withBadPayload = (damaged: number): Buffer =>
  withPayloads((payload, index) => index === damaged && payload.fill(0x55, 1, 5));

describe('a damaged file', needsPrograms(), () => {
  const { open } = usePlayers();

  it('gives marked estimates from a bad payload to the next keyframe', async () => {
    const tab = await open(withBadPayload(33));
    await tab.reaches('hdr', 'preview');
    await tab.seek(40.5 / FPS);
    await tab.reaches('hdr', 'estimate');
    // An estimate is near the HDR picture, and need not match it in every patch.
    const { frame, patches } = await tab.looks();
    assert.ok(frame === 40 && /^H*\??H*$/.test(patches), `${frame} ${patches}`);
    await tab.playTo(2.3);
    await tab.reaches('hdr', 'preview');
    const frames = await tab.page.evaluate(() => drawn.slice(1));
    assert.deepEqual(
      frames.map((frame) => frame.exact),
      frames.map((frame) => frame.time >= 2),
    );
  });

  it('shows SDR until the first sound keyframe', async () => {
    const tab = await open(withBadPayload(0));
    await tab.reaches('sdr', 'damaged');
    await tab.shows('SSSS', 0);
    await tab.playTo(1);
    await tab.reaches('hdr', 'preview');
  });

  it('plays on past a base picture that cannot be decoded', async () => {
    const tab = await open(withBrokenSlice(30));
    await tab.reaches('hdr', 'preview');
    await tab.page.evaluate(() => player.play());
    await tab.page.waitForFunction(() => drawn.some(({ time, exact }) => time > 2.6 && exact));
    assert.deepEqual(await tab.page.evaluate(() => [player.paused, player.error, events.includes('error')]), [
      false,
      null,
      false,
    ]);
  });

  it('plays up to where it is cut short', async () => {
    const whole = remuxed(['-movflags', 'faststart']);
    const tab = await open(whole.subarray(0, Math.round(0.6 * whole.length)));
    await tab.shows('HHHH', 0);
    await tab.page.evaluate(() => player.play());
    await tab.page.waitForFunction(() => events.includes('error') || events.includes('ended'));
    assert.ok(await tab.page.evaluate(() => drawn.some(({ time }) => time > 1) && drawn.every(({ exact }) => exact)));
  });
});

describe('a sentence takes the place', needsPrograms(), () => {
  const { open } = usePlayers();
  const cases = {
    'a missing file': [() => undefined, 'The video was not found.'],
    'a foreign file': [() => Buffer.from('<p>Not a video.'), 'This file is not a video that this browser can play.'],
    'a file of sound alone': [
      () => ffmpeg(['-f', 'lavfi', '-i', 'sine=d=1'], 'sound.mp4'),
      'This file has no picture that this browser can show.',
    ],
  } as const;
  for (const [name, [make, sentence]] of Object.entries(cases)) {
    it(`of ${name}`, async () => {
      const { page } = await open(make(), { attributes: 'controls' });
      assert.equal(await page.getByRole('alert').textContent(), sentence);
      assert.equal(await page.getByRole('button').count(), 0);
    });
  }
});
