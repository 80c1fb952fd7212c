import { chromaSize, sampleCount } from '../../src/format/planes.js';
import { PassRunner } from '../../src/gpu/pass-runner.js';
import { RECONSTRUCTION } from '../../src/gpu/reconstruction.js';
import { Workspace } from '../../src/gpu/workspace.js';
import type { Ingredients } from '../../src/stream/picture.js';
import { device, readBack } from './gpu.js';
import { readPictures } from './read-pictures.js';

/** An entry of a manifest's `frames`. */
export type Frame =
  | { refused: string }
  | { exact: { width: number; height: number; chroma: string; base: string; prediction: string; result: string } };

const workspace = new Workspace(device);
const runner = await PassRunner.compile(workspace, RECONSTRUCTION);

/** The final planes of SPEC.md 6.6, as the shaders give them. */
export async function finalPlanes(ingredients: Ingredients): Promise<Uint16Array<ArrayBuffer>> {
  const { base, state } = ingredients;
  const size = 4 * sampleCount(base);
  const codes = new Int32Array(
    await readBack(size, (encoder, target) => {
      runner.run(encoder, ingredients);
      encoder.copyBufferToBuffer(workspace.get('codes'), 0, target, 0, size);
    }),
  );
  const kept = { ...state.header, subsampled: base.subsampled };
  const planes = new Uint16Array(sampleCount(kept));
  let from = 0;
  let to = 0;
  for (const plane of [0, 1, 2]) {
    const [whole, cut] = plane === 0 ? [base, kept] : [chromaSize(base), chromaSize(kept)];
    for (let y = 0; y < cut.height; y++, to += cut.width) {
      planes.set(codes.subarray(from + y * whole.width, from + y * whole.width + cut.width), to);
    }
    from += whole.width * whole.height;
  }
  return planes;
}

async function sha256(data: BufferSource): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', data));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export async function decodeVector(url: string, y4mUrl?: string): Promise<Frame[]> {
  const frames: Frame[] = [];
  for await (const { fault, ingredients } of readPictures(url, y4mUrl)) {
    if (fault || !ingredients) {
      frames.push({ refused: String(fault) });
      continue;
    }
    const { base, state, neighbours } = ingredients;
    frames.push({
      exact: {
        width: state.header.width,
        height: state.header.height,
        chroma: base.subsampled ? '4:2:0' : '4:4:4',
        base: await sha256(base.bytes),
        prediction: await sha256(await finalPlanes({ base, state, neighbours })),
        result: await sha256(await finalPlanes(ingredients)),
      },
    });
  }
  return frames;
}
