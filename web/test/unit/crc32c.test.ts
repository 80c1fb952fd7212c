import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { crc32c } from '../../src/format/crc32c.js';

describe('crc32c', () => {
  it("has the specification's check value at every alignment", () => {
    for (let skip = 0; skip < 8; skip++) {
      assert.equal(crc32c(new TextEncoder().encode(`${' '.repeat(skip)}123456789`).subarray(skip)), 0xe3069283);
    }
  });

  it('is 0 for no bytes', () => {
    assert.equal(crc32c(new Uint8Array()), 0);
  });
});
