import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import type { Fault } from '../../src/format/fault.js';
import { Trust } from '../../src/player/trust.js';

function exhaustedBy(faults: (Fault | null)[]): boolean {
  const trust = new Trust();
  for (const fault of faults) {
    trust.judge({ number: 0, time: 0, duration: 1, fault, look: undefined });
  }
  return trust.exhausted;
}

describe('decoding', () => {
  it('outlasts a first group of pictures that is damaged', () => {
    assert.equal(exhaustedBy(new Array(250).fill('broken-chain')), false);
  });

  it('is given up when no picture is ever exact, but not once one has been', () => {
    assert.equal(exhaustedBy(new Array(1000).fill('fingerprint')), true);
    assert.equal(exhaustedBy([null, ...new Array(1000).fill('fingerprint')]), false);
  });

  it('is given up at once for a newer format', () => {
    assert.equal(exhaustedBy([null, 'version']), true);
  });
});
