import { CODES } from '../../format/curve.js';
import type { Pass } from '../pass.js';

const IDENTITY = Int32Array.from({ length: CODES }, (_, code) => code);

/** SPEC.md 6.3: applies the gain, the reconstruction function, the offset and the luma curve. */
export const luma: Pass = {
  name: 'luma',
  over: 'luma',
  reads: { restored: 'array<i32>', terms: 'array<i32>', reconstructionFunction: 'array<i32>', lumaCurve: 'array<i32>' },
  writes: { codes: 'all', bins: 'luma' },
  uploads: ({ state }) => ({
    reconstructionFunction: state.reconstructionFunction,
    lumaCurve: state.lumaCurve ?? IDENTITY,
  }),
  wgsl: /* wgsl */ `
fn termsAt(x: i32, y: i32) -> vec2i {
  return vec2i(terms[indexOf(1, vec2i(x, y))], terms[indexOf(2, vec2i(x, y))]);
}

fn run(plane: i32, at: vec2i) {
  let t = chromaTaps(at);
  let k = t.quarters;
  let here = ((4 - k.x) * (4 - k.y) * termsAt(t.near.x, t.near.y) + k.x * (4 - k.y) * termsAt(t.far.x, t.near.y)
    + (4 - k.x) * k.y * termsAt(t.near.x, t.far.y) + k.x * k.y * termsAt(t.far.x, t.far.y) + 8) >> vec2u(4);
  let gain = here.x;
  let offset = here.y;
  let index = indexOf(0, at);
  let bin = clip12(256 + (((restored[index] - 256) * gain + 1024) >> 11));
  bins[index] = bin;
  codes[index] = min(lumaCurve[max(min(reconstructionFunction[bin], 4095) - offset, 0)], 4095);
}
`,
};
