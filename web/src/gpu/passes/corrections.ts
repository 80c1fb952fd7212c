import type { Pass } from '../pass.js';

/** SPEC.md 6.5. Each word of the upload holds two signed changes. */
export const corrections: Pass = {
  name: 'corrections',
  over: 'all',
  reads: { corrections: 'array<i32>' },
  writes: { codes: 'all' },
  uploads: ({ corrections }) => corrections && { corrections },
  wgsl: /* wgsl */ `
fn run(plane: i32, at: vec2i) {
  let index = u32(indexOf(plane, at));
  let change = (corrections[index >> 1] << (16 - 16 * (index & 1))) >> 16;
  codes[index] = clip12(codes[index] + change);
}
`,
};
