import { bigEndian } from './bytes.js';
import { check } from './fault.js';

/** The value of `chroma` for 4:4:4. The others are the sitings of 4:2:0: left, centre and top left. */
export const FULL_CHROMA = 3;

export interface SequenceHeader {
  readonly version: number;
  readonly width: number;
  readonly height: number;
  /** Whether the base is a picture for viewing. */
  readonly viewableBase: boolean;
  readonly lumaFit: 'csf' | 'cie';
  readonly chroma: number;
  readonly transpose: boolean;
  readonly mirrorY: boolean;
  readonly mirrorX: boolean;
}

/** SPEC.md 5.1. */
export function readSequenceHeader(body: Uint8Array): SequenceHeader {
  check(body.length > 0, 'header');
  const version = body[0];
  check(version === 1 || (version === 2 && body.length === 8), 'version');
  check(version === 2 || body.length === 6, 'header');
  const width = bigEndian(body, 1, 2);
  const height = bigEndian(body, 3, 2);
  const flags = body[5];
  check(width > 0 && height > 0 && flags >> 6 <= 1, 'header');
  return {
    version,
    width,
    height,
    viewableBase: flags >> 6 === 1,
    lumaFit: flags & 32 ? 'cie' : 'csf',
    chroma: (flags >> 3) & 3,
    transpose: (flags & 4) !== 0,
    mirrorY: (flags & 2) !== 0,
    mirrorX: (flags & 1) !== 0,
  };
}
