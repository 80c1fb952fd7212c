import { check } from './fault.js';
import { newContexts, newSets, type RangeDecoder } from './range-decoder.js';

export const CLASSES = 16;
/** The taps of a class of chroma. Luma has four fewer. */
export const MOST_TAPS = 21;
const MOTION_TAPS = 4;
const MOST_WEIGHT = 50;

export interface ClassedFilter {
  /** 0 where the filter is off. */
  readonly threshold: number;
  /** By class, and then by tap. */
  readonly weights: readonly (readonly number[])[];
}

/** One for each of Y', Cb and Cr. */
export const NO_CLASSED_FILTERS: readonly ClassedFilter[] = [MOST_TAPS - 4, MOST_TAPS, MOST_TAPS].map((taps) => ({
  threshold: 0,
  weights: Array.from({ length: CLASSES }, () => Array.from({ length: taps }, () => 0)),
}));

/** SPEC.md 5.13. */
export function readClassedFilters(decoder: RangeDecoder, filters: readonly ClassedFilter[]): readonly ClassedFilter[] {
  const flag = newContexts(1);
  const sets = newSets(4);
  function changes(taps: number): number[] {
    const any = decoder.bit(flag, 0);
    const setOf = (tap: number): number => (tap >= taps - MOTION_TAPS ? 3 : tap && 2 - (tap % 2));
    return Array.from({ length: taps }, (_, tap) => any && decoder.int(sets[setOf(tap)]));
  }
  return filters.map((filter) => {
    if (!decoder.bits(1)) {
      return filter;
    }
    const threshold = decoder.bits(6);
    const common = changes(filter.weights[0].length);
    const weights = filter.weights.map((before) =>
      changes(before.length).map((change, tap) => {
        const weight = before[tap] + common[tap] + change;
        check(Math.abs(weight) <= MOST_WEIGHT, 'classed-weight');
        return weight;
      }),
    );
    return { threshold, weights };
  });
}

/** Whether a picture draws on the two beside it. */
export function followsMotion(filters: readonly ClassedFilter[]): boolean {
  return filters.some(
    ({ threshold, weights }) => threshold > 0 && weights.some((taps) => taps.slice(-MOTION_TAPS).some(Boolean)),
  );
}
