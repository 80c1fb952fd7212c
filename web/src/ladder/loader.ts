import type { SegmentData } from '../worker/messages.js';
import { Chooser, type Progress } from './chooser.js';
import { type Connection, Missing } from './connection.js';
import { type Held, Lane } from './lane.js';
import { type Presentation, type Rendition, type Sound, type Stream, segmentAt } from './presentation.js';

const SECONDS_AHEAD = 10;
const SECONDS_BEHIND = 10;
/** A segment is exchanged for a better one only if it is not due for this long. */
const EXCHANGE_SECONDS = 1;
const RETRY_MS = 1000;
const MOST_RETRIES = 5;

/** What to fetch next. `drop` may end the download early. */
interface Errand<Kind> {
  readonly number: number;
  readonly stream: Kind;
  readonly drop?: (progress: Progress) => boolean;
}

/** Keeps the buffers of an open MediaSource filled around the video's time. */
export class Loader {
  readonly #video: HTMLVideoElement;
  readonly #source: MediaSource;
  readonly #connection: Connection;
  readonly #signal: AbortSignal;
  /** How many segments before the one on show are needed to play it. */
  readonly #overlap: number;
  readonly #chooser: Chooser;
  readonly #timeline: Stream;
  readonly #pictures: Lane<Rendition>;
  readonly #sounds: Lane<Sound> | undefined;
  readonly #headers = new Map<Stream, Uint8Array<ArrayBuffer>>();
  /** It gets a `change` event whenever there may be something new to do. */
  readonly #changes = new EventTarget();
  #sound: Sound | undefined;
  /** The rendition whose download was last dropped, until another has come. */
  #dropped: Rendition | undefined;

  /** It works until `signal` is aborted. */
  constructor(
    video: HTMLVideoElement,
    source: MediaSource,
    { renditions, independent }: Presentation,
    sound: Sound | undefined,
    connection: Connection,
    signal: AbortSignal,
  ) {
    this.#video = video;
    this.#source = source;
    this.#connection = connection;
    this.#signal = signal;
    this.#overlap = independent ? 0 : 1;
    this.#chooser = new Chooser(renditions);
    this.#timeline = this.#chooser.choose(1);
    this.#pictures = new Lane(source, this.#timeline.mimeType);
    this.#sounds = sound && new Lane(source, sound.mimeType);
    this.#sound = sound;
    source.duration = this.#timeline.segments.at(-1)?.end ?? 0;
    for (const type of ['seeking', 'timeupdate', 'waiting']) {
      video.addEventListener(type, () => this.#onVideo(type), { signal });
    }
    signal.addEventListener('abort', () => this.#changed());
  }

  /** Rejects if a segment cannot be had. */
  async run(): Promise<void> {
    await Promise.all([
      this.#fill(this.#pictures, () => this.#nextPictures()),
      this.#sounds && this.#fill(this.#sounds, () => this.#nextSound()),
    ]);
  }

  set sound(sound: Sound) {
    this.#sound = sound;
    this.#changed();
  }

  /** Goes over to renditions that are smaller than the one on show, and says whether there are any. */
  lighten(): boolean {
    const shown = this.#pictures.get(segmentAt(this.#timeline, this.#video.currentTime));
    const lightened = shown !== undefined && this.#chooser.keepSmallerThan(shown.stream);
    this.#changed();
    return lightened;
  }

  /**
   * The segment of video for a time, once it is in the buffer. For a time that has been passed over, or one that is no
   * longer `wanted`, it is the segment on show. There is none once the loader has been stopped.
   */
  async segment(seconds: number, wanted: () => boolean): Promise<SegmentData | undefined> {
    while (!this.#signal.aborted) {
      const asked = segmentAt(this.#timeline, seconds);
      const due = asked >= this.#soon(this.#timeline)[0] && wanted();
      const number = due || this.#pictures.get(asked) ? asked : segmentAt(this.#timeline, this.#video.currentTime);
      const held = this.#pictures.get(number);
      if (held) {
        const { stream, header, bytes } = held;
        const { segments } = this.#timeline;
        const [previous, next] = [segments[number - 1]?.start, segments[number + 1]?.start];
        return { rendition: stream.header.url, header, bytes, previous, next };
      }
      await this.#change();
    }
    return undefined;
  }

  #onVideo(type: string): void {
    if (type !== 'timeupdate' && this.#source.readyState !== 'closed') {
      this.#pictures.forgetEvicted();
      this.#sounds?.forgetEvicted();
    }
    this.#changed();
  }

  #changed(): void {
    this.#changes.dispatchEvent(new Event('change'));
  }

  #change(): Promise<unknown> {
    return new Promise((resolve) => this.#changes.addEventListener('change', resolve, { once: true }));
  }

  /** The numbers of the segments that are needed soon, in order. */
  #soon(stream: Stream, secondsBehind = 0): number[] {
    const now = this.#video.currentTime;
    const first = Math.max(segmentAt(stream, now - secondsBehind) - this.#overlap, 0);
    return Array.from({ length: segmentAt(stream, now + SECONDS_AHEAD) + 1 - first }, (_, i) => first + i);
  }

  #secondsInHand(stream: Stream, number: number): number {
    return (stream.segments[number].start - this.#video.currentTime) / this.#speed;
  }

  get #speed(): number {
    return this.#video.playbackRate || 1;
  }

