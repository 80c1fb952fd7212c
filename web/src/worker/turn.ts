import type { BufferPool } from '../stream/buffer-pool.js';
import { buffersOf, type Picture } from '../stream/picture.js';
import type { Demand, PictureReader } from '../stream/picture-reader.js';

/** How many pictures are held for the page. This is what bounds memory. */
const MOST_HELD = 6;

/** The pictures from one seek to the next. */
export class Turn implements Demand {
  missedBefore = Number.NEGATIVE_INFINITY;
  readonly #pool: BufferPool;
  readonly #ended = new AbortController();
  readonly #held: Picture[] = [];
  #released = 0;
  #wake: (() => void) | undefined;

  constructor(pool: BufferPool) {
    this.#pool = pool;
  }

  get signal(): AbortSignal {
    return this.#ended.signal;
  }

  async read(reader: PictureReader, seconds: number, onPicture: (picture: Picture, number: number) => void) {
    for await (const picture of reader.pictures(seconds, this)) {
      onPicture(picture, this.#released + this.#held.length);
      if (this.#held.push(picture) >= MOST_HELD) {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    }
  }

  picture(number: number): Picture | undefined {
    return this.#held[number - this.#released];
  }

  release(count: number): void {
    this.#released += count;
    for (const buffer of this.#held.splice(0, count).flatMap(buffersOf)) {
      this.#pool.give(buffer);
    }
    this.#wake?.();
  }

  end(): void {
    this.#ended.abort();
    this.release(this.#held.length);
  }
}
