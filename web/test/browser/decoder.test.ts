import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { FPS, fixture } from '../support/clips.js';
import { useHarness } from '../support/harness.js';
import { ffmpeg, needsPrograms } from '../support/programs.js';
import { allVectors, vector } from '../support/vectors.js';

describe('the decoder and its shaders', needsPrograms(), () => {
  const { host, page } = useHarness();
  const vectors = allVectors();

  it('have sound vectors and faulty ones to decode', () => {
    const faulty = vectors.filter(({ frames }) => frames.some((frame) => 'refused' in frame));
    assert.ok(faulty.length > 0 && faulty.length < vectors.length);
  });

  for (const { name, path, profile, frames } of vectors) {
    it(`give every digest and fault of ${name}`, async () => {
      const url = host.put(name, readFileSync(path));
      // Every browser must decode the core profile by itself.
      const byItself = profile === 'core' || (await page().evaluate((url) => harness.hasDecoder(url), url));
      const y4mUrl = byItself
        ? undefined
        : host.put('base.y4m', ffmpeg(['-i', path, '-vsync', 'passthrough', '-strict', '-1'], 'base.y4m'));
      const decoded = await page().evaluate(({ url, y4mUrl }) => harness.decodeVector(url, y4mUrl), { url, y4mUrl });
      assert.deepEqual(decoded, frames);
    });
  }

  it('give only true pictures as exact, wherever a file is damaged', async () => {
    const { path, frames } = vector('residual-runs');
    const sound = new Set(frames.map((frame) => JSON.stringify(frame)));
    const whole = readFileSync(path);
    const start = whole.indexOf('mdat') + 4;
    const length = whole.readUInt32BE(start - 8) - 8;
    const seen = { exact: 0, refused: 0 };
    for (let round = 0; round < 16; round++) {
      const at = start + Math.floor((round * length) / 16);
      const url = host.put('damaged.mp4', Buffer.from(whole).fill(37 * round, at, at + 8));
      for (const frame of await page().evaluate((url) => harness.decodeVector(url), url)) {
        assert.ok('refused' in frame || sound.has(JSON.stringify(frame)), `round ${round}`);
        seen['refused' in frame ? 'refused' : 'exact']++;
      }
    }
    assert.ok(seen.exact > 0 && seen.refused > 0, JSON.stringify(seen));
  });

  for (const name of ['open-gop.mp4', 'open-gop-pyramid.mp4', '1080p.mp4']) {
    it(`are exact after a seek in ${name}`, async () => {
      const url = host.put(name, readFileSync(fixture(name)));
      const from = (seconds: number) =>
        page().evaluate(({ url, seconds }) => harness.faultsFrom(url, seconds), { url, seconds });
      const all = await from(0);
      assert.deepEqual(new Set(all.map(([, fault]) => fault)), new Set([null]));
      for (const frame of [all.length / 2 - 1, all.length / 2, all.length - 1]) {
        assert.deepEqual(await from((frame + 0.5) / FPS), all.slice(frame));
      }
    });
  }
});
