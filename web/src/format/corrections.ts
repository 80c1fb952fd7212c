import { chromaSize, type Geometry, type Size } from './planes.js';
import { newContexts, newSets, RangeDecoder } from './range-decoder.js';

const BLOCK = 8;
const ROW_CODED = 3;
/** No larger change can matter to a 12-bit code that is then clipped, so 16 bits hold each one. */
const MOST_CHANGE = 4095;

/** SPEC.md 5.8. Fills `changes` with `level * correction_step` for every sample of L, U and V in turn. */
export function readCorrections(body: Uint8Array, geometry: Geometry, changes: Int16Array): void {
  const decoder = new RangeDecoder(body);
  const chroma = chromaSize(geometry);
  changes.fill(0);
  let start = 0;
  for (const size of [geometry, chroma, chroma]) {
    const step = decoder.bits(12);
    if (step > 0) {
      readPlane(decoder, size, step, changes.subarray(start));
    }
    start += size.width * size.height;
  }
}

function readPlane(decoder: RangeDecoder, { width, height }: Size, step: number, changes: Int16Array): void {
  const flags = newContexts(4);
  const sets = newSets(30);
  // Both rows are overwritten from the left, so ahead of the position they still hold the row above.
  const coded = new Uint8Array(Math.ceil(width / BLOCK));
  const levels = new Int32Array(width);

  for (let top = 0; top < height; top += BLOCK) {
    if (!decoder.bit(flags, ROW_CODED)) {
      coded.fill(0);
      levels.fill(0);
      continue;
    }
    for (let block = 0; block < coded.length; block++) {
      coded[block] = decoder.bit(flags, coded[block] + (block > 0 ? coded[block - 1] : 0));
    }
    for (let y = top; y < Math.min(top + BLOCK, height); y++) {
      for (let x = 0, left = 0; x < width; x++) {
        if (coded[x >> 3]) {
          const above = levels[x];
          const aboveRight = x + 1 < width && coded[(x + 1) >> 3] ? levels[x + 1] : 0;
          const digits = 32 - Math.clz32(Math.abs(left) + Math.abs(above) + Math.abs(aboveRight));
          left = decoder.int(sets[3 * Math.min(digits, 9) + Math.sign(left + above) + 1]);
          changes[y * width + x] = Math.max(-MOST_CHANGE, Math.min(left * step, MOST_CHANGE));
        } else {
          left = 0;
        }
        levels[x] = left;
      }
    }
  }
}
