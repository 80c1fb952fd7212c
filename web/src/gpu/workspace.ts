export type Upload = ArrayBufferView<ArrayBuffer>;

/** The GPU's buffers, by name. Each is made when first needed and then only grows, so steady play allocates none. */
export class Workspace {
  readonly #buffers = new Map<string, GPUBuffer>();
  readonly #groups = new Map<GPUPipelineBase, GPUBindGroup>();

  constructor(readonly device: GPUDevice) {}

  reserve(name: string, bytes: number): GPUBuffer {
    let buffer = this.#buffers.get(name);
    if (!buffer || buffer.size < bytes) {
      buffer?.destroy();
      const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
      buffer = this.device.createBuffer({ label: name, size: bytes, usage });
      this.#buffers.set(name, buffer);
      this.#groups.clear();
    }
    return buffer;
  }

  /** Sends the whole buffer under `data`, which must be a whole number of 32-bit words. */
  upload(name: string, data: Upload): void {
    this.device.queue.writeBuffer(this.reserve(name, data.buffer.byteLength), 0, data.buffer);
  }

  get(name: string): GPUBuffer {
    const buffer = this.#buffers.get(name);
    if (!buffer) {
      throw new Error(`No pass has written the buffer ${name}.`);
    }
    return buffer;
  }

  bindGroup(pipeline: GPUPipelineBase, bindings: Bindings): GPUBindGroup {
    let group = this.#groups.get(pipeline);
    if (!group) {
      const entries = Object.keys(bindings).map((name, binding) => ({ binding, resource: { buffer: this.get(name) } }));
      group = this.device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
      this.#groups.set(pipeline, group);
    }
    return group;
  }
}

/** The WGSL type of each buffer that a shader uses, by its name. The shader must use every one. */
export type Bindings = Readonly<Record<string, string>>;

export function declareBindings(bindings: Bindings, written: readonly string[] = []): string {
  return Object.entries(bindings)
    .map(([name, type], binding) => {
      const access = written.includes(name) ? 'read_write' : 'read';
      return `@group(0) @binding(${binding}) var<storage, ${access}> ${name}: ${type};`;
    })
    .join('\n');
}
