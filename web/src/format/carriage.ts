import { bigEndian, join } from './bytes.js';

const UUID = [0x6f, 0x1c, 0x9d, 0x52, 0x83, 0xb7, 0x4e, 0x5a, 0x9a, 0x41, 0xd2, 0xc7, 0xe0, 0x8b, 0x35, 0xf4];
const USER_DATA_UNREGISTERED = 5;

/** How a base codec frames its SEI messages. */
export interface Carriage {
  readonly headerBytes: number;
  isSei(firstHeaderByte: number): boolean;
  /** Where lengthSizeMinusOne lies in the decoder configuration record of ISO/IEC 14496-15. */
  readonly lengthSizeAt: number;
}

export const H264: Carriage = { headerBytes: 1, isSei: (byte) => (byte & 31) === 6, lengthSizeAt: 4 };
export const HEVC: Carriage = { headerBytes: 2, isSei: (byte) => ((byte >> 1) & 63) === 39, lengthSizeAt: 21 };

/** The payload of an access unit of length-prefixed NAL units (SPEC.md section 2). It is empty if there is none. */
export function extractPayload(accessUnit: Uint8Array, carriage: Carriage, lengthBytes: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  for (let at = 0; at + lengthBytes < accessUnit.length; ) {
    const start = at + lengthBytes;
    at = start + bigEndian(accessUnit, at, lengthBytes);
    if (carriage.isSei(accessUnit[start])) {
      for (const piece of ourMessages(
        withoutEmulationPrevention(accessUnit.subarray(start + carriage.headerBytes, at)),
      )) {
        pieces.push(piece);
      }
    }
  }
  return join(pieces);
}

function withoutEmulationPrevention(escaped: Uint8Array): Uint8Array {
  const plain = new Uint8Array(escaped.length);
  let length = 0;
  let zeros = 0;
  for (let at = 0; at < escaped.length; at++) {
    const byte = escaped[at];
    if (zeros < 2 || byte !== 3) {
      plain[length++] = byte;
    }
    zeros = byte === 0 ? zeros + 1 : 0;
  }
  return plain.subarray(0, length);
}

function* ourMessages(unit: Uint8Array): Generator<Uint8Array> {
  let at = 0;
  const extendedByte = (): number => {
    let value = 0;
    for (; unit[at] === 255; at++) {
      value += 255;
    }
    return value + (unit[at++] ?? 0);
  };
  // The last byte holds the unit's stop bit.
  while (at < unit.length - 1) {
    const type = extendedByte();
    const size = extendedByte();
    const message = unit.subarray(at, at + size);
    at += size;
    if (type === USER_DATA_UNREGISTERED && at <= unit.length && UUID.every((byte, i) => message[i] === byte)) {
      yield message.subarray(UUID.length);
    }
  }
}
