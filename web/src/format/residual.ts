import { bigEndian } from './bytes.js';
import { type Curve, readCurve } from './curve.js';
import { check } from './fault.js';
import type { RangeDecoder } from './range-decoder.js';

const MOST_STEP = 1023;
const MOST_OFFSET = 32;

/** In sixteenths of a code. */
export interface ResidualSteps {
  readonly u: number;
  readonly v: number;
  readonly luma: Curve;
}

export interface ResidualPacket {
  readonly first: boolean;
  /** How many access units later, in decoding order, the picture lies whose residual `data` codes. */
  readonly offset: number;
  /** Of the carrying picture's own residual. */
  readonly fingerprint: number;
  readonly data: Uint8Array;
}

/** SPEC.md 5.6. */
export function readResidualSteps(decoder: RangeDecoder, replaced: ResidualSteps | undefined): ResidualSteps {
  return { u: decoder.bits(10), v: decoder.bits(10), luma: readCurve(decoder, MOST_STEP, replaced?.luma) };
}

/** SPEC.md 5.7. */
export function readResidualPacket(body: Uint8Array): ResidualPacket {
  check(body.length >= 6, 'residual-packet');
  const offset = (body[0] & 127) - 64;
  check(Math.abs(offset) <= MOST_OFFSET, 'residual-packet');
  return { first: body[0] >= 128, offset, fingerprint: bigEndian(body, 1, 4), data: body.subarray(5) };
}
