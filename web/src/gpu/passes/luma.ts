import type { Pass } from '../pass.js';

/** SPEC.md 6.3: applies the gain and the reconstruction function, which completes the prediction. */
export const luma: Pass = {
  name: 'luma',
  over: 'luma',
  reads: { restored: 'array<i32>', gains: 'array<i32>', reconstructionFunction: 'array<i32>' },
  writes: { codes: 'all', bins: 'luma' },
  uploads: ({ state }) => ({ reconstructionFunction: state.reconstructionFunction }),
  wgsl: /* wgsl */ `
fn gainAt(x: i32, y: i32) -> i32 {
  return gains[indexOf(1, vec2i(x, y))];
}

fn run(plane: i32, at: vec2i) {
  let t = chromaTaps(at);
  let k = t.quarters;
  let gain = ((4 - k.x) * (4 - k.y) * gainAt(t.near.x, t.near.y) + k.x * (4 - k.y) * gainAt(t.far.x, t.near.y)
    + (4 - k.x) * k.y * gainAt(t.near.x, t.far.y) + k.x * k.y * gainAt(t.far.x, t.far.y) + 8) >> 4;
  let index = indexOf(0, at);
  let bin = clip12(256 + (((restored[index] - 256) * gain + 1024) >> 11));
  bins[index] = bin;
  codes[index] = min(reconstructionFunction[bin], 4095);
}
`,
};
