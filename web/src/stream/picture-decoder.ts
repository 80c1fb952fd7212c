import type { Planes } from '../format/planes.js';

/** Takes a decoder's pictures, in output order. Each is known by the stamp of the access unit that coded it. */
export interface PictureSink {
  /** Whether the picture's planes are worth copying. */
  wants(stamp: number): boolean;
  /** `planes` is absent if the picture was not wanted, or cannot be read. */
  take(stamp: number, planes: Planes | undefined): void;
}

/** An H.264, HEVC or AV1 decoder. It throws nothing for a bad stream: pictures that it cannot decode do not come out. */
export interface PictureDecoder {
  /** Resolves when the decoder has room for more. */
  decode(data: Uint8Array, key: boolean, stamp: number): Promise<void>;
  /** Resolves when every picture has reached the sink. */
  flush(): Promise<void>;
  /** Whether an error has stopped it until the next keyframe, so that nothing sent so far will still come out. */
  readonly stopped: boolean;
  close(): void;
}

export type OpenDecoder = (config: VideoDecoderConfig, sink: PictureSink) => PictureDecoder;
