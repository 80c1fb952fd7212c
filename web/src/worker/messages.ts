import type { Viewing } from '../display/painter.js';
import type { Fault } from '../format/fault.js';
import type { FileAddress } from '../stream/file-source.js';
import type { ObstacleKind } from '../stream/obstacle.js';

/** What the page is told of a picture. The planes stay in the worker. */
export interface PictureNote {
  /** Counted from the seek. */
  readonly number: number;
  readonly time: number;
  readonly duration: number;
  readonly fault: Fault | null;
  /** It is absent if there is nothing to draw. `aspect` is the width over the height, as shown. */
  readonly look:
    | { readonly aspect: number; readonly viewableBase: boolean; readonly maySkipMotion: boolean }
    | undefined;
}

/** A segment of video, with the header that it needs. */
export interface SegmentData {
  /** The same for all segments of one rendition. */
  readonly rendition: string;
  readonly header: Uint8Array;
  readonly bytes: Uint8Array;
  /** When the segments on either side start, in seconds, if there are any. */
  readonly previous: number | undefined;
  readonly next: number | undefined;
}

/** Each seek starts a new `turn`, by which answers to an earlier one are told apart. */
export type Request =
  /** Without an address, the worker asks the page for segments. */
  | { readonly type: 'open'; readonly address: FileAddress | undefined; readonly canvas: OffscreenCanvas }
  | { readonly type: 'seek'; readonly turn: number; readonly seconds: number }
  | { readonly type: 'segment'; readonly segment: SegmentData }
  | { readonly type: 'draw'; readonly number: number; readonly viewing: Viewing; readonly skipMotion: boolean }
  /** The page has finished with the oldest pictures, which makes room for more. */
  | { readonly type: 'release'; readonly count: number; readonly missedBefore: number };

export type Answer =
  | { readonly type: 'picture'; readonly turn: number; readonly note: PictureNote }
  | { readonly type: 'end'; readonly turn: number }
  /** The worker asks for no other until it has had this one. */
  | { readonly type: 'needs-segment'; readonly turn: number; readonly seconds: number }
  /** The GPU has finished the oldest draw. */
  | { readonly type: 'drawn' }
  | { readonly type: 'obstacle'; readonly kind: ObstacleKind };
