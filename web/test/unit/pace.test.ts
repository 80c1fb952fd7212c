import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Pace } from '../../src/player/pace.js';

/** Plays a second for each entry of `drawn`. */
function keepsUp(picturesPerSecond: number, drawn: number[]): boolean {
  const pace = new Pace();
  return drawn.every((count) => {
    for (let i = 0; i < count; i++) {
      pace.drew();
    }
    pace.played(1, picturesPerSecond);
    return pace.keepsUp;
  });
}

describe('a device', () => {
  it('keeps up with half of the pictures, and not with fewer', () => {
    assert.equal(keepsUp(24, new Array(9).fill(12)), true);
    assert.equal(keepsUp(24, new Array(9).fill(11)), false);
  });

  it('is forgiven a stall', () => {
    assert.equal(keepsUp(24, [0, 0, 0, 24, 24, 24, 0, 0, 0]), true);
  });

  it('is strained, for good, before it is given up on', () => {
    const pace = new Pace();
    pace.played(2, 24);
    assert.equal(pace.strained, false);
    pace.played(1, 24);
    assert.deepEqual([pace.strained, pace.keepsUp], [true, true]);
    pace.played(3, 0);
    assert.equal(pace.strained, true);
  });

  it('need not match a very fast stream, nor a slide show', () => {
    assert.equal(keepsUp(240, new Array(9).fill(30)), true);
    assert.equal(keepsUp(0.1, new Array(9).fill(0)), true);
  });
});
