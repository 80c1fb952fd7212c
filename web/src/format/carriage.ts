import { bigEndian, join } from './bytes.js';

const UUID = [0x6f, 0x1c, 0x9d, 0x52, 0x83, 0xb7, 0x4e, 0x5a, 0x9a, 0x41, 0xd2, 0xc7, 0xe0, 0x8b, 0x35, 0xf4];
const USER_DATA_UNREGISTERED = 5;

/** ITU-T T.35 metadata, under a country code that no country has. */
const METADATA_PREFIX = [4, 0xff, 0xff, ...UUID];
const METADATA_OBU = 5;

/** Gives the payload of an access unit (SPEC.md section 2). It is empty if there is none. */
export type Carriage = (accessUnit: Uint8Array) => Uint8Array;

/** `record` is the decoder configuration record of ISO/IEC 14496-15, as it is for HEVC. */
export function inH264(record: Uint8Array): Carriage {
  return inSei((record[4] & 3) + 1, 1, (byte) => (byte & 31) === 6);
}

export function inHevc(record: Uint8Array): Carriage {
  return inSei((record[21] & 3) + 1, 2, (byte) => ((byte >> 1) & 63) === 39);
}

export function inAv1(): Carriage {
  return (temporalUnit) => {
    const pieces: Uint8Array[] = [];
    for (let at = 0; at < temporalUnit.length; ) {
      const header = temporalUnit[at];
      at += header & 4 ? 2 : 1;
      let size = header & 2 ? 0 : temporalUnit.length;
      for (let n = 0, more = (header & 2) !== 0; more && n < 8; n++) {
        more = temporalUnit[at] >= 128;
        size += (temporalUnit[at++] & 127) * 128 ** n;
      }
      const body = temporalUnit.subarray(at, at + size);
      at += size;
      if (((header >> 3) & 15) === METADATA_OBU && METADATA_PREFIX.every((byte, i) => body[i] === byte)) {
        pieces.push(body.subarray(METADATA_PREFIX.length, body.findLastIndex(Boolean)));
      }
    }
    return join(pieces);
  };
}

function inSei(lengthBytes: number, headerBytes: number, isSei: (firstByte: number) => boolean): Carriage {
  return (accessUnit) => {
    const pieces: Uint8Array[] = [];
    for (let at = 0; at + lengthBytes < accessUnit.length; ) {
      const start = at + lengthBytes;
      at = start + bigEndian(accessUnit, at, lengthBytes);
      if (isSei(accessUnit[start])) {
        for (const piece of ourMessages(withoutEmulationPrevention(accessUnit.subarray(start + headerBytes, at)))) {
          pieces.push(piece);
        }
      }
    }
    return join(pieces);
  };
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
