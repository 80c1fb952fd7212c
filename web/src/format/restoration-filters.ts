import { check } from './fault.js';
import { newSet, type RangeDecoder } from './range-decoder.js';

const MOST_GAIN = 32639;

export interface RestorationFilter {
  readonly threshold: number;
  readonly weights: readonly number[];
}

const OFF: RestorationFilter = { threshold: 0, weights: [0, 0, 0, 0] };

/** One for each of Y', Cb and Cr. */
export const NO_FILTERS: readonly RestorationFilter[] = [OFF, OFF, OFF];

/** SPEC.md 5.5. */
export function readRestorationFilters(
  decoder: RangeDecoder,
  filters: readonly RestorationFilter[],
): readonly RestorationFilter[] {
  const set = newSet();
  return filters.map((filter) => {
    if (!decoder.bits(1)) {
      return filter;
    }
    const threshold = filter.threshold + decoder.int(set);
    check(threshold >= 0 && threshold <= 255, 'filter-threshold');
    const weights = filter.weights.map((before) => {
      const weight = before + decoder.int(set);
      check(weight >= -32768 && weight <= 32767, 'filter-weight');
      return weight;
    });
    const gain = weights.reduce((sum, weight, k) => sum + 2 * Math.abs(weight) * threshold * 9 ** (k % 2), 0);
    check(gain <= MOST_GAIN, 'filter-gain');
    return { threshold, weights };
  });
}
