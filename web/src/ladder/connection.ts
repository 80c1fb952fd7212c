import type { Progress } from './chooser.js';
import type { ReadText } from './playlists.js';
import type { Piece } from './presentation.js';

/** How often a download is looked at, and so the span over which its present rate is taken. */
const WATCH_MS = 400;
/** A host that has not begun to answer may only be far away, so that says nothing of the throughput for this long. */
const LONGEST_LATENCY_MS = 1000;
/** So much of the wait for an answer is left out of a rate, or small segments would make any line seem slow. */
const USUAL_LATENCY_MS = 200;

export interface Download {
  /** Absent if the download was dropped. */
  readonly bytes: Uint8Array<ArrayBuffer> | undefined;
  readonly bitsPerSecond: number;
}

/** The host has answered that it has no such file, so to ask again is no use. */
export class Missing extends Error {}

/** Fetches from the host. Sound and video share the line, so a rate counts all the bytes that came in its time. */
export class Connection {
  readonly #request: RequestInit & { signal: AbortSignal };
  #bytes = 0;

  constructor(credentials: RequestCredentials, signal: AbortSignal) {
    this.#request = { credentials, signal };
  }

  readonly text: ReadText = async (url) => {
    const response = await this.#open({ url }, this.#request.signal);
    return { text: await response.text(), url: response.url };
  };

  async bytes(piece: Piece): Promise<Uint8Array<ArrayBuffer>> {
    return new Uint8Array(await (await this.#open(piece, this.#request.signal)).arrayBuffer());
  }

  /** `drop` is asked from time to time, and `stop` ends the download at once. */
  async download(piece: Piece, stop: AbortSignal, drop: (progress: Progress) => boolean): Promise<Download> {
    const dropped = new AbortController();
    const sinceStart = this.#stopwatch();
    const startMs = performance.now();
    let bitsPerSecond = 0;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const watch = (sizes: Omit<Progress, 'bitsPerSecond'>, ms: number): void => {
      const [lately, dueMs] = [this.#stopwatch(), performance.now() + ms];
      clearTimeout(timer);
      timer = setTimeout(() => {
        bitsPerSecond = lately();
        // A late timer means a busy page, which may not have read what has come.
        const telling = performance.now() - dueMs < WATCH_MS / 2;
        telling && drop({ ...sizes, bitsPerSecond }) ? dropped.abort() : watch(sizes, WATCH_MS);
      }, ms);
    };
    watch({ bytes: 0, totalBytes: undefined }, LONGEST_LATENCY_MS);
    const abort = (): void => dropped.abort();
    stop.addEventListener('abort', abort);
    try {
      const response = await this.#open(piece, dropped.signal);
      const latencyMs = Math.min(performance.now() - startMs, USUAL_LATENCY_MS);
      const received = { bytes: 0, totalBytes: Number(response.headers.get('Content-Length')) || undefined };
      watch(received, WATCH_MS);
      const count = new TransformStream<Uint8Array, Uint8Array>({
        transform: (chunk, output) => {
          this.#bytes += chunk.length;
          received.bytes += chunk.length;
          output.enqueue(chunk);
        },
      });
      const bytes = new Uint8Array(await new Response(response.body?.pipeThrough(count)).arrayBuffer());
      return { bytes, bitsPerSecond: sinceStart(latencyMs) };
    } catch (error) {
      if (!dropped.signal.aborted) {
        throw error;
      }
      return { bytes: undefined, bitsPerSecond };
    } finally {
      clearTimeout(timer);
      stop.removeEventListener('abort', abort);
    }
  }

  /** Gives a function that tells the bits a second from now until it is called. */
  #stopwatch(): (idleMs?: number) => number {
    const [bytes, startMs] = [this.#bytes, performance.now()];
    return (idleMs = 0) => (8000 * (this.#bytes - bytes)) / Math.max(performance.now() - startMs - idleMs, 1);
  }

  async #open({ url, range }: Piece, signal: AbortSignal): Promise<Response> {
    const headers: HeadersInit = range ? { Range: `bytes=${range[0]}-${range[1] - 1}` } : {};
    const response = await fetch(url, { ...this.#request, headers, signal });
    if (response.status !== (range ? 206 : 200)) {
      await response.body?.cancel();
      const passing = response.status >= 500 || response.status === 408 || response.status === 429;
      throw new (passing ? Error : Missing)(`${url} was answered with status ${response.status}.`);
    }
    return response;
  }
}
