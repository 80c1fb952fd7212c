import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { FPS, fixture } from '../support/clips.js';
import { useHarness } from '../support/harness.js';
import { ffmpeg, needsPrograms } from '../support/programs.js';
import { allVectors } from '../support/vectors.js';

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
