import { BufferPool } from '../../src/stream/buffer-pool.js';
import { FileSource } from '../../src/stream/file-source.js';
import { Obstacle } from '../../src/stream/obstacle.js';
import type { Picture } from '../../src/stream/picture.js';
import { PictureBuilder } from '../../src/stream/picture-builder.js';
import type { OpenDecoder } from '../../src/stream/picture-decoder.js';
import { PictureReader } from '../../src/stream/picture-reader.js';
import { UnitDecoder } from '../../src/stream/unit-decoder.js';
import { WebCodecsDecoder } from '../../src/stream/webcodecs-decoder.js';
import { givenBases } from './given-bases.js';

/** Every picture of a file, as the worker reads them. With `y4mUrl`, the base's planes are taken from there. */
export async function* readPictures(url: string, y4mUrl?: string): AsyncGenerator<Picture> {
  const source = await FileSource.open({ url, credentials: 'omit' });
  const pool = new BufferPool();
  const start = Number.NEGATIVE_INFINITY;
  if (!y4mUrl) {
    yield* (await PictureReader.open(source, pool)).pictures(start, new AbortController().signal);
    return;
  }
  const bases = await givenBases(source, y4mUrl);
  const open: OpenDecoder = (config, sink) =>
    config === source.track.config ? bases(sink) : new WebCodecsDecoder(config, sink, pool);
  const builder = new PictureBuilder(pool);
  for await (const unit of new UnitDecoder(source.track, open, await source.pictureAt(start)).decode(
    source.packets(start),
  )) {
    yield builder.build(unit);
  }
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
