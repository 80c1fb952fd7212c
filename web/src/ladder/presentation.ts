/** A file, or its bytes from the first of `range` up to the second. */
export interface Piece {
  readonly url: string;
  readonly range?: readonly [number, number];
}

/** Its times are in seconds. */
export interface Segment extends Piece {
  readonly start: number;
  readonly end: number;
}

/** What one source buffer can be given: a header, and segments that follow one another. */
export interface Stream {
  readonly mimeType: string;
  readonly header: Piece;
  readonly segments: readonly Segment[];
}

export interface Rendition extends Stream {
  readonly codec: string;
  readonly width: number;
  readonly height: number;
  readonly framesPerSecond: number;
  /** At its peak, with the sound. */
  readonly bitsPerSecond: number;
}

/** How a viewer knows a track. */
export interface TrackName {
  readonly label: string;
  /** By RFC 5646, or empty. */
  readonly language: string;
}

export interface Sound extends Stream, TrackName {}

export interface Subtitles extends TrackName {
  /** Of a WebVTT file. */
  readonly url: string;
}

/** All that can be played. The segments of every rendition start at the same times. */
export interface Presentation {
  readonly renditions: readonly Rendition[];
  /** The default is first. */
  readonly sounds: readonly Sound[];
  readonly subtitles: readonly Subtitles[];
  /** Whether each segment can be played without the one before it. */
  readonly independent: boolean;
}

/** The number of the segment that holds a time, or of the nearest. */
export function segmentAt({ segments }: Stream, seconds: number): number {
  return Math.max(
    segments.findLastIndex(({ start }) => start <= seconds),
    0,
  );
}
