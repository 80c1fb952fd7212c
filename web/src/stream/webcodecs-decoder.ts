import type { BufferPool } from './buffer-pool.js';
import { copyPlanes } from './copy-planes.js';
import type { PictureDecoder, PictureSink } from './picture-decoder.js';

const MOST_QUEUED = 2;

/** The browser's decoder. An error closes a VideoDecoder for good, so a new one starts at the next keyframe. */
export class WebCodecsDecoder implements PictureDecoder {
  readonly #config: VideoDecoderConfig;
  readonly #sink: PictureSink;
  readonly #pool: BufferPool;
  #decoder: VideoDecoder | undefined;
  #copies: Promise<void> = Promise.resolve();
  #copying = 0;
  #wake: (() => void) | undefined;

  constructor(config: VideoDecoderConfig, sink: PictureSink, pool: BufferPool) {
    this.#config = config;
    this.#sink = sink;
    this.#pool = pool;
  }

  get stopped(): boolean {
    return !this.#running && this.#copying === 0;
  }

  get #running(): VideoDecoder | undefined {
    return this.#decoder?.state === 'configured' ? this.#decoder : undefined;
  }

  async decode(data: Uint8Array, key: boolean, stamp: number): Promise<void> {
    try {
      const decoder = this.#running ?? (key ? this.#start() : undefined);
      decoder?.decode(new EncodedVideoChunk({ type: key ? 'key' : 'delta', timestamp: stamp, data }));
    } catch {
      // The browser does not take this for a keyframe, or does not take the configuration.
      this.close();
    }
    while ((this.#running?.decodeQueueSize ?? 0) > MOST_QUEUED) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    await this.#copies;
  }

  async flush(): Promise<void> {
    await this.#running?.flush().catch(() => this.close());
    await this.#copies;
  }

  close(): void {
    this.#running?.close();
    this.#wake?.();
  }

  #start(): VideoDecoder {
    const wake = (): void => this.#wake?.();
    this.#decoder = new VideoDecoder({ output: (frame) => this.#output(frame), error: wake });
    this.#decoder.addEventListener('dequeue', wake);
    this.#decoder.configure(this.#config);
    return this.#decoder;
  }

  /** A hardware decoder has few frames and stalls without them, so each is copied and closed at once. */
  #output(frame: VideoFrame): void {
    this.#copying++;
    this.#copies = this.#copies.then(async () => {
      const stamp = frame.timestamp;
      const planes = this.#sink.wants(stamp) ? await copyPlanes(frame, this.#pool) : undefined;
      frame.close();
      this.#sink.take(stamp, planes);
      this.#copying--;
    });
  }
}
