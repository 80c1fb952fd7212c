import { openDevice } from '../gpu/device.js';
import { Obstacle } from '../stream/obstacle.js';
import type { Ingredients } from '../stream/picture.js';
import { PAINT_FORMAT, Painter, shownSize, type Viewing } from './painter.js';

/** An extended-range canvas, with the GPU device that draws on it. */
export class HdrCanvas {
  readonly #context: GPUCanvasContext;
  readonly #device: GPUDevice;
  readonly #painter: Painter;

  private constructor(context: GPUCanvasContext, device: GPUDevice, painter: Painter) {
    this.#context = context;
    this.#device = device;
    this.#painter = painter;
  }

  /** `onFailure` is called if the GPU is lost or runs out of memory. */
  static async open(canvas: OffscreenCanvas, onFailure: (obstacle: Obstacle) => void): Promise<HdrCanvas> {
    const device = await openDevice();
    device.lost.then((cause) => onFailure(new Obstacle('gpu-lost', cause)));
    device.addEventListener('uncapturederror', ({ error }) => onFailure(new Obstacle('gpu-lost', error)));
    const context = canvas.getContext('webgpu');
    context?.configure({ device, format: PAINT_FORMAT, colorSpace: 'display-p3', toneMapping: { mode: 'extended' } });
    // A browser that would clip the canvas at SDR white leaves the mode out of what it reports.
    if (context?.getConfiguration?.()?.toneMapping?.mode !== 'extended') {
      throw new Obstacle('no-hdr-canvas');
    }
    return new HdrCanvas(context, device, await Painter.create(device));
  }

  /** Resolves when the GPU has finished the picture. */
  async draw(ingredients: Ingredients, viewing: Viewing): Promise<void> {
    const { canvas } = this.#context;
    const size = shownSize(ingredients.state.header);
    if (canvas.width !== size.width || canvas.height !== size.height) {
      Object.assign(canvas, size);
    }
    this.#painter.paint(ingredients, viewing, this.#context.getCurrentTexture());
    await this.#device.queue.onSubmittedWorkDone().catch((cause) => {
      throw new Obstacle('gpu-lost', cause);
    });
  }
}
