import { packedReader } from '../packed.js';
import type { Pass } from '../pass.js';

/** SPEC.md 6.1: filters the base, and widens it to 12 bits. */
export const restoration: Pass = {
  name: 'restoration',
  over: 'all',
  reads: { base: 'array<u32>', filters: 'array<Filter>' },
  writes: { restored: 'all' },
  uploads: ({ base, state }) => ({
    base: base.bytes,
    filters: Int32Array.from(state.filters.flatMap(({ threshold, weights }) => [threshold, ...weights])),
  }),
  wgsl: /* wgsl */ `
struct Filter { threshold: i32, weights: array<i32, 4> }

${packedReader('base')}

fn taps(plane: i32, direction: i32, difference: i32) -> i32 {
  let t = filters[plane].threshold;
  return filters[plane].weights[2 * direction] * clamp(difference, -t, t)
    + filters[plane].weights[2 * direction + 1] * clamp(difference, -9 * t, 9 * t);
}

fn run(plane: i32, at: vec2i) {
  let centre = baseAt(plane, at);
  let sum = taps(plane, 0, baseAt(plane, at + vec2i(1, 0)) - centre)
    + taps(plane, 0, baseAt(plane, at - vec2i(1, 0)) - centre)
    + taps(plane, 1, baseAt(plane, at + vec2i(0, 1)) - centre)
    + taps(plane, 1, baseAt(plane, at - vec2i(0, 1)) - centre);
  let n = shape.depth;
  restored[indexOf(plane, at)] = clip12((centre << (12 - n)) + ((sum + (1i << (n - 6))) >> (n - 5)));
}
`,
};
