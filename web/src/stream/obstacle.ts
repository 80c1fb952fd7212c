export type ObstacleKind =
  | 'no-webgpu'
  | 'no-hdr-canvas'
  | 'no-decoder'
  | 'no-media-source'
  | 'unreadable'
  | 'plain-video'
  | 'newer-format'
  | 'mismatch'
  | 'damaged'
  | 'too-slow'
  | 'gpu-lost'
  | 'failed';

/** Something that keeps the HDR picture from being shown, so that the plain video must serve. */
export class Obstacle extends Error {
  constructor(
    readonly kind: ObstacleKind,
    cause?: unknown,
  ) {
    super(kind, { cause });
  }

  /** The kind of any error. One that was not foreseen is also logged, since nothing else will tell of it. */
  static kindOf(error: unknown): ObstacleKind {
    if (error instanceof Obstacle) {
      return error.kind;
    }
    console.error(error);
    return 'failed';
  }
}
