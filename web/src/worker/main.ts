/** The worker. It fetches, decodes and draws, so that the page's thread only says which picture is due. */
import { HdrCanvas } from '../display/hdr-canvas.js';
import { shownSize } from '../display/painter.js';
import { BufferPool } from '../stream/buffer-pool.js';
import { type FileAddress, FileSource } from '../stream/file-source.js';
import { Obstacle } from '../stream/obstacle.js';
import type { Picture } from '../stream/picture.js';
import { PictureReader } from '../stream/picture-reader.js';
import { SegmentSource } from '../stream/segment-source.js';
import type { Answer, PictureNote, Request, SegmentData } from './messages.js';
import { Turn } from './turn.js';

const pool = new BufferPool();
let opened: { canvas: HdrCanvas; reader: PictureReader } | undefined;
let turn = new Turn(pool);
/** Turns run one after another, so that a burst of seeks does not open a decoder for each. */
let work: Promise<void> = Promise.resolve();
/** The number of the turn that is being read, which may not be the latest. */
let reading = 0;
let takeSegment: ((segment: SegmentData) => void) | undefined;

function answer(message: Answer): void {
  postMessage(message);
}

function report(error: unknown): void {
  answer({ type: 'obstacle', kind: Obstacle.kindOf(error) });
}

function askForSegment(seconds: number): Promise<SegmentData> {
  answer({ type: 'needs-segment', turn: reading, seconds });
  return new Promise((resolve) => {
    takeSegment = resolve;
  });
}

async function open(address: FileAddress | undefined, offscreen: OffscreenCanvas): Promise<void> {
  const [canvas, source] = await Promise.all([
    HdrCanvas.open(offscreen, report),
    address ? FileSource.open(address) : SegmentSource.open(askForSegment),
  ]);
  opened = { canvas, reader: await PictureReader.open(source, pool) };
}

async function read(pictures: Turn, turnNumber: number, seconds: number): Promise<void> {
  if (opened) {
    reading = turnNumber;
    await pictures.read(opened.reader, seconds, (picture, number) =>
      answer({ type: 'picture', turn: turnNumber, note: noteOf(picture, number) }),
    );
    answer({ type: 'end', turn: turnNumber });
  }
}

function noteOf({ time, duration, pixelAspect, fault, ingredients }: Picture, number: number): PictureNote {
  if (!ingredients) {
    return { number, time, duration, fault, look: undefined };
  }
  const { header } = ingredients.state;
  const { width, height } = shownSize(header);
  const aspect = (width / height) * (header.transpose ? 1 / pixelAspect : pixelAspect);
  const maySkipMotion = Boolean(ingredients.neighbours && ingredients.maySkipMotion);
  return { number, time, duration, fault, look: { aspect, viewableBase: header.viewableBase, maySkipMotion } };
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  switch (data.type) {
    case 'open':
      work = open(data.address, data.canvas).catch(report);
      break;
    case 'seek': {
      turn.end();
      const next = new Turn(pool);
      turn = next;
      work = work.then(() => read(next, data.turn, data.seconds)).catch(report);
      break;
    }
    case 'segment':
      takeSegment?.(data.segment);
      break;
    case 'draw': {
      const ingredients = turn.picture(data.number)?.ingredients;
      const neighbours = data.skipMotion ? undefined : ingredients?.neighbours;
      const drawing = ingredients && opened?.canvas.draw({ ...ingredients, neighbours }, data.viewing);
      Promise.resolve(drawing).then(() => answer({ type: 'drawn' }), report);
      break;
    }
    case 'release':
      turn.missedBefore = data.missedBefore;
      turn.release(data.count);
      break;
  }
});
