import type { Viewing } from '../display/painter.js';
import { Obstacle, type ObstacleKind } from '../stream/obstacle.js';
import type { PictureNote } from '../worker/messages.js';
import { Pace } from './pace.js';
import { MOST_LAG_SECONDS, PictureFeed, type SegmentSupply } from './picture-feed.js';
import { Trust, type Verdict } from './trust.js';

/** What is drawn now reaches the screen at its next refresh. */
const LEAD_SECONDS = 1 / 60;
/** How long the last picture is held for want of the next, before the plain video is uncovered. */
const PATIENCE_MS = 500;
/** A longer gap between two animation frames means that the page was asleep. A seek then catches up soonest. */
const ASLEEP_SECONDS = 1;

export type LayerState = 'starting' | 'late' | Verdict;

export interface LayerListener {
  /** `state`, `stopped`, `waiting` or `viewableBase` may have changed. */
  onChange(): void;
  onDraw(time: number, exact: boolean): void;
}

/** Draws HDR pictures by the clock of a `<video>`. The video goes on playing beneath, with the sound. */
export class HdrLayer {
  readonly canvas = document.createElement('canvas');
  state: LayerState = 'starting';
  /** Whether the picture for the video's time has yet to be drawn or given up on. */
  waiting = true;
  viewableBase = true;

  readonly #video: HTMLVideoElement;
  readonly #listener: LayerListener;
  readonly #ladder: SegmentSupply | undefined;
  readonly #stop = new AbortController();
  readonly #trust = new Trust();
  readonly #pace = new Pace();
  #feed: PictureFeed | undefined;
  /** Absent while the HDR picture is not wanted. */
  #viewing: Viewing | undefined;
  #shown: PictureNote | undefined;
  #seeks = 0;
  #reports: Promise<void> = Promise.resolve();
  #animation: number | undefined;
  #patience: ReturnType<typeof setTimeout> | undefined;
  #lastTickMs: number | undefined;

  /** `origin` is a file's address, or a ladder's segments. It is absent where the browser plays a ladder by itself. */
  constructor(video: HTMLVideoElement, origin: string | SegmentSupply | undefined, listener: LayerListener) {
    this.#video = video;
    this.#listener = listener;
    this.#ladder = typeof origin === 'string' ? undefined : origin;
    this.#start(origin).catch((error) => this.#fail(Obstacle.kindOf(error)));
  }

  get stopped(): boolean {
    return this.#stop.signal.aborted;
  }

