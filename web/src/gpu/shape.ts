import { chromaSize } from '../format/planes.js';
import type { Ingredients } from '../stream/picture.js';

/** The contents of the buffer `shape`, which every shader has. */
export function shapeOf({ base, state }: Ingredients): Int32Array<ArrayBuffer> {
  const chroma = chromaSize(base);
  return Int32Array.of(base.width, base.height, chroma.width, chroma.height, base.depth, state.header.chroma);
}

/** A buffer of planes holds luma and then the two chroma planes, each row by row, at the base's size. */
export const SHAPE_WGSL = /* wgsl */ `
struct Shape { luma: vec2i, chroma: vec2i, depth: u32, siting: i32 }

const LEFT = 0;
const CENTRE = 1;
const FULL_CHROMA = 3;

fn planeSize(plane: i32) -> vec2i {
  return select(shape.chroma, shape.luma, plane == 0);
}

// A position outside takes the nearest sample inside.
fn indexOf(plane: i32, at: vec2i) -> i32 {
  let size = planeSize(plane);
  let inside = clamp(at, vec2i(0), size - 1);
  let start = select(shape.luma.x * shape.luma.y + (plane - 1) * size.x * size.y, 0, plane == 0);
  return start + inside.y * size.x + inside.x;
}

fn clip12(value: i32) -> i32 {
  return clamp(value, 0, 4095);
}

// SPEC.md 6.3: the nearest chroma position to a luma one, the next nearest, and the quarters taken of the second.
struct ChromaTaps { near: vec2i, far: vec2i, quarters: vec2i }

fn chromaTaps(at: vec2i) -> ChromaTaps {
  if (shape.siting == FULL_CHROMA) {
    return ChromaTaps(at, at, vec2i(0));
  }
  let odd = at & vec2i(1);
  let near = at >> vec2u(1);
  let between = vec2(shape.siting == CENTRE, shape.siting == CENTRE || shape.siting == LEFT);
  return ChromaTaps(near, near + 2 * odd - 1, select(2 * odd, vec2i(1), between));
}
`;
