import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Chooser } from '../../src/ladder/chooser.js';
import type { Rendition } from '../../src/ladder/presentation.js';

function rendition(height: number, bitsPerSecond: number): Rendition {
  const stream = { mimeType: '', header: { url: '' }, segments: [] };
  return { ...stream, codec: '', width: 2 * height, height, framesPerSecond: 24, bitsPerSecond };
}

const [LOW, MIDDLE, HIGH] = [rendition(360, 1e6), rendition(720, 3e6), rendition(1080, 6e6)];

describe('the choice of rendition', () => {
  it('falls at once, rises when that is confirmed, and counts the speed of play', () => {
    const chooser = new Chooser([MIDDLE, HIGH, LOW]);
    const after = (bitsPerSecond: number): Rendition => {
      chooser.measured(bitsPerSecond);
      return chooser.choose(1);
    };
    assert.equal(chooser.choose(1), HIGH);
    assert.deepEqual([6e6, 1e5, 1e7, 1e7].map(after), [MIDDLE, LOW, LOW, HIGH]);
    assert.deepEqual([chooser.choose(2), chooser.choose(1, HIGH)], [MIDDLE, MIDDLE]);
  });

  it('drops a download only if it would be late and a cheaper one would be sooner', () => {
    const chooser = new Chooser([LOW, HIGH]);
    const slow = { bytes: 0, totalBytes: 1e6, bitsPerSecond: 2e6 };
    assert.equal(chooser.isHopeless(HIGH, slow, 2, 3), true);
    assert.equal(chooser.isHopeless(HIGH, { ...slow, totalBytes: undefined }, 2, 3), true);
    assert.equal(chooser.isHopeless(HIGH, slow, 2, 9), false);
    assert.equal(chooser.isHopeless(HIGH, { ...slow, bytes: 8e5 }, 2, 0), false);
    assert.equal(chooser.isHopeless(LOW, slow, 2, 0), false);
  });

  it('never goes back to a size that the device could not keep up with, and always keeps one', () => {
    const chooser = new Chooser([LOW, MIDDLE, HIGH]);
    assert.deepEqual([chooser.keepSmallerThan(HIGH), chooser.choose(1)], [true, MIDDLE]);
    assert.deepEqual([chooser.keepSmallerThan(LOW), chooser.choose(1)], [false, MIDDLE]);
  });
});
