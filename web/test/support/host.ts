import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.vtt': 'text/vtt',
  '.m3u8': 'application/vnd.apple.mpegurl',
  '.mpd': 'application/dash+xml',
};
const CHUNK_BYTES = 65536;
const THROTTLED_CHUNK_MS = 50;

export interface Quirks {
  readonly ignoresRanges?: boolean;
  /** Answers only a media element, as a host on another site does when it sends no CORS headers. */
  readonly refusesScripts?: boolean;
}

/** Gives a file's new content, or nothing to leave it out. */
export type Change = (file: string, body: Buffer) => Buffer | string | undefined;

/** Serves files from memory, on the loopback address. */
export class Host {
  /** The bytes sent to scripts, by path. What a media element fetches is not counted. */
  readonly fetched = new Map<string, number>();
  /** The bits a second of the one line that all answers share, as it stands for a file. */
  lineRate = (_path: string): number => Number.POSITIVE_INFINITY;
  #lineFreeMs = 0;
  readonly #files = new Map<string, { body: Buffer; quirks: Quirks }>();
  readonly #server = createServer((request, response) => this.#answer(request, response));

  async start(): Promise<void> {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
  }

  /** Gives the file's URL. */
  put(name: string, body: Buffer | string, quirks: Quirks = {}): string {
    this.#files.set(`/${name}`, { body: Buffer.from(body), quirks });
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/${name}`;
  }

  /** Serves a folder's files under a name, as `change` leaves them, and gives the URL of the folder. */
  putFolder(name: string, folder: string, change: Change = (_, body) => body): string {
    for (const file of readdirSync(folder)) {
      const body = change(file, readFileSync(join(folder, file)));
      if (body !== undefined) {
        this.put(`${name}/${file}`, body);
      }
    }
    return this.put(`${name}/`, '');
  }

  stop(): void {
    this.#server.closeAllConnections();
    this.#server.close();
  }

  #answer({ url = '', headers }: IncomingMessage, response: ServerResponse): void {
    const file = this.#files.get(url);
    const byScript = headers['sec-fetch-dest'] === 'empty';
    if (!file || (file.quirks.refusesScripts && byScript)) {
      response.writeHead(file ? 403 : 404).end();
      return;
    }
    const range = file.quirks.ignoresRanges ? null : /^bytes=(\d+)-(\d*)$/.exec(headers.range ?? '');
    const first = Number(range?.[1] ?? 0);
    const body = file.body.subarray(first, range?.[2] ? Number(range[2]) + 1 : undefined);
    response.writeHead(range ? 206 : 200, {
      'Content-Type': TYPES[extname(url)] ?? 'video/mp4',
      'Content-Length': body.length,
      'Cache-Control': 'no-store',
      ...(range && { 'Content-Range': `bytes ${first}-${first + body.length - 1}/${file.body.length}` }),
    });
    pipeline(Readable.from(this.#chunks(body, byScript ? url : ''), { objectMode: false }), response, () => undefined);
  }

  async *#chunks(body: Buffer, path: string): AsyncGenerator<Buffer> {
    for (let at = 0; at < body.length; ) {
      const bytesPerMs = this.lineRate(path) / 8000;
      const chunk = body.subarray(at, at + Math.min(Math.ceil(bytesPerMs * THROTTLED_CHUNK_MS), CHUNK_BYTES));
      if (Number.isFinite(bytesPerMs)) {
        this.#lineFreeMs = Math.max(this.#lineFreeMs, performance.now()) + chunk.length / bytesPerMs;
        await sleep(this.#lineFreeMs - performance.now());
      }
      this.fetched.set(path, (this.fetched.get(path) ?? 0) + chunk.length);
      at += chunk.length;
      yield chunk;
    }
  }
}
