import type { ColourTable } from '../../format/colour-table.js';
import type { Pass } from '../pass.js';

const MOST_NODES = 17;

function axesOf({ cbAxis, crAxis }: ColourTable): Int32Array<ArrayBuffer> {
  const axes = new Int32Array(2 * (1 + MOST_NODES));
  axes.set([cbAxis.length, ...cbAxis]);
  axes.set([crAxis.length, ...crAxis], 1 + MOST_NODES);
  return axes;
}

/** SPEC.md 6.2: looks up U and V in the colour table, and the luma gain and offset, which `terms` holds as Cb and Cr. */
export const colour: Pass = {
  name: 'colour',
  over: 'chroma',
  reads: { restored: 'array<i32>', chromaScale: 'array<i32>', axes: 'array<Axis>', nodes: 'array<i32>' },
  writes: { codes: 'all', terms: 'all' },
  uploads: ({ state }) => ({
    chromaScale: state.chromaScale,
    axes: axesOf(state.colourTable),
    nodes: state.colourTable.nodes,
  }),
  wgsl: /* wgsl */ `
struct Axis { count: i32, node: array<i32, ${MOST_NODES}> }

fn meanLuma(at: vec2i) -> i32 {
  if (shape.siting == FULL_CHROMA) {
    return restored[indexOf(0, at)];
  }
  let top = indexOf(0, 2 * at);
  let bottom = top + shape.luma.x;
  return (restored[top] + restored[top + 1] + restored[bottom] + restored[bottom + 1] + 2) >> 2;
}

fn position(axis: i32, chroma: i32, scale: i32) -> i32 {
  let c = clip12(2048 + (((chroma - 2048) * scale + 512) >> 10));
  if (c < axes[axis].node[0]) {
    return 0;
  }
  let cells = axes[axis].count - 1;
  for (var i = 0; i < cells; i++) {
    let low = axes[axis].node[i];
    let high = axes[axis].node[i + 1];
    if (c < high) {
      return 256 * i + (256 * (c - low)) / (high - low);
    }
  }
  return 256 * cells - 1;
}

fn node(number: i32) -> vec4i {
  let count = 9 * axes[0].count * axes[1].count;
  return vec4i(nodes[number], nodes[number + count], nodes[number + 2 * count], nodes[number + 3 * count]);
}

fn run(plane: i32, at: vec2i) {
  let cb = indexOf(1, at);
  let cr = indexOf(2, at);
  let m = meanLuma(at);
  let p = vec3i(position(0, restored[cb], chromaScale[m]), position(1, restored[cr], chromaScale[m]), m >> 1);
  let f = p & vec3i(255);
  let stride = vec3i(1, axes[0].count, axes[0].count * axes[1].count);

  // Where fractions tie, the node that depends on their order has no weight.
  let f1 = max(f.x, max(f.y, f.z));
  let f3 = min(f.x, min(f.y, f.z));
  let f2 = f.x + f.y + f.z - f1 - f3;
  let n0 = dot(p >> vec3u(8), stride);
  let n3 = n0 + stride.x + stride.y + stride.z;
  let n1 = n0 + select(select(stride.z, stride.y, f.y == f1), stride.x, f.x == f1);
  let n2 = n3 - select(select(stride.z, stride.y, f.y == f3), stride.x, f.x == f3);
  let value = (node(n0) * (256 - f1) + node(n1) * (f1 - f2) + node(n2) * (f2 - f3) + node(n3) * f3 + 128) >> vec4u(8);

  terms[cb] = value.x;
  terms[cr] = value.w;
  codes[cb] = clip12(value.y - 2048);
  codes[cr] = clip12(value.z - 2048);
}
`,
};
