import type { ObstacleKind } from '../stream/obstacle.js';
import type { Picture } from '../stream/picture.js';

/** Each seek starts a new `turn`, by which answers to an earlier one are told apart. */
export type Request =
  | { readonly type: 'open'; readonly url: string; readonly credentials: RequestCredentials }
  | { readonly type: 'seek'; readonly turn: number; readonly seconds: number }
  /** The page has finished with a picture, which makes room for another. */
  | { readonly type: 'release'; readonly turn: number; readonly buffers: ArrayBuffer[] };

export type Answer =
  | { readonly type: 'picture'; readonly turn: number; readonly picture: Picture; readonly pixelAspect: number }
  | { readonly type: 'end'; readonly turn: number }
  | { readonly type: 'obstacle'; readonly kind: ObstacleKind };
