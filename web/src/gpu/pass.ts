import type { Geometry } from '../format/planes.js';
import type { Ingredients } from '../stream/picture.js';
import type { Bindings, Upload } from './workspace.js';

/** Cells of so many luma samples, which cover the picture. A layer's number takes the place of the plane's. */
export interface Cells {
  readonly width: number;
  readonly height: number;
  readonly layers: number;
}

/** One step of the reconstruction: a shader that runs once for each sample. */
export interface Pass {
  readonly name: string;
  /** Which samples it runs for. With `chroma` it runs once for each position, as plane 1. */
  readonly over: 'luma' | 'chroma' | 'all' | Cells;
  /** Buffers that were uploaded, or written by an earlier pass. */
  readonly reads: Bindings;
  /** Buffers of planes, with 32 bits to a sample, and which planes or how many samples each must hold. */
  readonly writes: Readonly<Record<string, 'luma' | 'all' | ((base: Geometry) => number)>>;
  /** Defines `fn run(plane: i32, at: vec2i)`. It may use everything in `SHAPE_WGSL`. */
  readonly wgsl: string;
  /** What to send to the GPU for this picture, by buffer name, or nothing if the picture does not use the pass. */
  uploads(ingredients: Ingredients): Readonly<Record<string, Upload>> | undefined;
}
