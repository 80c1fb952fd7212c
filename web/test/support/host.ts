import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { pipeline, Readable } from 'node:stream';

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.vtt': 'text/vtt' };
const CHUNK_BYTES = 65536;

export interface Quirks {
  readonly ignoresRanges?: boolean;
  /** Answers only a media element, as a host on another site does when it sends no CORS headers. */
  readonly refusesScripts?: boolean;
}

/** Serves files from memory, on the loopback address. */
export class Host {
  /** The bytes sent to scripts, by path. What a media element fetches is not counted. */
  readonly fetched = new Map<string, number>();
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

  *#chunks(body: Buffer, path: string): Generator<Buffer> {
    for (let at = 0; at < body.length; at += CHUNK_BYTES) {
      const chunk = body.subarray(at, at + CHUNK_BYTES);
      this.fetched.set(path, (this.fetched.get(path) ?? 0) + chunk.length);
      yield chunk;
    }
  }
}
