import { chromaSize, sampleCount } from '../format/planes.js';
import type { Ingredients } from '../stream/picture.js';
import type { Cells, Pass } from './pass.js';
import { SHAPE_WGSL, shapeOf } from './shape.js';
import { type Bindings, declareBindings, type Workspace } from './workspace.js';

const GROUP_SIDE = 8;

interface Compiled {
  readonly pass: Pass;
  readonly bindings: Bindings;
  readonly pipeline: GPUComputePipeline;
}

/** Runs a list of passes over a picture. */
export class PassRunner {
  readonly #workspace: Workspace;
  readonly #passes: readonly Compiled[];

  private constructor(workspace: Workspace, passes: readonly Compiled[]) {
    this.#workspace = workspace;
    this.#passes = passes;
  }

  static async compile(workspace: Workspace, passes: readonly Pass[]): Promise<PassRunner> {
    return new PassRunner(workspace, await Promise.all(passes.map((pass) => compile(workspace.device, pass))));
  }

  run(encoder: GPUCommandEncoder, ingredients: Ingredients): void {
    const { base } = ingredients;
    const workspace = this.#workspace;
    const samples = { luma: base.width * base.height, all: sampleCount(base) };
    workspace.upload('shape', shapeOf(ingredients));

    const compute = encoder.beginComputePass();
    for (const { pass, bindings, pipeline } of this.#passes) {
      const uploads = pass.uploads(ingredients);
      if (!uploads) {
        continue;
      }
      for (const [name, data] of Object.entries(uploads)) {
        workspace.upload(name, data);
      }
      for (const [name, planes] of Object.entries(pass.writes)) {
        workspace.reserve(
          name,
          Int32Array.BYTES_PER_ELEMENT * (typeof planes === 'string' ? samples[planes] : planes(base)),
        );
      }
      const { width, height } = pass.over === 'chroma' ? chromaSize(base) : base;
      const cells = cellsOf(pass);
      compute.setPipeline(pipeline);
      compute.setBindGroup(0, workspace.bindGroup(pipeline, bindings));
      compute.dispatchWorkgroups(
        Math.ceil(width / cells.width / GROUP_SIDE),
        Math.ceil(height / cells.height / GROUP_SIDE),
        cells.layers,
      );
    }
    compute.end();
  }
}

function cellsOf({ over }: Pass): Cells {
  return typeof over === 'string' ? { width: 1, height: 1, layers: over === 'all' ? 3 : 1 } : over;
}

async function compile(device: GPUDevice, pass: Pass): Promise<Compiled> {
  const written = Object.keys(pass.writes);
  const bindings = {
    shape: 'Shape',
    ...pass.reads,
    ...Object.fromEntries(written.map((name) => [name, 'array<i32>'])),
  };
  const { width, height } = cellsOf(pass);
  const code = /* wgsl */ `
${declareBindings(bindings, written)}
${SHAPE_WGSL}
${pass.wgsl}
@compute @workgroup_size(${GROUP_SIDE}, ${GROUP_SIDE})
fn main(@builtin(global_invocation_id) id: vec3u) {
  let plane = ${pass.over === 'chroma' ? '1' : 'i32(id.z)'};
  let at = vec2i(id.xy);
  if (all(at * vec2i(${width}, ${height}) < planeSize(${typeof pass.over === 'string' ? 'plane' : '0'}))) {
    run(plane, at);
  }
}`;
  const module = device.createShaderModule({ label: pass.name, code });
  return { pass, bindings, pipeline: await device.createComputePipelineAsync({ layout: 'auto', compute: { module } }) };
}
