import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/bundle.js';
import { crc32c } from '../../src/format/crc32c.js';
import { ffmpeg } from './programs.js';

/** Of counter.mp4, which test/fixtures/make.sh describes. It has 96 frames. */
export const FPS = 24;
export const KEY_INTERVAL = 16;
export const PATCH_NITS = [20, 406, 812, 2000];

export const fixture = (name: string): string => join(ROOT, 'test/fixtures', name);
export const COUNTER = fixture('counter.mp4');

/** counter.mp4, with the same access units, as these options of ffmpeg's wrap it. */
export function remuxed(options: readonly string[], name = 'clip.mp4'): Buffer {
  return ffmpeg(['-i', COUNTER, ...options, '-c:v', 'copy'], name);
}

export function looped(path: string, times: number, options: readonly string[] = []): Buffer {
  return ffmpeg(['-stream_loop', String(times - 1), '-i', path, '-c', 'copy', ...options], 'clip.mp4');
}

/** The NAL units of an H.264 file with a first byte that `accept`s, in decoding order, as views of `file`. */
function unitsOf(file: Buffer, accept: (firstByte: number) => boolean): Buffer[] {
  const start = file.indexOf('mdat') + 4;
  const end = start - 8 + file.readUInt32BE(start - 8);
  const units: Buffer[] = [];
  for (let at = start; at < end; at += 4 + file.readUInt32BE(at)) {
    units.push(file.subarray(at + 4, at + 4 + file.readUInt32BE(at)));
  }
  return units.filter((unit) => accept(unit[0]));
}

const UUID_START = Buffer.from('6f1c9d52', 'hex');
const UUID_BYTES = 16;

/** counter.mp4 after `change` has altered some payloads in place. They are numbered in decoding order. */
export function withPayloads(change: (payload: Buffer, index: number) => void): Buffer {
  const file = readFileSync(COUNTER);
  const ours = unitsOf(file, (byte) => (byte & 31) === 6).filter((unit) => unit.includes(UUID_START));
  for (const [index, unit] of ours.entries()) {
    change(unit.subarray(unit.indexOf(UUID_START) + UUID_BYTES, -1), index);
  }
  return file;
}

/** Makes the CRC of an altered payload right again. Emulation prevention bytes must not lie in what was altered. */
export function seal(payload: Buffer): void {
  const plain = Buffer.from(payload.toString('latin1').replaceAll('\0\0\x03', '\0\0'), 'latin1');
  payload.writeUInt32BE(crc32c(plain.subarray(0, -4)), payload.length - 4);
}

/** A segment in which no decoder can read any slice. */
export function brokenSlices(segment: Buffer): Buffer {
  for (const unit of unitsOf(segment, (byte) => [1, 5].includes(byte & 31))) {
    unit.fill(0x01, 1);
  }
  return segment;
}

/** counter.mp4 with one slice that no decoder can read. */
export function withBrokenSlice(index: number): Buffer {
  const file = readFileSync(COUNTER);
  unitsOf(file, (byte) => [1, 5].includes(byte & 31))[index].fill(0x01, 1);
  return file;
}
