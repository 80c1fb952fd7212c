import type { Stream } from './presentation.js';

const ROUNDING_SECONDS = 1e-3;

/** A segment that is in a source buffer. */
export interface Held<Kind extends Stream = Stream> {
  readonly stream: Kind;
  readonly header: Uint8Array<ArrayBuffer>;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** One source buffer, and a record of which stream each of its segments is from. One change may be under way at a time. */
export class Lane<Kind extends Stream> {
  readonly #buffer: SourceBuffer;
  readonly #held = new Map<number, Held<Kind>>();
  #mimeType: string;
  #described: Kind | undefined;

  constructor(source: MediaSource, mimeType: string) {
    this.#buffer = source.addSourceBuffer(mimeType);
    this.#mimeType = mimeType;
  }

  get updating(): boolean {
    return this.#buffer.updating;
  }

  get(number: number): Held<Kind> | undefined {
    return this.#held.get(number);
  }

  async append(number: number, segment: Held<Kind>): Promise<void> {
    const buffer = this.#buffer;
    const { stream, header, bytes } = segment;
    if (stream !== this.#described) {
      if (stream.mimeType !== this.#mimeType) {
        buffer.changeType(stream.mimeType);
        this.#mimeType = stream.mimeType;
      }
      await this.#update(() => buffer.appendBuffer(header));
      this.#described = stream;
    }
    await this.#update(() => buffer.appendBuffer(bytes));
    this.#held.set(number, segment);
  }

  /** Removes the segments that are not `wanted`. */
  async keep(wanted: (number: number, stream: Kind) => boolean): Promise<void> {
    for (const [number, { stream }] of this.#held) {
      if (!wanted(number, stream)) {
        const end = stream.segments[number + 1]?.start ?? Number.POSITIVE_INFINITY;
        // A playlist's times are rounded, and to take the next segment's keyframe would take all of that segment.
        await this.#update(() => this.#buffer.remove(stream.segments[number].start, end - ROUNDING_SECONDS));
        this.#held.delete(number);
      }
    }
  }

  /** Forgets the segments that the browser has thrown out, as it may when it is short of memory. */
  forgetEvicted(): void {
    const { buffered } = this.#buffer;
    const ranges = Array.from({ length: buffered.length }, (_, i) => [buffered.start(i), buffered.end(i)]);
    for (const [number, { stream }] of this.#held) {
      const { start, end } = stream.segments[number];
      if (!ranges.some(([from, to]) => from <= (start + end) / 2 && (start + end) / 2 <= to)) {
        this.#held.delete(number);
      }
    }
  }

  #update(change: () => void): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#buffer.onupdateend = resolve;
      this.#buffer.onerror = () => reject(new DOMException('The browser cannot read a segment.', 'EncodingError'));
      change();
    });
  }
}
