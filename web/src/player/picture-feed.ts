import type { FileAddress } from '../stream/file-source.js';
import type { ObstacleKind } from '../stream/obstacle.js';
import { buffersOf, type Picture } from '../stream/picture.js';
import type { Answer, Request } from '../worker/messages.js';

/** The bundle of worker/main.ts. The build puts it here, so that the player is one file under any bundler. */
declare const WORKER_SOURCE: string;

/** A `<video>` rounds its times to microseconds, so a picture's own time may read as just before it. */
const ROUNDING_SECONDS = 2e-6;

export interface FeedListener {
  onChange(): void;
  onObstacle(kind: ObstacleKind): void;
}

let workerUrl: string | undefined;

/** The page's end of the worker: a short queue of pictures from the last seek onwards. */
export class PictureFeed {
  pixelAspect = 1;
  readonly #worker: Worker;
  readonly #queue: Picture[] = [];
  #turn = 0;
  #ended = false;

  constructor(address: FileAddress, listener: FeedListener) {
    workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
    this.#worker = new Worker(workerUrl, { name: 'duolux' });
    this.#worker.addEventListener('error', () => listener.onObstacle('failed'));
    this.#worker.addEventListener('message', ({ data }: MessageEvent<Answer>) => {
      if (data.type === 'obstacle') {
        listener.onObstacle(data.kind);
      } else if (data.turn === this.#turn) {
        if (data.type === 'picture') {
          this.pixelAspect = data.pixelAspect;
          this.#queue.push(data.picture);
        }
        this.#ended = data.type === 'end';
        listener.onChange();
      }
    });
    this.#send({ type: 'open', ...address });
  }

  seek(seconds: number): void {
    this.#turn++;
    this.#ended = false;
    this.#send({ type: 'seek', turn: this.#turn, seconds: seconds + ROUNDING_SECONDS });
    this.#release(this.#queue.length, this.#turn - 1);
  }

  /** The picture for that time, or the nearest that has come. */
  at(seconds: number): Picture | undefined {
    return this.#queue[this.#indexAt(seconds)];
  }

  /** How many seconds decoding is behind that time. */
  lagAt(seconds: number): number {
    const last = this.#queue.at(-1);
    return last && !this.#ended ? Math.max(seconds - last.time - last.duration, 0) : 0;
  }

  /** How many pictures fall due in a second. None do before the first or after the last, where sound may still play. */
  rateAt(seconds: number): number {
    const picture = this.at(seconds);
    if (!picture || picture.duration <= 0 || seconds < picture.time) {
      return 0;
    }
    return this.#ended && picture === this.#queue.at(-1) ? 0 : 1 / picture.duration;
  }

  dropBefore(seconds: number): void {
    this.#release(this.#indexAt(seconds), this.#turn);
  }

  close(): void {
    this.#worker.terminate();
    this.#queue.length = 0;
  }

  #indexAt(seconds: number): number {
    return Math.max(
      this.#queue.findLastIndex((picture) => picture.time <= seconds + ROUNDING_SECONDS),
      0,
    );
  }

  #release(count: number, turn: number): void {
    for (const picture of this.#queue.splice(0, count)) {
      const buffers = buffersOf(picture);
      this.#send({ type: 'release', turn, buffers }, buffers);
    }
  }

  #send(request: Request, transfer: ArrayBuffer[] = []): void {
    this.#worker.postMessage(request, transfer);
  }
}
