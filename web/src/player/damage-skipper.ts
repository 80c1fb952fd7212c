const STEP_SECONDS = 0.5;
/** Enough steps to reach the next keyframe at the encoder's default distance. */
const MOST_STEPS = 30;

/** A `<video>` stops for good at a base picture that it cannot decode. This loads it again a little further on. */
export class DamageSkipper {
  /** True while the video is loading again, when its events mean nothing to the page. */
  active = false;
  readonly #video: HTMLVideoElement;
  readonly #load: () => void;
  #steps = 0;
  #target = 0;
  #resume = false;

  /** `load` makes the video start afresh. */
  constructor(video: HTMLVideoElement, load: () => void) {
    this.#load = load;
    this.#video = video;
    video.addEventListener('seeked', () => this.reset());
    // An error pauses the video, so by then it no longer says whether it was playing.
    for (const type of ['play', 'pause', 'emptied']) {
      video.addEventListener(type, () => {
        if (!video.error && !this.active) {
          this.#resume = type === 'play';
        }
      });
    }
  }

  reset(): void {
    this.active = false;
    this.#steps = 0;
  }

  /** Call it on the video's error. It says whether it is dealing with it. */
  skip(): boolean {
    const video = this.#video;
    if (!this.active) {
      this.#target = video.currentTime;
    }
    this.#target += STEP_SECONDS;
    const inside = this.#target < video.duration && video.seekable.length > 0 && this.#target <= video.seekable.end(0);
    this.active = video.error?.code === MediaError.MEDIA_ERR_DECODE && inside && this.#steps++ < MOST_STEPS;
    if (this.active) {
      const { playbackRate } = video;
      this.#load();
      Object.assign(video, { playbackRate, currentTime: this.#target });
      if (this.#resume) {
        // A further error rejects this, and is dealt with as the first was.
        video.play().catch(() => undefined);
      }
    }
    return this.active;
  }
}
