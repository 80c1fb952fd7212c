import { type Planes, sampleCount } from '../../src/format/planes.js';
import type { PacketSource } from '../../src/stream/packet-source.js';
import type { PictureDecoder, PictureSink } from '../../src/stream/picture-decoder.js';

/** The pictures of a YUV4MPEG2 file. */
function readY4m(file: Uint8Array<ArrayBuffer>): Planes[] {
  const headerEnd = file.indexOf(10) + 1;
  const header = new TextDecoder().decode(file.subarray(0, headerEnd));
  const [, width, height, chroma, depth = '8'] = /W(\d+) H(\d+) .*? C(\d{3})(?:p(\d+))?/.exec(header) ?? [];
  const shape = { width: Number(width), height: Number(height), subsampled: chroma === '420', depth: Number(depth) };
  const length = sampleCount(shape) * Math.ceil(shape.depth / 8);
  const pictures: Planes[] = [];
  for (let at = headerEnd; at < file.length; at += length) {
    at = file.indexOf(10, at) + 1;
    const bytes = new Uint8Array(new ArrayBuffer(Math.ceil(length / 4) * 4), 0, length);
    bytes.set(file.subarray(at, at + length));
    pictures.push({ ...shape, bytes });
  }
  return pictures;
}

/** Stands in for a decoder that the browser lacks, with the pictures that ffmpeg gave for the same stream. */
export async function givenBases(source: PacketSource, y4mUrl: string): Promise<(sink: PictureSink) => PictureDecoder> {
  const pictures = readY4m(new Uint8Array(await (await fetch(y4mUrl)).arrayBuffer()));
  const times: number[] = [];
  for await (const { time } of source.packets(Number.NEGATIVE_INFINITY)) {
    times.push(time);
  }
  // Any pictures that ffmpeg left out are the leading ones of an open group at the start.
  const outputOrder = times.toSorted((a, b) => a - b).slice(-pictures.length);
  const stampOfTime = new Map<number, number>();
  let next = 0;
  return (sink) => ({
    stopped: false,
    async decode(_data, _key, stamp) {
      stampOfTime.set(times[stampOfTime.size], stamp);
      for (; stampOfTime.has(outputOrder[next]); next++) {
        sink.take(stampOfTime.get(outputOrder[next]) as number, pictures[next]);
      }
    },
    flush: async () => undefined,
    close: () => undefined,
  });
}
