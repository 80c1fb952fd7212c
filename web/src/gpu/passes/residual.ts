import type { Pass } from '../pass.js';

/** SPEC.md 6.4. */
export const residual: Pass = {
  name: 'residual',
  over: 'all',
  reads: { residual: 'array<u32>', bins: 'array<i32>', lumaStep: 'array<i32>', chromaSteps: 'array<i32>' },
  writes: { codes: 'all' },
  uploads: ({ residual, state: { residualSteps: steps } }) =>
    residual &&
    steps && { residual: residual.bytes, lumaStep: steps.luma, chromaSteps: Int32Array.of(steps.u, steps.v) },
  wgsl: /* wgsl */ `
fn run(plane: i32, at: vec2i) {
  let index = u32(indexOf(plane, at));
  let level = i32((residual[index >> 2] >> (8 * (index & 3))) & 0xff) - 128;
  var sixteenths: i32;
  if (plane == 0) {
    sixteenths = lumaStep[bins[index]];
  } else {
    sixteenths = chromaSteps[plane - 1];
  }
  codes[index] = clip12(codes[index] + ((level * sixteenths + 8) >> 4));
}
`,
};
