import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { brokenSlices, FPS } from '../support/clips.js';
import { type Player, usePlayers } from '../support/player.js';
import { needsPrograms } from '../support/programs.js';
import { HIGH, LADDER_FPS, LADDER_SECONDS, LOW, listenTo, serveSite } from '../support/sites.js';

const heightOf = (tab: Player): Promise<number> => tab.page.evaluate(() => player.videoHeight);

describe('a ladder', needsPrograms(), () => {
  const { host, open } = usePlayers();

  it('shows its first frame in HDR, seeks both ways, and plays to its end', async () => {
    const tab = await open(`${serveSite(host, 'ladder')}master.m3u8`);
    await tab.reaches('hdr', 'preview');
    await tab.shows('HHHH', 0);
    for (const frame of [120, 7, 125]) {
      await tab.seek((frame + 0.5) / LADDER_FPS);
      await tab.shows('HHHH', frame);
    }
    await tab.playTo(2 * LADDER_SECONDS);
    assert.ok(Math.abs((await tab.page.evaluate(() => player.duration)) - LADDER_SECONDS) < 0.1);
    assert.ok(await tab.page.evaluate(() => drawn.every(({ exact }) => exact)));
  });

  it('seeks to either side of an open keyframe at the start of a segment', async () => {
    const tab = await open(`${serveSite(host, 'open-gop')}master.m3u8`);
    await tab.reaches('hdr', 'preview');
    for (const frame of [70, 80]) {
      await tab.seek((frame + 0.5) / FPS);
      await tab.shows('HHHH', frame);
    }
  });

  it('offers each sound and subtitle track by its name, as text', async () => {
    const site = serveSite(host, 'ladder', (file, body) =>
      file === 'master.m3u8' ? String(body).replace('German', '<b>A, B=C</b>') : body,
    );
    const tab = await open(`${site}master.m3u8`, { attributes: 'controls', children: '<track label="Own">' });
    await tab.page.waitForFunction(() => player.readyState > 0);
    await tab.page.evaluate(`(${listenTo})(player.shadowRoot.querySelector('video'))`);
    await tab.page.getByLabel('Subtitles', { exact: true }).selectOption('Subtitles: French');
    await tab.page.evaluate(() => player.play());
    await tab.page.waitForFunction(() => Math.abs(pitch() - 400) < 30);
    await tab.page.getByLabel('Sound', { exact: true }).selectOption('Sound: <b>A, B=C</b>');
    await tab.page.waitForFunction(() => Math.abs(pitch() - 1200) < 30);
    assert.equal(await tab.page.locator('#captions p').innerHTML(), '<i>Un</i> &amp; deux');
    assert.deepEqual(await tab.page.evaluate(() => player.soundTracks[player.soundTrack].language), 'de');
  });

  it('leaves out a rendition that WebCodecs cannot decode', async () => {
    const inPage = (): void => {
      VideoDecoder.isConfigSupported = async ({ codedHeight = 0 }) => ({ supported: codedHeight < 64 });
    };
    const tab = await open(`${serveSite(host, 'ladder')}master.m3u8`, { inPage, attributes: '' });
    await tab.page.waitForFunction(() => player.videoHeight > 0);
    assert.equal(await heightOf(tab), LOW);
  });

  it('goes down a size, and is HDR there, on a device that is too slow for the larger', async () => {
    const inWorker = (): void => {
      const { copyTo } = VideoFrame.prototype;
      VideoFrame.prototype.copyTo = async function (...values) {
        await new Promise((resolve) => setTimeout(resolve, this.displayHeight < 64 ? 0 : 300));
        return copyTo.apply(this, values);
      };
    };
    const tab = await open(`${serveSite(host, 'ladder')}master.m3u8`, { inWorker });
    await tab.reaches('hdr', 'preview');
    assert.equal(await heightOf(tab), HIGH);
    await tab.page.evaluate(() => player.play());
    await tab.page.waitForFunction((height) => player.videoHeight === height || player.ended, LOW);
    await tab.reaches('hdr', 'preview');
    assert.equal(await heightOf(tab), LOW);
  });

  it('goes round a missing segment, plays SDR without WebGPU, and says so if nothing is left', async () => {
    const site = serveSite(host, 'ladder', (file, body) => (/video-1-1\.|video-.-16/.test(file) ? undefined : body));
    const tab = await open(`${site}master.m3u8`, { inPage: () => Reflect.deleteProperty(Navigator.prototype, 'gpu') });
    await tab.reaches('sdr', 'no-webgpu');
    await tab.seek(20.5 / LADDER_FPS);
    await tab.shows('SSSS', 20);
    await tab.page.evaluate(() => Object.assign(player, { currentTime: 15.5 }).paused);
    await tab.page.getByText('The rest of the video could not be fetched.').waitFor();
    await tab.page.evaluate(() => player.setAttribute('src', 'missing.m3u8'));
    await tab.page.getByText('The video was not found.').waitFor();
  });

  it('skips a segment that cannot be decoded', async () => {
    const site = serveSite(host, 'ladder', (file, body) => (/video-.-2\./.test(file) ? brokenSlices(body) : body));
    const tab = await open(`${site}master.m3u8`);
    await tab.reaches('hdr', 'preview');
    await tab.playTo(2.2);
    await tab.reaches('hdr', 'preview');
    assert.ok(await tab.page.evaluate(() => drawn.at(-1)?.exact && !events.includes('error')));
  });
});
