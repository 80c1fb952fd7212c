import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { fitToPeak } from '../../src/display/peak-fit.js';

describe('the fit to a peak', () => {
  it("leaves shadows alone, rises steadily, and lands the content's peak on the display's", () => {
    const fitted = Array.from({ length: 401 }, (_, i) => fitToPeak(10 * i, 600, 4000));
    assert.equal(fitted[10], 100);
    assert.ok(fitted.slice(1).every((nits, i) => nits > fitted[i] && nits - fitted[i] < 10.001));
    assert.equal(fitted[400], 600);
  });

  it('only clips content that the display can show whole', () => {
    assert.deepEqual(
      [990, 5000].map((nits) => fitToPeak(nits, 1000, 400)),
      [990, 1000],
    );
  });
});
