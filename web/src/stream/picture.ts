import type { Fault } from '../format/fault.js';
import type { State } from '../format/payload.js';
import type { Planes } from '../format/planes.js';

/** All that the GPU needs to rebuild one HDR picture. */
export interface Ingredients {
  readonly state: State;
  readonly base: Planes;
  /** The bases before and after it, if it follows motion. The base itself stands in for one that is absent. */
  readonly neighbours?: readonly [Planes, Planes] | undefined;
  /** Whether nothing rests on them, so that a slow GPU may leave them out. */
  readonly maySkipMotion?: boolean;
  readonly residual?: Planes | undefined;
  /** What to add to each sample of L, U and V. */
  readonly corrections?: Int16Array<ArrayBuffer> | undefined;
}

export interface Picture {
  /** In seconds. */
  readonly time: number;
  readonly duration: number;
  /** A stored pixel's width over its height. */
  readonly pixelAspect: number;
  /** Null if the picture is exact. */
  readonly fault: Fault | null;
  /** With a fault they give an estimate. They are absent if there is nothing to make one from. */
  readonly ingredients: Ingredients | undefined;
}

export function buffersOf({ ingredients }: Picture): ArrayBuffer[] {
  const arrays = [ingredients?.base.bytes, ingredients?.residual?.bytes, ingredients?.corrections];
  const all = [...arrays, ...(ingredients?.neighbours ?? []).map(({ bytes }) => bytes)];
  return [...new Set(all.flatMap((array) => (array ? [array.buffer] : [])))];
}
