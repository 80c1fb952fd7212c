import type { Viewing } from '../display/painter.js';
import type { FileAddress } from '../stream/file-source.js';
import type { ObstacleKind } from '../stream/obstacle.js';
import type { Answer, PictureNote, Request, SegmentData } from '../worker/messages.js';

/** The bundle of worker/main.ts. The build puts it here, so that the player is one file under any bundler. */
declare const WORKER_SOURCE: string;

/** A `<video>` rounds its times to microseconds, so a picture's own time may read as just before it. */
const ROUNDING_SECONDS = 2e-6;
/** A picture that is later than this is not worth drawing. */
export const MOST_LAG_SECONDS = 0.1;
/** With more under way, a slow GPU would fall ever further behind the sound. */
const MOST_DRAWS = 2;

export interface FeedListener {
  onChange(): void;
  onObstacle(kind: ObstacleKind): void;
}

/** The segments of a ladder, which the page fetches. */
export interface SegmentSupply {
  /** Resolves when the segment for that time has come, or with any other once it is not `wanted`. */
  segment(seconds: number, wanted: () => boolean): Promise<SegmentData>;
  /** Goes over to smaller pictures, and says whether there are any. */
  lighten(): boolean;
}

let workerUrl: string | undefined;

/** The page's end of the worker: a short queue of pictures from the last seek onwards. */
export class PictureFeed {
  readonly #worker: Worker;
  readonly #queue: PictureNote[] = [];
  readonly #draws: (() => void)[] = [];
  #turn = 0;
  #ended = false;

  constructor(origin: FileAddress | SegmentSupply, canvas: OffscreenCanvas, listener: FeedListener) {
    const [supply, address] = 'segment' in origin ? [origin] : [undefined, origin];
    workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
    this.#worker = new Worker(workerUrl, { name: 'duolux' });
    this.#worker.addEventListener('error', () => listener.onObstacle('failed'));
    this.#worker.addEventListener('message', ({ data }: MessageEvent<Answer>) => {
      if (data.type === 'obstacle') {
        listener.onObstacle(data.kind);
      } else if (data.type === 'drawn') {
        this.#draws.shift()?.();
      } else if (data.type === 'needs-segment') {
        const wanted = (): boolean => data.turn === this.#turn;
        supply?.segment(data.seconds, wanted).then((segment) => this.#send({ type: 'segment', segment }));
      } else if (data.turn === this.#turn) {
        if (data.type === 'picture') {
          this.#queue.push(data.note);
        }
        this.#ended = data.type === 'end';
        listener.onChange();
      }
    });
    this.#send({ type: 'open', address, canvas }, [canvas]);
  }

  /** Whether the GPU has enough to do. */
  get busy(): boolean {
    return this.#draws.length >= MOST_DRAWS;
  }

  seek(seconds: number): void {
    this.#turn++;
    this.#ended = false;
    this.#send({ type: 'seek', turn: this.#turn, seconds: seconds + ROUNDING_SECONDS });
    this.#queue.length = 0;
  }

  /** Resolves when the GPU has finished the picture. */
  draw({ number }: PictureNote, viewing: Viewing, skipMotion: boolean): Promise<void> {
    this.#send({ type: 'draw', number, viewing, skipMotion });
    return new Promise((resolve) => this.#draws.push(resolve));
  }

  /** The picture for that time, or the nearest that has come. */
  at(seconds: number): PictureNote | undefined {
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
    const count = this.#queue.splice(0, this.#indexAt(seconds)).length;
    if (count > 0) {
      this.#send({ type: 'release', count, missedBefore: seconds - MOST_LAG_SECONDS });
    }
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

  #send(request: Request, transfer: Transferable[] = []): void {
    this.#worker.postMessage(request, transfer);
  }
}
