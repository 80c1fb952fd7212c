import { chromaSize, type Planes, sampleCount } from '../format/planes.js';
import type { BufferPool } from './buffer-pool.js';

/** The pixel formats of WebCodecs that hold a decoder's own samples. An RGB frame has lost them. */
const LAYOUTS: Partial<Record<string, { subsampled: boolean; depth: number }>> = {
  I420: { subsampled: true, depth: 8 },
  NV12: { subsampled: true, depth: 8 },
  I420P10: { subsampled: true, depth: 10 },
  I420P12: { subsampled: true, depth: 12 },
  I444: { subsampled: false, depth: 8 },
  I444P10: { subsampled: false, depth: 10 },
  I444P12: { subsampled: false, depth: 12 },
};

/** The frame's samples, or nothing if the browser will not give them. */
export async function copyPlanes(frame: VideoFrame, pool: BufferPool): Promise<Planes | undefined> {
  const layout = LAYOUTS[frame.format ?? ''];
  if (!layout || !frame.visibleRect) {
    return undefined;
  }
  const shape = { width: frame.visibleRect.width, height: frame.visibleRect.height, ...layout };
  const bytes = pool.take(sampleCount(shape) * Math.ceil(shape.depth / 8));
  try {
    // With no layout given, the planes are packed tightly.
    await frame.copyTo(bytes);
  } catch {
    return undefined;
  }
  if (frame.format === 'NV12') {
    const chroma = chromaSize(shape);
    separateChroma(bytes.subarray(shape.width * shape.height), pool.take(chroma.width * chroma.height), pool);
  }
  return { ...shape, bytes };
}

/** Turns pairs of Cb and Cr into a plane of each, in place. */
function separateChroma(pairs: Uint8Array, cr: Uint8Array<ArrayBuffer>, pool: BufferPool): void {
  for (let i = 0; i < cr.length; i++) {
    cr[i] = pairs[2 * i + 1];
    pairs[i] = pairs[2 * i];
  }
  pairs.set(cr, cr.length);
  pool.give(cr.buffer);
}
