import { openDevice } from '../gpu/device.js';
import { Obstacle, type ObstacleKind } from '../stream/obstacle.js';
import type { Ingredients } from '../stream/picture.js';
import { PAINT_FORMAT, Painter, shownSize, type Viewing } from './painter.js';

/** With more, a slow GPU would fall ever further behind the sound. */
const MOST_IN_FLIGHT = 2;

/** An extended-range canvas, with the GPU device that draws on it. */
export class HdrCanvas {
  readonly #canvas: HTMLCanvasElement;
  readonly #context: GPUCanvasContext;
  readonly #device: GPUDevice;
  readonly #painter: Painter;
  #inFlight = 0;

  private constructor(canvas: HTMLCanvasElement, context: GPUCanvasContext, device: GPUDevice, painter: Painter) {
    this.#canvas = canvas;
    this.#context = context;
    this.#device = device;
    this.#painter = painter;
  }

  /** `onFailure` is called if the GPU is lost or runs out of memory, and also after `close`. */
  static async open(canvas: HTMLCanvasElement, onFailure: (kind: ObstacleKind) => void): Promise<HdrCanvas> {
    const device = await openDevice();
    device.lost.then(() => onFailure('gpu-lost'));
    device.addEventListener('uncapturederror', () => onFailure('gpu-lost'));
    try {
      const context = canvas.getContext('webgpu');
      context?.configure({ device, format: PAINT_FORMAT, colorSpace: 'display-p3', toneMapping: { mode: 'extended' } });
      // A browser that would clip the canvas at SDR white leaves the mode out of what it reports.
      if (context?.getConfiguration?.()?.toneMapping?.mode !== 'extended') {
        throw new Obstacle('no-hdr-canvas');
      }
      return new HdrCanvas(canvas, context, device, await Painter.create(device));
    } catch (error) {
      device.destroy();
      throw error;
    }
  }

  get busy(): boolean {
    return this.#inFlight >= MOST_IN_FLIGHT;
  }

  /** Resolves when the GPU has finished the picture. */
  draw(ingredients: Ingredients, viewing: Viewing): Promise<void> {
    const size = shownSize(ingredients.state.header);
    if (this.#canvas.width !== size.width || this.#canvas.height !== size.height) {
      Object.assign(this.#canvas, size);
    }
    this.#painter.paint(ingredients, viewing, this.#context.getCurrentTexture());
    this.#inFlight++;
    const done = (): void => {
      this.#inFlight--;
    };
    // It fails only with the device, whose loss is reported by itself.
    return this.#device.queue.onSubmittedWorkDone().then(done, done);
  }

  close(): void {
    this.#device.destroy();
  }
}
