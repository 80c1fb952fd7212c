import type { Presentation, Segment } from './presentation.js';

/** Gives the bytes of a file from `start` up to `end`, or as many of them as there are. */
export type ReadRange = (start: number, end: number) => Promise<DataView<ArrayBuffer>>;

const BOX_HEADER = 8;
const MOST_INDEX_BYTES = 2 ** 22;
const VISUAL_ENTRY_BYTES = 78;
/** A browser needs only the family of these codecs, and reads the rest from the file. */
const CODECS: Readonly<Record<string, string>> = {
  av01: 'av01.0.08M.10',
  hvc1: 'hvc1.1.6.L120.90',
  mp4a: 'mp4a.40.2',
  Opus: 'opus',
  fLaC: 'flac',
  'ac-3': 'ac-3',
  'ec-3': 'ec-3',
};

const from = (view: DataView, offset: number, end = view.byteLength): DataView =>
  new DataView(view.buffer, view.byteOffset + offset, end - offset);
const typeAt = (view: DataView, at: number): string => new TextDecoder().decode(from(view, at + 4, at + BOX_HEADER));

function children(parent: DataView): [string, DataView][] {
  const boxes: [string, DataView][] = [];
  for (let at = 0; at < parent.byteLength; at += parent.getUint32(at)) {
    boxes.push([typeAt(parent, at), from(parent, at + BOX_HEADER, at + parent.getUint32(at))]);
  }
  return boxes;
}

function find(parent: DataView, [type, ...rest]: readonly string[]): DataView[] {
  return children(parent).flatMap(([name, body]) => (name !== type ? [] : rest.length ? find(body, rest) : [body]));
}

function codecOf([type, entry]: [string, DataView]): string | undefined {
  if (type !== 'avc1') {
    return CODECS[type];
  }
  const [configuration] = find(from(entry, VISUAL_ENTRY_BYTES), ['avcC']);
  return `avc1.${(configuration.getUint32(0) & 0xffffff).toString(16).padStart(6, '0')}`;
}

/** A fragmented MP4 file as a ladder of one. It throws unless the file starts with its header and a segment index. */
export async function readFragmentIndex(url: string, read: ReadRange): Promise<Presentation> {
  let at = 0;
  let box = await read(0, BOX_HEADER);
  for (; typeAt(box, 0) !== 'sidx'; box = await read(at, at + BOX_HEADER)) {
    at += box.getUint32(0);
    if (!['ftyp', 'moov'].includes(typeAt(box, 0)) || box.getUint32(0) < BOX_HEADER || at > MOST_INDEX_BYTES) {
      throw new Error('The file has no segment index.');
    }
  }
  const end = at + Math.min(box.getUint32(0), MOST_INDEX_BYTES);
  const [header, index] = await Promise.all([read(0, at), read(at + BOX_HEADER, end)]);
  const entries = find(header, ['moov', 'trak', 'mdia', 'minf', 'stbl', 'stsd']).flatMap((box) =>
    children(from(box, 8)),
  );
  const codecs = entries.flatMap((entry) => codecOf(entry) ?? []);

  const wide = index.getUint8(0) > 0;
  const references = from(index, wide ? 32 : 24);
  let start = end + (wide ? Number(index.getBigUint64(20)) : index.getUint32(16));
  let ticks = 0;
  const seconds = (): number => ticks / index.getUint32(8);
  const segments = Array.from({ length: index.getUint16(wide ? 30 : 22) }, (_, i): Segment => {
    const [first, time] = [start, seconds()];
    start += references.getUint32(12 * i);
    ticks += references.getUint32(12 * i + 4);
    return { url, range: [first, start], start: time, end: seconds() };
  });
  const stream = { mimeType: `video/mp4; codecs="${codecs}"`, header: { url, range: [0, at] as const }, segments };
  // With nothing to choose from, its size and its rates do not matter. Its sound may lie across a boundary.
  const only = { ...stream, codec: codecs[0], width: 0, height: 0, framesPerSecond: 0, bitsPerSecond: 0 };
  return { renditions: [only], sounds: [], subtitles: [], independent: false };
}
