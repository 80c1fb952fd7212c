const MOST_SPARE = 16;

/** Keeps picture buffers for reuse. One that is never given back is simply collected. */
export class BufferPool {
  readonly #spare: ArrayBuffer[] = [];

  /** The bytes are not cleared. Their buffer is a whole number of 32-bit words, as a GPU upload must be. */
  take(length: number): Uint8Array<ArrayBuffer> {
    const size = Math.ceil(length / 4) * 4;
    const at = this.#spare.findIndex((buffer) => buffer.byteLength === size);
    return new Uint8Array(at < 0 ? new ArrayBuffer(size) : this.#spare.splice(at, 1)[0], 0, length);
  }

  give(buffer: ArrayBuffer): void {
    if (this.#spare.push(buffer) > MOST_SPARE) {
      this.#spare.shift();
    }
  }
}
