import { CLASSES, type ClassedFilter, MOST_TAPS } from '../../format/classed-filters.js';
import { packedReader } from '../packed.js';
import type { Pass } from '../pass.js';

const STRUCTURE = `struct Classed { threshold: i32, weights: array<array<i32, ${MOST_TAPS}>, ${CLASSES}> }`;

function tablesOf(filters: readonly ClassedFilter[]): Int32Array<ArrayBuffer> {
  const length = 1 + CLASSES * MOST_TAPS;
  const tables = new Int32Array(filters.length * length);
  for (const [plane, { threshold, weights }] of filters.entries()) {
    tables[plane * length] = threshold;
    for (const [kind, taps] of weights.entries()) {
      tables.set(taps, plane * length + 1 + kind * MOST_TAPS);
    }
  }
  return tables;
}

const anyOn = (filters: readonly ClassedFilter[]): boolean => filters.some(({ threshold }) => threshold > 0);

/** The class of each column of four luma samples. */
const classify: Pass = {
  name: 'classes',
  over: { width: 1, height: 4, layers: 1 },
  reads: { base: 'array<u32>', classed: 'array<Classed>' },
  writes: { classes: ({ width, height }) => width * Math.ceil(height / 4) },
  uploads: ({ state }) => (anyOn(state.classedFilters) ? { classed: tablesOf(state.classedFilters) } : undefined),
  wgsl: /* wgsl */ `
${STRUCTURE}
${packedReader('base')}

fn column(x: i32, top: i32) -> vec4i {
  var samples: vec4i;
  for (var r = 0; r < 4; r++) {
    samples[r] = baseTen(0, vec2i(x, top + r));
  }
  return samples;
}

fn run(layer: i32, cell: vec2i) {
  var sums = vec4i(0);
  var left = vec4i(0);
  var c = vec4i(0);
  for (var dx = -3; dx <= 3; dx++) {
    let right = column(cell.x + dx, 4 * cell.y);
    if (dx >= -1) {
      sums += abs(2 * c.y - vec4i(left.y + right.y, c.x + c.z, left.x + right.z, right.x + left.z))
        + abs(2 * c.z - vec4i(left.z + right.z, c.y + c.w, left.y + right.w, right.y + left.w));
    }
    left = c;
    c = right;
  }
  let b = sums >> vec4u(2);
  let upright = max(b.x, b.y) - 2 * min(b.x, b.y);
  let slanted = (3 * (max(b.z, b.w) - 2 * min(b.z, b.w))) >> 2;
  let leaning = select(3 + i32(b.z > b.w), 1 + i32(b.x > b.y), upright > slanted);
  let direction = select(0, leaning, max(upright, slanted) > 0);
  let t = classed[0].threshold;
  let activity = b.x + b.y;
  let strength = 5 * i32(activity >= 5 * t) + 5 * i32(activity >= 20 * t);
  classes[cell.y * shape.luma.x + cell.x] = select(1 + direction + strength, 0, activity < t);
}
`,
};

const MOTION_TERMS = /* wgsl */ `
let blurred = differences[indexOf(plane, at - vec2i(1, 0))] + differences[indexOf(plane, at + vec2i(1, 0))];
sum += term(plane, kind, still, differences[indexOf(plane, at)], t);
sum += term(plane, kind, still + 1, blurred >> vec2u(1), t);
`;

function filter(moving: boolean): Pass {
  return {
    name: moving ? 'classed filter along motion' : 'classed filter',
    over: 'all',
    reads: {
      base: 'array<u32>',
      classed: 'array<Classed>',
      classes: 'array<i32>',
      ...(moving ? { differences: 'array<vec2i>' } : {}),
    },
    writes: { restored: 'all' },
    uploads: ({ state, neighbours }) =>
      anyOn(state.classedFilters) && Boolean(neighbours) === moving ? {} : undefined,
    wgsl: /* wgsl */ `
${STRUCTURE}
${packedReader('base')}

const ALONG = array(vec2i(1, 0), vec2i(0, 1), vec2i(2, 0), vec2i(0, 2), vec2i(1, 1), vec2i(-1, 1));

fn guide(at: vec2i) -> i32 {
  if (shape.siting == FULL_CHROMA) {
    return baseTen(0, at);
  }
  let corner = 2 * clamp(at, vec2i(0), shape.chroma - 1);
  var sum = 2;
  for (var k = 0; k < 4; k++) {
    sum += baseTen(0, corner + vec2i(k & 1, k >> 1));
  }
  return sum >> 2;
}

fn both(pair: vec2i, level: i32) -> i32 {
  return clamp(pair.x, -level, level) + clamp(pair.y, -level, level);
}

fn term(plane: i32, kind: i32, k: i32, pair: vec2i, level: i32) -> i32 {
  return (classed[plane].weights[kind][2 * k + 1] * both(pair, level)
    + classed[plane].weights[kind][2 * k + 2] * both(pair, min(8 * level, 255)) + 8) >> 4;
}

fn run(plane: i32, at: vec2i) {
  let t = classed[plane].threshold;
  if (t == 0) {
    return;
  }
  var kind = classes[(at.y >> 2) * shape.luma.x + at.x];
  if (plane > 0) {
    kind = clamp((baseTen(plane, vec2i(at.x, (at.y & ~3) + 1)) >> 4) - 24, 0, 15);
  }
  var sum = classed[plane].weights[kind][0];
  let centre = baseTen(plane, at);
  for (var k = 0; k < select(4, 6, plane == 0); k++) {
    sum += term(plane, kind, k, vec2i(baseTen(plane, at - ALONG[k]), baseTen(plane, at + ALONG[k])) - centre, t);
  }
  if (plane > 0) {
    let middle = guide(at);
    for (var k = 0; k < 4; k++) {
      sum += term(plane, kind, 4 + k, vec2i(guide(at - ALONG[k]), guide(at + ALONG[k])) - middle, min(4 * t, 63));
    }
  }
  let still = select(8, 6, plane == 0);
  ${moving ? MOTION_TERMS : ''}
  restored[indexOf(plane, at)] = clip12((baseAt(plane, at) << (12 - shape.depth)) + ((sum + 1) >> 1));
}
`,
  };
}

/** SPEC.md 6.8: replaces the restored planes whose classed filter is on. */
export const classed: readonly Pass[] = [classify, filter(false), filter(true)];
