import { type FragmentIndex, type ReadRange, readFragmentIndex } from './fragment-index.js';

const SECONDS_AHEAD = 10;
const SECONDS_BEHIND = 20;

/**
 * Plays a fragmented MP4 file through Media Source Extensions, which is the only way that Chromium applies its gain
 * curve. If anything goes wrong, the video gets the file's own address instead and plays on from there.
 */
export class MediaSourceFeed {
  readonly #video: HTMLVideoElement;
  readonly #source = new MediaSource();
  readonly #address = URL.createObjectURL(this.#source);
  readonly #life = new AbortController();
  #wake = (): void => undefined;

  constructor(
    video: HTMLVideoElement,
    readonly url: string,
  ) {
    this.#video = video;
    const { signal } = this.#life;
    for (const type of ['seeking', 'timeupdate', 'waiting']) {
      video.addEventListener(type, () => this.#wake(), { signal });
    }
    // The source also opens again after it has ended, and then it still has its buffer.
    const open = (): unknown => this.#source.sourceBuffers.length > 0 || this.#feed().catch(() => this.giveUp());
    this.#source.addEventListener('sourceopen', open, { signal });
    video.src = this.#address;
  }

  get active(): boolean {
    return !this.#life.signal.aborted;
  }

  close(): void {
    this.#life.abort();
    this.#wake();
    URL.revokeObjectURL(this.#address);
  }

  /** Says whether it was still feeding the video. */
  giveUp(): boolean {
    if (!this.active) {
      return false;
    }
    const { currentTime, paused, playbackRate } = this.#video;
    this.close();
    this.#video.src = this.url;
    Object.assign(this.#video, { currentTime, playbackRate });
    if (!paused) {
      // The video reports a failure by its own event.
      this.#video.play().catch(() => undefined);
    }
    return true;
  }

  readonly #read: ReadRange = async (start, end) => {
    const response = await fetch(this.url, {
      headers: { Range: `bytes=${start}-${end - 1}` },
      credentials: this.#video.crossOrigin === 'use-credentials' ? 'include' : 'same-origin',
      signal: this.#life.signal,
    });
    if (response.status !== 206) {
      throw new Error('The host did not answer with a byte range.');
    }
    return new DataView(await response.arrayBuffer());
  };

  async #feed(): Promise<void> {
    const index = await readFragmentIndex(this.#read);
    const buffer = this.#source.addSourceBuffer(index.mimeType);
    await updated(buffer, () => buffer.appendBuffer(index.header));
    this.#source.duration = index.duration;
    const held = new Set<number>();
    while (this.active && this.#source.sourceBuffers[0] === buffer) {
      const wanted = this.#wanted(index);
      const next = wanted.find((number) => !held.has(number));
      if (next === undefined) {
        if (this.#source.readyState === 'open' && wanted.includes(index.fragments.length - 1)) {
          this.#source.endOfStream();
        }
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
        continue;
      }
      const bytes = await this.#read(index.fragments[next].start, index.fragments[next].end);
      for (const number of [...held].filter((number) => !this.#wanted(index, SECONDS_BEHIND).includes(number))) {
        const end = index.fragments[number + 1]?.seconds ?? Number.POSITIVE_INFINITY;
        await updated(buffer, () => buffer.remove(index.fragments[number].seconds, end));
        held.delete(number);
      }
      await updated(buffer, () => buffer.appendBuffer(bytes));
      held.add(next);
    }
  }

  /** The fragments that are needed soon. The one before a boundary is among them, since sound may lie across it. */
  #wanted({ fragments }: FragmentIndex, secondsBehind = 1): number[] {
    const now = this.#video.currentTime;
    return [...fragments.keys()].filter(
      (i) => fragments[i].seconds <= now + SECONDS_AHEAD && (fragments[i + 1]?.seconds ?? now) >= now - secondsBehind,
    );
  }
}

function updated(buffer: SourceBuffer, change: () => void): Promise<unknown> {
  return new Promise((resolve, reject) => {
    buffer.onupdateend = resolve;
    buffer.onerror = reject;
    change();
  });
}