  /** With no `viewing`, the layer reads only as far as one picture, to learn what the file is. */
  view(viewing: Viewing | undefined): void {
    const before = this.#viewing;
    if (viewing?.exposure === before?.exposure && viewing?.headroom === before?.headroom) {
      return;
    }
    this.#viewing = viewing;
    this.#shown = undefined;
    if (viewing && !before && !this.stopped) {
      this.state = 'starting';
      this.#seek();
    }
    // The listener is usually the caller, and must not be called back before it has finished.
    queueMicrotask(() => this.#wake());
  }

  close(): void {
    this.#stop.abort();
    this.waiting = false;
    this.#shown = undefined;
    this.#stopAwaiting();
    this.#feed?.close();
    this.canvas.remove();
  }

  async #start(origin: string | SegmentSupply | undefined): Promise<void> {
    const video = this.#video;
    if (!navigator.gpu) {
      throw new Obstacle('no-webgpu');
    }
    if (!origin) {
      throw new Obstacle('no-media-source');
    }
    const credentials = video.crossOrigin === 'use-credentials' ? 'include' : 'same-origin';
    const from = typeof origin === 'string' ? ({ url: origin, credentials } as const) : origin;
    this.#feed = new PictureFeed(from, this.canvas.transferControlToOffscreen(), {
      onChange: () => this.#wake(),
      onObstacle: (kind) => this.#fail(kind),
    });
    const { signal } = this.#stop;
    video.addEventListener('seeking', () => this.#viewing && this.#seek(), { signal });
    video.addEventListener('seeked', () => this.#viewing && this.waiting && this.#await(), { signal });
    for (const type of ['playing', 'pause']) {
      video.addEventListener(type, () => this.#wake(), { signal });
    }
    this.#seek();
  }

  #seek(): void {
    this.waiting = true;
    this.#seeks++;
    this.#stopAwaiting();
    this.#feed?.seek(this.#video.currentTime);
  }

  #fail(kind: ObstacleKind): void {
    if (!this.stopped) {
      this.close();
      this.#report(kind);
    }
  }

  /** Play is paced by animation frames. A still picture is drawn at once, since a hidden page gets none. */
  #wake(): void {
    if (this.#viewing && !this.#video.paused && !this.stopped) {
      this.#animation ??= requestAnimationFrame((now) => this.#tick(now));
    } else {
      this.#lastTickMs = undefined;
      this.#update(0);
    }
  }

  #tick(nowMs: number): void {
    const video = this.#video;
    const seconds = (nowMs - (this.#lastTickMs ?? nowMs)) / 1000;
    this.#animation = undefined;
    this.#lastTickMs = nowMs;
    if (!this.#feed || !this.#viewing || this.stopped) {
      this.#update(0);
      return;
    }
    const moving = !video.paused && !video.seeking && video.readyState >= video.HAVE_FUTURE_DATA;
    if (moving) {
      this.#pace.played(Math.min(seconds, ASLEEP_SECONDS), video.playbackRate * this.#feed.rateAt(video.currentTime));
    }
    if (this.#pace.behind && this.#ladder?.lighten()) {
      this.#pace.forgive();
    }
    if (!this.#pace.keepsUp) {
      this.#fail('too-slow');
    } else if (Math.min(seconds, this.#feed.lagAt(video.currentTime)) > ASLEEP_SECONDS) {
      this.#seek();
    }
    this.#update(moving ? LEAD_SECONDS * video.playbackRate : 0);
    this.#wake();
  }

  #update(leadSeconds: number): void {
    const feed = this.#feed;
    const idle = !this.#viewing && this.state !== 'starting';
    if (!feed || idle || this.stopped || this.#video.readyState === this.#video.HAVE_NOTHING) {
      return;
    }
    const now = this.#video.currentTime;
    const picture = feed.at(now + leadSeconds);
    if (!picture || (this.#viewing && feed.lagAt(now) > MOST_LAG_SECONDS)) {
      this.#await();
    } else if (picture !== this.#shown && !feed.busy) {
      this.#show(picture, feed);
    }
    // This comes last, since it sets the worker decoding, and the draw should not wait for that.
    if (this.#viewing) {
      feed.dropBefore(now);
    }
  }

  #await(): void {
    const video = this.#video;
    // A video that waits for the network stands still, so the picture on the canvas is as good as its own.
    const standing = video.seeking || (!video.paused && video.readyState < video.HAVE_FUTURE_DATA);
    if (standing) {
      this.#stopAwaiting();
    } else if (this.state !== 'starting' && this.state !== 'late') {
      this.#patience ??= setTimeout(() => this.#report('late'), PATIENCE_MS);
    }
  }

  #stopAwaiting(): void {
    clearTimeout(this.#patience);
    this.#patience = undefined;
  }

  #show(picture: PictureNote, feed: PictureFeed): void {
    this.#shown = picture;
    this.#pace.drew();
    const verdict = this.#trust.judge(picture);
    if (this.#trust.exhausted && verdict !== 'exact' && verdict !== 'estimate') {
      this.#fail(verdict);
      return;
    }
    const look = verdict === 'exact' || verdict === 'estimate' ? picture.look : undefined;
    const skipMotion = this.#pace.strained && !this.#video.paused && look?.maySkipMotion === true;
    const drawing = look && this.#viewing && feed.draw(picture, this.#viewing, skipMotion);
    const seeks = this.#seeks;
    // The canvas is uncovered only once the picture is on it, and pictures are reported in order, drawn or not.
    this.#reports = Promise.all([this.#reports, drawing]).then(() => {
      if (seeks === this.#seeks && !this.stopped) {
        this.viewableBase = look?.viewableBase ?? this.viewableBase;
        this.#report(verdict);
        if (look && drawing) {
          this.canvas.style.setProperty('--aspect', String(look.aspect));
          this.#listener.onDraw(picture.time, verdict === 'exact' && !skipMotion);
        }
      }
      this.#wake();
    });
  }

  #report(state: LayerState): void {
    this.#stopAwaiting();
    if (state !== this.state || this.waiting || this.stopped) {
      this.state = state;
      this.waiting = false;
      this.#listener.onChange();
    }
  }
}
