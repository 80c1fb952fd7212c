import { type Geometry, sampleCount } from '../../format/planes.js';
import type { Ingredients } from '../../stream/picture.js';
import { packedReader } from '../packed.js';
import type { Pass } from '../pass.js';

const BLOCK = 16;
const TOP_LEVEL = 3;
const PACKED = { base: 'array<u32>', before: 'array<u32>', after: 'array<u32>' };

const ifMoving = ({ neighbours }: Ingredients) => neighbours && {};
const cells = ({ width, height }: Geometry, side: number): number => Math.ceil(width / side) * Math.ceil(height / side);

/** A WGSL function that finds a value in a buffer of layers, each with one for every cell of a side. */
function placeOf(name: string, side: number): string {
  return /* wgsl */ `
fn ${name}(layer: i32, at: vec2i) -> i32 {
  let size = (shape.luma + ${side - 1}) / ${side};
  let inside = clamp(at, vec2i(0), size - 1);
  return (layer * size.y + inside.y) * size.x + inside.x;
}
`;
}

/** Level 0 of the base and of its two neighbours. */
const widen: Pass = {
  name: 'level 0',
  over: 'luma',
  reads: PACKED,
  writes: { level0: (base) => 3 * cells(base, 1) },
  uploads: ({ neighbours }) => neighbours && { before: neighbours[0].bytes, after: neighbours[1].bytes },
  wgsl: /* wgsl */ `
${Object.keys(PACKED).map(packedReader).join('')}
${placeOf('place', 1)}

fn run(plane: i32, at: vec2i) {
  level0[place(0, at)] = baseTen(0, at);
  level0[place(1, at)] = beforeTen(0, at);
  level0[place(2, at)] = afterTen(0, at);
}
`,
};

function halve(level: number): Pass {
  const side = 1 << level;
  const from = `level${level - 1}`;
  return {
    name: `level ${level}`,
    over: { width: side, height: side, layers: 3 },
    reads: { [from]: 'array<i32>' },
    writes: { [`level${level}`]: (base) => 3 * cells(base, side) },
    uploads: ifMoving,
    wgsl: /* wgsl */ `
${placeOf('larger', side / 2)}
${placeOf('place', side)}

fn run(picture: i32, at: vec2i) {
  var sum = 2;
  for (var k = 0; k < 4; k++) {
    sum += ${from}[larger(picture, 2 * at + vec2i(k & 1, k >> 1))];
  }
  level${level}[place(picture, at)] = sum >> 2;
}
`,
  };
}

/** Each loop has one call of `cost`, which keeps the shader small. */
function search(level: number): Pass {
  const side = BLOCK << level;
  const top = level === TOP_LEVEL;
  const coarse = `vectors${level + 1}`;
  return {
    name: `search at level ${level}`,
    over: { width: side, height: side, layers: 2 },
    reads: { [`level${level}`]: 'array<i32>', ...(top ? {} : { [coarse]: 'array<vec2i>' }) },
    writes: { [`vectors${level}`]: (base) => 4 * cells(base, side) },
    uploads: ifMoving,
    wgsl: /* wgsl */ `
${placeOf('place', 1 << level)}
${placeOf('blockPlace', side)}
${placeOf('coarsePlace', 2 * side)}

fn cost(neighbour: i32, block: vec2i, v: vec2i) -> i32 {
  var sum = 0;
  for (var k = 0; k < ${BLOCK * BLOCK}; k++) {
    let p = ${BLOCK} * block + vec2i(k & 15, k >> 4);
    sum += min(abs(level${level}[place(0, p)] - level${level}[place(1 + neighbour, p + v)]), 255);
  }
  return sum;
}

fn way(k: i32) -> vec2i {
  return (2 * (k & 1) - 1) * select(vec2i(0, 1), vec2i(1, 0), k < 2);
}

fn run(neighbour: i32, block: vec2i) {
  var v = vec2i(0);
  var least = 0x10000;
  for (var k = -1; k < ${top ? 0 : 4}; k++) {
    let near = (block >> vec2u(1)) + vec2i(k & 1, k >> 1) * (2 * (block & vec2i(1)) - 1);
    let u = select(${top ? 'vec2i(0)' : `2 * ${coarse}[coarsePlace(neighbour, near)]`}, vec2i(0), k < 0);
    if (k < 0 || any(u != v)) {
      let there = cost(neighbour, block, u);
      v = select(v, u, there < least);
      least = min(there, least);
    }
  }
  var around: vec4i;
  for (var steps = 0; ; steps++) {
    var best = 0;
    for (var k = 0; k < 4; k++) {
      around[k] = cost(neighbour, block, v + way(k));
      best = select(best, k, around[k] < around[best]);
    }
    if (around[best] >= least || steps == ${top ? 12 : 4}) {
      break;
    }
    least = around[best];
    v += way(best);
  }
  if (${level === 0}) {
    let lean = around.xz - around.yw;
    let bend = around.xz + around.yw - 2 * least;
    let eighths = sign(lean) * min((8 * abs(lean) + bend) / max(2 * bend, vec2i(1)), vec2i(4));
    v = 8 * v + select(vec2i(0), eighths, (bend > vec2i(0)) & vec2(least > 0));
  }
  vectors${level}[2 * blockPlace(neighbour, block)] = v.x;
  vectors${level}[2 * blockPlace(neighbour, block) + 1] = v.y;
}
`,
  };
}

