import { PAINT_FORMAT, Painter, shownSize, type Viewing } from '../../src/display/painter.js';
import type { SequenceHeader } from '../../src/format/sequence-header.js';
import { finalPlanes } from './decode-vector.js';
import { device, readBack } from './gpu.js';
import { readPictures } from './read-pictures.js';

/** ES2025 has it, and so has Chromium. */
declare const Float16Array: new (buffer: ArrayBuffer, offset: number, length: number) => Iterable<number>;

const PIXEL_BYTES = 8;

export interface Painted {
  readonly header: SequenceHeader;
  /** The final planes. */
  readonly codes: number[];
  /** The red, green, blue and alpha that the canvas would get, by row. */
  readonly rows: number[][];
}

const painter = await Painter.create(device);

/** The first `count` pictures of a file. */
export async function paintPictures(url: string, viewing: Viewing, count: number): Promise<Painted[]> {
  const painted: Painted[] = [];
  for await (const { ingredients } of readPictures(url)) {
    if (!ingredients || painted.length === count) {
      break;
    }
    const { header } = ingredients.state;
    const size = shownSize(header);
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    const texture = device.createTexture({ size, format: PAINT_FORMAT, usage });
    const bytesPerRow = 256 * Math.ceil((PIXEL_BYTES * size.width) / 256);
    const bytes = await readBack(bytesPerRow * size.height, (encoder, buffer) => {
      painter.paint(ingredients, viewing, texture);
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, size);
    });
    const rows = Array.from({ length: size.height }, (_, y) => [
      ...new Float16Array(bytes, y * bytesPerRow, 4 * size.width),
    ]);
    painted.push({ header, codes: [...(await finalPlanes(ingredients))], rows });
  }
  return painted;
}
