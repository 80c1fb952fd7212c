import { check } from './fault.js';
import { newSets, type RangeDecoder } from './range-decoder.js';

/** How many values a 12-bit code has. */
export const CODES = 4096;

/** A curve's value at each code. */
export type Curve = Int32Array<ArrayBuffer>;

/** SPEC.md 5.2. */
export function readCurve(decoder: RangeDecoder, most: number, replaced: Curve | undefined): Curve {
  const spacing = decoder.bits(4);
  check(spacing >= 4 && spacing <= 12, 'curve-spacing');
  const relative = decoder.bits(1);
  check(!relative || replaced, 'curve-reference');
  const reference = relative ? replaced : undefined;
  const secondOrder = decoder.bits(1);

  const sets = newSets(2);
  const knots = new Int32Array((CODES >> spacing) + 1);
  for (let i = 0, last = 0, slope = 0, error = 0; i < knots.length; i++) {
    error = decoder.int(sets[error === 0 ? 0 : 1]);
    const difference = last + slope + error;
    knots[i] = difference + (reference?.[Math.min(i << spacing, CODES - 1)] ?? 0);
    check(knots[i] >= 0 && knots[i] <= most, 'curve-knot');
    slope = secondOrder && i > 0 ? difference - last : 0;
    last = difference;
  }

  return new Int32Array(CODES).map((_, code) => {
    const i = code >> spacing;
    return knots[i] + (((knots[i + 1] - knots[i]) * (code - (i << spacing)) + (1 << (spacing - 1))) >> spacing);
  });
}
