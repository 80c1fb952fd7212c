import type { Pass } from '../gpu/pass.js';

/** The sharpening of SPEC.md section 7. It gives u' and v' in eighths of a code, and leaves 4:4:4 as it is. */
export const sharpChroma: Pass = {
  name: 'sharp chroma',
  over: 'chroma',
  reads: { codes: 'array<i32>' },
  writes: { chromaEighths: 'all' },
  uploads: () => ({}),
  wgsl: /* wgsl */ `
const MOST_CHANGE_EIGHTHS = 8 * 32;

fn sharpen(plane: i32, at: vec2i) {
  let centre = codes[indexOf(plane, at)];
  let around = codes[indexOf(plane, at + vec2i(1, 0))] + codes[indexOf(plane, at - vec2i(1, 0))]
    + codes[indexOf(plane, at + vec2i(0, 1))] + codes[indexOf(plane, at - vec2i(0, 1))];
  let change = clamp(4 * centre - around, -MOST_CHANGE_EIGHTHS, MOST_CHANGE_EIGHTHS);
  chromaEighths[indexOf(plane, at)] = 8 * centre + select(change, 0, shape.siting == FULL_CHROMA);
}

fn run(plane: i32, at: vec2i) {
  sharpen(1, at);
  sharpen(2, at);
}
`,
};
