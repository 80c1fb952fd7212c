import type { SegmentSupply } from '../player/picture-feed.js';
import type { SegmentData } from '../worker/messages.js';
import { Connection } from './connection.js';
import { suitedToDevice } from './device.js';
import { readFragmentIndex } from './fragment-index.js';
import { Loader } from './loader.js';
import { isPlaylist, readPlaylists } from './playlists.js';
import type { Presentation, Sound, Subtitles } from './presentation.js';

/**
 * Feeds a video through Media Source Extensions: from a ladder's playlists, or from a fragmented MP4 file, since that is
 * the only way that Chromium applies a gain curve. If a file cannot be fed, the video plays on from its own address.
 */
export class MediaSourceFeed implements SegmentSupply {
  /** Those that this browser can play. */
  sounds: readonly Sound[] = [];
  readonly #video: HTMLVideoElement;
  readonly #onTracks: () => void;
  readonly #source = new MediaSource();
  readonly #life = new AbortController();
  #subtitles: HTMLTrackElement[] | undefined;
  #loader: Loader | undefined;
  /** Those who wait for the next loader. */
  readonly #waiting: (() => void)[] = [];
  #address = '';
  #soundNumber = 0;

  /** `onTracks` is called when the sounds are known. */
  constructor(
    video: HTMLVideoElement,
    readonly url: string,
    onTracks: () => void,
  ) {
    this.#video = video;
    this.#onTracks = onTracks;
    // The source also opens again after it has ended, and then it still has its buffers.
    const open = (): unknown => this.#source.sourceBuffers.length > 0 || this.#feed();
    this.#source.addEventListener('sourceopen', open, { signal: this.#life.signal });
    this.load();
  }

  /** In place of the video's own method, since Chromium lets a source's address be used only once. */
  load(): void {
    URL.revokeObjectURL(this.#address);
    this.#address = URL.createObjectURL(this.#source);
    this.#video.src = this.#address;
  }

  get active(): boolean {
    return !this.#life.signal.aborted;
  }

  /** The place among `sounds` of the one that plays. */
  get soundNumber(): number {
    return this.#soundNumber;
  }

  set soundNumber(number: number) {
    if (this.#loader && this.sounds[number]) {
      this.#soundNumber = number;
      this.#loader.sound = this.sounds[number];
    }
  }

  async segment(seconds: number, wanted: () => boolean): Promise<SegmentData> {
    for (;;) {
      const loader = this.#loader;
      const segment = await loader?.segment(seconds, wanted);
      if (segment) {
        return segment;
      }
      if (loader === this.#loader) {
        await new Promise<void>((resolve) => this.#waiting.push(resolve));
      }
    }
  }

  lighten(): boolean {
    return this.#loader?.lighten() ?? false;
  }

  close(): void {
    this.#life.abort();
    URL.revokeObjectURL(this.#address);
    for (const track of this.#subtitles ?? []) {
      track.remove();
    }
  }

  /** Says whether the video has now been given the file's own address. A ladder has none that would serve. */
  giveUp(): boolean {
    if (!this.active || isPlaylist(this.url)) {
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

  /** It lasts until the video lets go of the source, as it does when it is loaded again. */
  async #feed(): Promise<void> {
    const attached = new AbortController();
    const { signal } = attached;
    this.#source.addEventListener('sourceclose', () => attached.abort(), { signal });
    this.#life.signal.addEventListener('abort', () => attached.abort(), { signal });
    const credentials = this.#video.crossOrigin === 'use-credentials' ? 'include' : 'same-origin';
    const connection = new Connection(credentials, signal);
    try {
      const presentation = await this.#read(connection);
      signal.throwIfAborted();
      this.sounds = presentation.sounds;
      this.#subtitles ??= presentation.subtitles.map((subtitles) => this.#addTrack(subtitles));
      const sound = this.sounds.at(this.#soundNumber);
      this.#loader = new Loader(this.#video, this.#source, presentation, sound, connection, signal);
      for (const resume of this.#waiting.splice(0)) {
        resume();
      }
      this.#onTracks();
      await this.#loader.run();
    } catch (error) {
      if (!signal.aborted && !this.#video.error && !this.giveUp()) {
        console.warn(error);
        attached.abort();
        this.#endWithError();
      }
    }
  }

  async #read(connection: Connection): Promise<Presentation> {
    const whole = isPlaylist(this.url)
      ? await readPlaylists(this.url, connection.text)
      : await readFragmentIndex(this.url, async (start, end) => {
          const { buffer } = await connection.bytes({ url: this.url, range: [start, end] });
          return new DataView(buffer);
        });
    const renditions = await suitedToDevice(whole.renditions);
    if (renditions.length === 0) {
      throw new Error(`${this.url} has no video that this browser can play.`);
    }
    // A sound in a codec that some browsers lack is listed again, under the same label, in one that all have.
    const playable = whole.sounds.filter(({ mimeType }) => MediaSource.isTypeSupported(mimeType));
    const sounds = playable.filter((sound) => playable.find(({ label }) => label === sound.label) === sound);
    if (sounds.length < new Set(whole.sounds.map(({ label }) => label)).size) {
      console.warn(`${this.url} has sound that this browser cannot play.`);
    }
    return { ...whole, renditions, sounds };
  }

  #addTrack({ label, language, url }: Subtitles): HTMLTrackElement {
    const track = Object.assign(document.createElement('track'), { label, srclang: language, src: url });
    track.kind = 'subtitles';
    return this.#video.appendChild(track);
  }

  /** This makes the video report an error of its own. */
  #endWithError(): void {
    if (this.#source.readyState === 'open') {
      for (const buffer of this.#source.sourceBuffers) {
        buffer.onupdateend = buffer.updating ? () => this.#endWithError() : null;
      }
      if (!Array.from(this.#source.sourceBuffers).some((buffer) => buffer.updating)) {
        this.#source.endOfStream('network');
      }
    }
  }
}
