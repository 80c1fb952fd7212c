import type { Size } from '../format/planes.js';
import type { SequenceHeader } from '../format/sequence-header.js';
import { PassRunner } from '../gpu/pass-runner.js';
import { RECONSTRUCTION } from '../gpu/reconstruction.js';
import { Workspace } from '../gpu/workspace.js';
import type { Ingredients } from '../stream/picture.js';
import { LUMINANCE_NITS, SDR_WHITE_NITS } from './light.js';
import { PAINT_BINDINGS, PAINT_WGSL } from './paint-shader.js';
import { fitGains, PQ_PEAK_NITS } from './peak-fit.js';
import { sharpChroma } from './sharp-chroma.js';

export const PAINT_FORMAT = 'rgba16float';

/** How light is brought to a display. Both figures are in stops. */
export interface Viewing {
  /** How far the display goes above SDR white. If that is not known, highlights are left to the browser. */
  readonly headroom: number | undefined;
  readonly exposure: number;
}

export function shownSize({ width, height, transpose }: SequenceHeader): Size {
  return transpose ? { width: height, height: width } : { width, height };
}

/** Rebuilds a picture, and draws it upright into a texture of its `shownSize`. */
export class Painter {
  readonly #workspace: Workspace;
  readonly #passes: PassRunner;
  readonly #pipeline: GPURenderPipeline;
  /** What the two tables on the GPU were made for. */
  #tablesFor = '';

  private constructor(workspace: Workspace, passes: PassRunner, pipeline: GPURenderPipeline) {
    this.#workspace = workspace;
    this.#passes = passes;
    this.#pipeline = pipeline;
  }

  static async create(device: GPUDevice): Promise<Painter> {
    const workspace = new Workspace(device);
    const module = device.createShaderModule({ label: 'paint', code: PAINT_WGSL });
    const [passes, pipeline] = await Promise.all([
      PassRunner.compile(workspace, [...RECONSTRUCTION, sharpChroma]),
      device.createRenderPipelineAsync({
        layout: 'auto',
        vertex: { module },
        fragment: { module, targets: [{ format: PAINT_FORMAT }] },
      }),
    ]);
    return new Painter(workspace, passes, pipeline);
  }

  paint(ingredients: Ingredients, viewing: Viewing, target: GPUTexture): void {
    const { device } = this.#workspace;
    const encoder = device.createCommandEncoder();
    this.#passes.run(encoder, ingredients);
    this.#uploadView(ingredients, viewing);
    const render = encoder.beginRenderPass({
      colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
    });
    render.setPipeline(this.#pipeline);
    render.setBindGroup(0, this.#workspace.bindGroup(this.#pipeline, PAINT_BINDINGS));
    render.draw(3);
    render.end();
    device.queue.submit([encoder.finish()]);
  }

  #uploadView({ state: { header, greatestLuma } }: Ingredients, { headroom, exposure }: Viewing): void {
    const gain = 2 ** exposure;
    const peakNits = Math.min(SDR_WHITE_NITS * 2 ** (headroom ?? Number.POSITIVE_INFINITY), PQ_PEAK_NITS);
    const turns = [header.mirrorX, header.mirrorY, header.transpose].map(Number);
    // The last value only pads the structure to its alignment.
    this.#workspace.upload('view', Float32Array.of(header.width, header.height, ...turns, gain, peakNits, 0));

    const luminance = LUMINANCE_NITS[header.lumaFit];
    const contentNits = gain * (greatestLuma === undefined ? PQ_PEAK_NITS : luminance[greatestLuma]);
    const tablesFor = `${header.lumaFit} ${peakNits} ${contentNits}`;
    if (tablesFor !== this.#tablesFor) {
      this.#tablesFor = tablesFor;
      this.#workspace.upload('luminanceNits', luminance);
      this.#workspace.upload('fitGains', fitGains(peakNits, contentNits));
    }
  }
}
