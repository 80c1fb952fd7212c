import type { Carriage } from '../format/carriage.js';

/** One access unit. Times are in seconds, on the clock of a `<video>` that plays the same file. */
export interface Packet {
  readonly data: Uint8Array;
  readonly key: boolean;
  readonly time: number;
  readonly duration: number;
  /** In a ladder it may change at a keyframe. */
  readonly track: Track;
}

export interface Track {
  readonly config: VideoDecoderConfig;
  readonly carriage: Carriage;

  /** A stored pixel's width over its height. */
  readonly pixelAspect: number;
}

/** Where access units come from. */
export interface PacketSource {
  /** That of the first packets. */
  readonly track: Track;
  /** The time of the picture that is on show at `seconds`. Before the first picture, it is the first's. */
  pictureAt(seconds: number): Promise<number>;
  /** The time of the last keyframe at or before `seconds`, if there is one. */
  keyframeAt(seconds: number): Promise<number | undefined>;
  /** The packets in decoding order, from the last keyframe at or before `seconds`, or else from the first. */
  packets(seconds: number): AsyncIterable<Packet>;
}