  /** Gaps come first. Then a segment that is too much for the device is exchanged, or one that can now be better. */
  #nextPictures(): Errand<Rendition> | undefined {
    const chooser = this.#chooser;
    const stream = chooser.choose(this.#speed, this.#dropped);
    const soon = this.#soon(this.#timeline);
    const number =
      soon.find((number) => !this.#pictures.get(number)) ??
      soon.find((number) => {
        const held = this.#pictures.get(number)?.stream ?? stream;
        const worse = !chooser.allows(held) || held.bitsPerSecond < stream.bitsPerSecond;
        return worse && this.#secondsInHand(stream, number) > EXCHANGE_SECONDS;
      });
    if (number === undefined) {
      return undefined;
    }
    const { start, end } = stream.segments[number];
    const drop = (progress: Progress): boolean =>
      chooser.isHopeless(stream, progress, end - start, this.#secondsInHand(stream, number));
    return { number, stream, drop };
  }

  #nextSound(): Errand<Sound> | undefined {
    const stream = this.#sound;
    const number = stream && this.#soon(stream).find((number) => this.#sounds?.get(number)?.stream !== stream);
    return stream && number !== undefined ? { number, stream } : undefined;
  }

  async #fill<Kind extends Stream>(lane: Lane<Kind>, next: () => Errand<Kind> | undefined): Promise<void> {
    for (let failures = 0; !this.#signal.aborted; ) {
      const errand = next();
      if (!errand) {
        this.#endIfWhole();
        await this.#change();
        continue;
      }
      try {
        await this.#fetchInto(lane, errand);
        failures = 0;
        this.#endIfWhole();
        this.#changed();
      } catch (error) {
        await this.#recover(error, errand, failures++);
      }
    }
  }

  async #fetchInto<Kind extends Stream>(lane: Lane<Kind>, errand: Errand<Kind>): Promise<void> {
    const segment = await this.#fetch(errand);
    if (segment && !this.#signal.aborted) {
      const near = this.#soon(errand.stream, SECONDS_BEHIND);
      await lane.keep((number, stream) => near.includes(number) && (isRendition(stream) || stream === errand.stream));
      await lane.append(errand.number, segment);
    }
  }

  /** Gives nothing if the download was dropped, or a seek has made it needless. */
  async #fetch<Kind extends Stream>({ number, stream, drop }: Errand<Kind>): Promise<Held<Kind> | undefined> {
    const needless = new AbortController();
    const check = (): unknown => (this.#signal.aborted || !this.#soon(stream).includes(number)) && needless.abort();
    this.#changes.addEventListener('change', check, { signal: needless.signal });
    try {
      const [header, { bytes, bitsPerSecond }] = await Promise.all([
        this.#headers.get(stream) ?? this.#connection.bytes(stream.header),
        this.#connection.download(stream.segments[number], needless.signal, drop ?? (() => false)),
      ]);
      this.#headers.set(stream, header);
      if (isRendition(stream) && !needless.signal.aborted) {
        this.#chooser.measured(bitsPerSecond);
        this.#dropped = bytes ? undefined : stream;
      }
      return bytes && { stream, header, bytes };
    } finally {
      needless.abort();
    }
  }

  /** A failed download is tried again for as long as the video has something else to play, and a few times more. */
  async #recover(error: unknown, { stream, number }: Errand<Stream>, failures: number): Promise<void> {
    const lasting = error instanceof Missing || (error instanceof DOMException && error.name !== 'QuotaExceededError');
    if (this.#signal.aborted || (error instanceof Missing && isRendition(stream) && this.#chooser.forget(stream))) {
      return;
    }
    const due = this.#secondsInHand(stream, number) < EXCHANGE_SECONDS;
    if (this.#video.error || (due && (lasting || failures >= MOST_RETRIES))) {
      throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }

  /** Without this the video would wait for more at its end. Any later change opens the source again. */
  #endIfWhole(): void {
    const holdsEnd = (lane: Lane<Stream> | undefined, stream: Stream | undefined): boolean =>
      !lane || !stream || (!lane.updating && lane.get(stream.segments.length - 1) !== undefined);
    if (
      this.#source.readyState === 'open' &&
      holdsEnd(this.#pictures, this.#timeline) &&
      holdsEnd(this.#sounds, this.#sound)
    ) {
      this.#source.endOfStream();
    }
  }
}

function isRendition(stream: Stream): stream is Rendition {
  return 'bitsPerSecond' in stream;
}
