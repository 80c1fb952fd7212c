/** The worker. It does all the work on a picture that is not the GPU's, so that the page's thread only uploads. */
import { BufferPool } from '../stream/buffer-pool.js';
import { type FileAddress, FileSource } from '../stream/file-source.js';
import { Obstacle } from '../stream/obstacle.js';
import { buffersOf } from '../stream/picture.js';
import { PictureReader } from '../stream/picture-reader.js';
import type { Answer, Request } from './messages.js';

/** How many pictures the page may hold. This is what bounds memory. */
const MOST_AHEAD = 6;

interface Opened {
  readonly reader: PictureReader;
  readonly pixelAspect: number;
}

const pool = new BufferPool();

/** The pictures from one seek to the next. */
class Turn {
  readonly #ended = new AbortController();
  #held = 0;
  #wake: (() => void) | undefined;

  constructor(readonly number: number) {}

  async run({ reader, pixelAspect }: Opened, seconds: number): Promise<void> {
    const { signal } = this.#ended;
    for await (const picture of reader.pictures(seconds, signal)) {
      answer({ type: 'picture', turn: this.number, picture, pixelAspect }, buffersOf(picture));
      if (++this.#held >= MOST_AHEAD) {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    }
    answer({ type: 'end', turn: this.number });
  }

  release(): void {
    this.#held--;
    this.#wake?.();
  }

  end(): void {
    this.#ended.abort();
    this.#wake?.();
  }
}

async function open(address: FileAddress): Promise<Opened> {
  const source = await FileSource.open(address);
  return { reader: await PictureReader.open(source, pool), pixelAspect: source.track.pixelAspect };
}

function answer(message: Answer, transfer: ArrayBuffer[] = []): void {
  postMessage(message, { transfer });
}

function report(error: unknown): void {
  answer({ type: 'obstacle', kind: Obstacle.kindOf(error) });
}

let opened: Promise<Opened> | undefined;
let turn: Turn | undefined;
/** Turns run one after another, so that a burst of seeks does not open a decoder for each. */
let running: Promise<void> = Promise.resolve();

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  if (data.type === 'open') {
    opened = open(data);
  } else if (data.type === 'seek') {
    turn?.end();
    const next = new Turn(data.turn);
    turn = next;
    running = running.then(() => opened?.then((file) => next.run(file, data.seconds))).catch(report);
  } else {
    for (const buffer of data.buffers) {
      pool.give(buffer);
    }
    if (data.turn === turn?.number) {
      turn.release();
    }
  }
});
