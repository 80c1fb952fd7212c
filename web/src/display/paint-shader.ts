import { SHAPE_WGSL } from '../gpu/shape.js';
import { type Bindings, declareBindings } from '../gpu/workspace.js';
import { SDR_WHITE_NITS } from './light.js';
import { GAIN_STOPS, GAINS_PER_STOP } from './peak-fit.js';

export const PAINT_BINDINGS: Bindings = {
  shape: 'Shape',
  view: 'View',
  codes: 'array<i32>',
  chromaEighths: 'array<i32>',
  luminanceNits: 'array<f32>',
  fitGains: 'array<f32>',
};

/** From codes to light (SPEC.md section 7), and from light to extended Display P3. */
export const PAINT_WGSL = /* wgsl */ `
struct View { size: vec2f, mirror: vec2f, transposed: f32, gain: f32, peakNits: f32 }
${declareBindings(PAINT_BINDINGS)}
${SHAPE_WGSL}

// Column by column, for the primaries of SMPTE EG 432-1.
const XYZ_TO_P3 = mat3x3f(
  2.4934969, -0.8294890, 0.0358458,
  -0.9313836, 1.7626641, -0.0761724,
  -0.4027108, 0.0236247, 0.9568845);

fn chromaAt(x: i32, y: i32) -> vec2f {
  return vec2f(vec2i(chromaEighths[indexOf(1, vec2i(x, y))], chromaEighths[indexOf(2, vec2i(x, y))])) / 8;
}

fn lightAt(at: vec2i) -> vec3f {
  let t = chromaTaps(at);
  let k = vec2f(t.quarters) / 4;
  let chroma = mix(
    mix(chromaAt(t.near.x, t.near.y), chromaAt(t.far.x, t.near.y), k.x),
    mix(chromaAt(t.near.x, t.far.y), chromaAt(t.far.x, t.far.y), k.x), k.y);
  let u = chroma.x / 6560;
  let v = max(chroma.y, 1) / 6560;
  return luminanceNits[codes[indexOf(0, at)]] * vec3f(9 * u / (4 * v), 1, (12 - 3 * u - 20 * v) / (4 * v));
}

// All three channels are scaled by the fit of the largest, which keeps hue and saturation.
fn fitted(nits: vec3f) -> vec3f {
  let largest = max(max(nits.r, nits.g), max(nits.b, 1));
  let place = min(log2(largest), ${GAIN_STOPS}) * ${GAINS_PER_STOP};
  let gain = mix(fitGains[i32(place)], fitGains[i32(place) + 1], fract(place));
  return max(nits * min(gain, view.peakNits / largest), vec3f(-view.peakNits));
}

// The curve of IEC 61966-2-1, continued above 1 and mirrored below 0, for colours outside P3.
fn encoded(linear: vec3f) -> vec3f {
  let size = abs(linear);
  return sign(linear) * select(1.055 * pow(size, vec3f(1 / 2.4)) - 0.055, 12.92 * size, size <= vec3f(0.0031308));
}

@vertex
fn corners(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
  return vec4f(select(-1.0, 3.0, corner == 1), select(-1.0, 3.0, corner == 2), 0, 1);
}

@fragment
fn paint(@builtin(position) shown: vec4f) -> @location(0) vec4f {
  let upright = select(shown.xy, shown.yx, view.transposed != 0);
  let stored = vec2i(select(upright, view.size - upright, view.mirror != vec2f(0)));
  return vec4f(encoded(fitted(view.gain * (XYZ_TO_P3 * lightAt(stored))) / ${SDR_WHITE_NITS}), 1);
}
`;