/** Four samples of a column lie between the same blocks, and share most of their filtering across. */
const differences: Pass = {
  name: 'differences',
  over: { width: 1, height: 4, layers: 6 },
  reads: { ...PACKED, vectors0: 'array<vec2i>' },
  writes: { differences: (base) => 2 * sampleCount(base) },
  uploads: ifMoving,
  wgsl: /* wgsl */ `
${Object.keys(PACKED).map(packedReader).join('')}
${placeOf('blockPlace', BLOCK)}

const TAPS = array(
  0, 0, 32, 0, 0, 0, 1, -3, 30, 5, -1, 0, 1, -5, 29, 9, -2, 0, 1, -5, 25, 14, -4, 1,
  1, -5, 20, 20, -5, 1, 1, -4, 14, 25, -5, 1, 0, -2, 9, 29, -5, 1, 0, -1, 5, 30, -3, 1,
);

fn otherTen(neighbour: i32, plane: i32, at: vec2i) -> i32 {
  if (neighbour == 0) {
    return beforeTen(plane, at);
  }
  return afterTen(plane, at);
}

fn moved(neighbour: i32, plane: i32, at: vec2i, v: vec2i) -> vec4i {
  var rows: array<i32, 9>;
  for (var r = 0; r < 9; r++) {
    var sum = 16;
    for (var k = 0; k < 6; k++) {
      sum += TAPS[6 * (v.x & 7) + k] * otherTen(neighbour, plane, at + (v >> vec2u(3)) + vec2i(k, r) - 2);
    }
    rows[r] = clamp(sum >> 5, 0, 1023);
  }
  var sums = vec4i(16);
  for (var k = 0; k < 6; k++) {
    sums += TAPS[6 * (v.y & 7) + k] * vec4i(rows[k], rows[k + 1], rows[k + 2], rows[k + 3]);
  }
  return clamp(sums >> vec4u(5), vec4i(0), vec4i(1023));
}

fn run(layer: i32, cell: vec2i) {
  let neighbour = layer & 1;
  let plane = layer >> 1;
  let at = cell * vec2i(1, 4);
  if (any(at >= planeSize(plane))) {
    return;
  }
  let shift = select(0u, 1u, plane > 0 && shape.siting != FULL_CHROMA);
  let side = ${BLOCK}i >> shift;
  let past = (at + side / 2) % side;
  let across = ((16 * past.x + 8) / side + 1) >> 1;
  let down = ((16 * (past.y + vec4i(0, 1, 2, 3)) + 8) / side + 1) >> vec4u(1);
  var sums = vec4i(32);
  for (var k = 0; k < 4; k++) {
    let v = vectors0[blockPlace(neighbour, (at + side / 2) / side - 1 + vec2i(k & 1, k >> 1))] >> vec2u(shift);
    sums += select(8 - across, across, (k & 1) == 1) * select(8 - down, down, k > 1) * moved(neighbour, plane, at, v);
  }
  for (var r = 0; r < min(4, planeSize(plane).y - at.y); r++) {
    let here = at + vec2i(0, r);
    differences[2 * indexOf(plane, here) + neighbour] = (sums[r] >> 6) - baseTen(plane, here);
  }
}
`,
};

/** SPEC.md 6.7. The passes leave each sample's two differences, side by side, in the buffer `differences`. */
export const motion: readonly Pass[] = [widen, ...[1, 2, 3].map(halve), ...[3, 2, 1, 0].map(search), differences];
