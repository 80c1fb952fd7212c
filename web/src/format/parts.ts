import { bigEndian } from './bytes.js';
import { crc32c } from './crc32c.js';
import { check } from './fault.js';

const HEAD_BYTES = 5;
const CRC_BYTES = 4;
const MOST_LENGTH_BYTES = 5;

export interface Envelope {
  readonly counter: number;
  readonly fingerprint: number;
  /** Each part's body by its type, in the order in which they lie. */
  readonly parts: ReadonlyMap<number, Uint8Array>;
}

/** The syntax of SPEC.md section 3, which is the same in every version. */
export function splitParts(payload: Uint8Array): Envelope {
  check(payload.length > 0, 'no-payload');
  const end = payload.length - CRC_BYTES;
  check(end >= HEAD_BYTES && crc32c(payload.subarray(0, end)) === bigEndian(payload, end, CRC_BYTES), 'crc');

  const parts = new Map<number, Uint8Array>();
  for (let at = HEAD_BYTES, before = -1; at < end; ) {
    const type = payload[at++];
    check(type > before, 'part-order');
    before = type;
    let length = 0;
    for (let n = 0, more = true; more; n++) {
      check(n < MOST_LENGTH_BYTES && at < end, 'part-length');
      more = payload[at] >= 128;
      length += (payload[at++] & 127) * 128 ** n;
    }
    check(length <= end - at, 'part-length');
    parts.set(type, payload.subarray(at, at + length));
    at += length;
  }
  return { counter: payload[0], fingerprint: bigEndian(payload, 1, 4), parts };
}
