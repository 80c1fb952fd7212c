import { BufferPool } from '../../src/stream/buffer-pool.js';
import { buildPicture } from '../../src/stream/build-picture.js';
import { FileSource } from '../../src/stream/file-source.js';
import { Obstacle } from '../../src/stream/obstacle.js';
import type { Picture } from '../../src/stream/picture.js';
import type { OpenDecoder } from '../../src/stream/picture-decoder.js';
import { PictureReader } from '../../src/stream/picture-reader.js';
import { UnitDecoder } from '../../src/stream/unit-decoder.js';
import { WebCodecsDecoder } from '../../src/stream/webcodecs-decoder.js';
import { givenBases } from './given-bases.js';

/** The pictures of a file, as the worker reads them. With `y4mUrl`, the base's planes are taken from there. */
export async function* readPictures(
  url: string,
  y4mUrl?: string,
  start = Number.NEGATIVE_INFINITY,
): AsyncGenerator<Picture> {
  const source = await FileSource.open({ url, credentials: 'omit' });
  const pool = new BufferPool();
  if (!y4mUrl) {
    yield* (await PictureReader.open(source, pool)).pictures(start, {
      signal: new AbortController().signal,
      missedBefore: start,
    });
    return;
  }
  const bases = await givenBases(source, y4mUrl);
  const open: OpenDecoder = (config, sink) =>
    config === source.track.config ? bases(sink) : new WebCodecsDecoder(config, sink, pool);
  for await (const unit of new UnitDecoder(open, await source.pictureAt(start)).decode(source.packets(start))) {
    yield buildPicture(unit, pool);
  }
}

/** The time and the fault of each picture from `seconds` on. */
export async function faultsFrom(url: string, seconds: number): Promise<[number, string | null][]> {
  const faults: [number, string | null][] = [];
  for await (const { time, fault } of readPictures(url, undefined, seconds)) {
    faults.push([time, fault]);
  }
  return faults;
}

export async function hasDecoder(url: string): Promise<boolean> {
  try {
    await PictureReader.open(await FileSource.open({ url, credentials: 'omit' }), new BufferPool());
    return true;
  } catch (error) {
    if (error instanceof Obstacle && error.kind === 'no-decoder') {
      return false;
    }
    throw error;
  }
}
