import type { Ingredients } from '../stream/picture.js';
import type { Bindings, Upload } from './workspace.js';

/** One step of the reconstruction: a shader that runs once for each sample. */
export interface Pass {
  readonly name: string;
  /** Which samples it runs for. With `chroma` it runs once for each position, as plane 1. */
  readonly over: 'luma' | 'chroma' | 'all';
  /** Buffers that were uploaded, or written by an earlier pass. */
  readonly reads: Bindings;
  /** Buffers of planes, with 32 bits to a sample, and how many of the three planes each must hold. */
  readonly writes: Readonly<Record<string, 'luma' | 'all'>>;
  /** Defines `fn run(plane: i32, at: vec2i)`. It may use everything in `SHAPE_WGSL`. */
  readonly wgsl: string;
  /** What to send to the GPU for this picture, by buffer name, or nothing if the picture does not use the pass. */
  uploads(ingredients: Ingredients): Readonly<Record<string, Upload>> | undefined;
}
