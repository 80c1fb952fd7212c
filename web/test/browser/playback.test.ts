import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { COUNTER, FPS, fixture, looped, remuxed } from '../support/clips.js';
import { usePlayers } from '../support/player.js';
import { needsPrograms } from '../support/programs.js';
import { stallAtOneSecond } from '../support/stall.js';
import { vector } from '../support/vectors.js';

describe('playback', needsPrograms(), () => {
  const { host, open } = usePlayers();
  const counter = readFileSync(COUNTER);

  it('shows the first frame with no click, plays, and pauses on the frame of its time', async () => {
    const tab = await open(counter);
    await tab.shows('HHHH', 0);
    await tab.playTo(1.2);
    await tab.page.evaluate(() => player.pause());
    await tab.page.waitForFunction(() => events.includes('pause'));
    const { time, frames, seen } = await tab.page.evaluate(() => ({
      time: player.currentTime,
      frames: drawn,
      seen: events,
    }));
    await tab.shows('HHHH', Math.floor(time * FPS));
    assert.ok(new Set(frames.map((frame) => frame.time)).size > 2 && frames.every((frame) => frame.exact));
    assert.deepEqual(seen, ['loadedmetadata', 'play', 'pause']);
  });

  const containers = {
    MP4: () => counter,
    'MP4 with open groups of pictures': () => readFileSync(fixture('open-gop.mp4')),
    'fragmented MP4': () => remuxed(['-movflags', 'frag_keyframe+empty_moov+delay_moov']),
    Matroska: () => remuxed([], 'clip.mkv'),
  };
  for (const [name, make] of Object.entries(containers)) {
    it(`seeks to the exact frame in ${name}`, async () => {
      const tab = await open(make());
      await tab.reaches('hdr', 'preview');
      for (const frame of [77, 47, 48, 95]) {
        await tab.seek((frame + 0.5) / FPS);
        await tab.shows('HHHH', frame);
      }
      assert.ok(await tab.page.evaluate(() => drawn.every((frame) => frame.exact)));
    });
  }

  const shifted = {
    'whose first picture is not at time 0': () => remuxed(['-movflags', 'frag_keyframe+empty_moov']),
    'that an edit list cuts': () => remuxed(['-output_ts_offset', '-0.5', '-avoid_negative_ts', 'disabled']),
  };
  for (const [name, make] of Object.entries(shifted)) {
    it(`shows the same frame as the plain video in a file ${name}`, async () => {
      const tab = await open(make(), { attributes: 'view="sdr"' });
      await tab.page.waitForFunction(() => player.readyState >= 2);
      await tab.seek(30.5 / FPS);
      const { frame, patches } = await tab.looks();
      assert.ok(patches === 'SSSS' && frame > 0 && frame !== 30, `${patches} ${frame}`);
      await tab.page.evaluate(() => player.setAttribute('view', 'hdr'));
      await tab.shows('HHHH', frame);
    });
  }

  it("ends a burst of seeks on the last, and takes a frame's own time as that frame", async () => {
    const tab = await open(counter);
    await tab.reaches('hdr', 'preview');
    await tab.page.evaluate(async () => {
      for (let i = 0; i < 20; i++) {
        player.currentTime = (i * 1.37) % 4;
        await new Promise((resolve) => setTimeout(resolve));
      }
    });
    await tab.seek(61 / FPS);
    await tab.shows('HHHH', 61);
  });

  it('ends on the last frame, and starts again when it loops', async () => {
    const tab = await open(counter);
    await tab.reaches('hdr', 'preview');
    await tab.seek(3.7);
    await tab.playTo(4);
    await tab.page.waitForFunction(() => events.includes('ended'));
    await tab.shows('HHHH', 95);
    await tab.seek(3.7);
    await tab.page.evaluate(() => {
      drawn.length = 0;
      player.loop = true;
      return player.play();
    });
    await tab.page.waitForFunction(() => drawn.some(({ time }) => time > 0.2 && time < 3));
    assert.equal(await tab.page.evaluate(() => events.filter((type) => type === 'ended').length), 1);
  });

  it('catches up after the decoder has stalled', async () => {
    const tab = await open(looped(COUNTER, 10), { inWorker: stallAtOneSecond });
    await tab.reaches('hdr', 'preview');
    await tab.page.evaluate(() => player.play());
    await tab.reaches('sdr', 'late');
    await tab.reaches('hdr', 'preview');
    const times = await tab.page.evaluate(() => drawn.map(({ time }) => time));
    assert.deepEqual(
      times.filter((time) => time >= 1 && time < 1.5),
      [],
    );
  });

  it('fetches only a part of a large file', async () => {
    const file = looped(vector('skippable-parts').path, 1000);
    const tab = await open(file);
    await tab.reaches('hdr', 'preview');
    const late = await tab.page.evaluate(() => player.duration - 1);
    await tab.seek(late);
    await tab.page.waitForFunction((late) => drawn.some(({ time }) => Math.abs(time - late) < 0.1), late);
    const fetched = host.fetched.get(new URL(await tab.page.evaluate(() => player.src)).pathname) ?? 0;
    assert.ok(fetched > 0 && fetched < file.length / 3, `${fetched} of ${file.length} bytes`);
  });

  it('plays and loops from a host without byte ranges', async () => {
    const tab = await open(counter, { attributes: 'view="hdr" loop', quirks: { ignoresRanges: true } });
    await tab.shows('HHHH', 0);
    await tab.page.evaluate(() => {
      player.playbackRate = 2;
      return player.play();
    });
    await tab.page.waitForFunction(() => drawn.some(({ time }, i) => i > 0 && time < drawn[i - 1].time - 1));
  });

  it('starts a file that is larger than its cache from a host without byte ranges', async () => {
    const file = looped(vector('skippable-parts').path, 400, ['-movflags', 'faststart']);
    const tab = await open(file, { quirks: { ignoresRanges: true } });
    await tab.reaches('hdr', 'preview');
    await tab.page.evaluate(() => player.play());
    await tab.page.waitForFunction(() => drawn.some(({ time, exact }) => time > 0.3 && exact));
  });

  it('has the members of a video, and keeps values that were set before it was defined', async () => {
    const children = '<script>Object.assign(player, { loop: true, volume: 0.5, view: "split" })</script>';
    const tab = await open(counter, { attributes: 'muted', children });
    await tab.reaches('split', 'preview');
    const members = await tab.page.evaluate(() => {
      const { duration, videoWidth, volume, muted, loop, controls, ended, error } = player;
      return { duration, videoWidth, volume, muted, loop, controls, ended, error, loops: player.hasAttribute('loop') };
    });
    assert.deepEqual(members, {
      duration: 4,
      videoWidth: 128,
      volume: 0.5,
      muted: true,
      loop: true,
      controls: false,
      ended: false,
      error: null,
      loops: true,
    });
  });

  it('takes another source, and lets go of its worker when it leaves the page', async () => {
    const tab = await open(readFileSync(vector('two-layer').path));
    await tab.reaches('hdr', 'preview');
    await tab.page.evaluate((url) => player.setAttribute('src', url), host.put('next.mp4', counter));
    await tab.shows('HHHH', 0);
    const closed = Promise.all(tab.page.workers().map((worker) => worker.waitForEvent('close')));
    const element = await tab.page.evaluateHandle(() => document.body.removeChild(player));
    assert.ok((await closed).length > 0);
    await element.evaluate((element) => document.body.append(element));
    await tab.shows('HHHH', 0);
  });
});
