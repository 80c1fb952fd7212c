const WINDOW_SECONDS = 3;
/** One bad window can be a seek into a long group of pictures, or a busy moment of the page. */
const MOST_BAD_WINDOWS = 1;
/** A faster stream is still worth watching at this rate, and the screen may not show more. */
const ENOUGH_PER_SECOND = 30;
const LEAST_SHARE = 0.5;

/** Judges whether the device keeps up. It does not if it draws under half of the pictures due, twice running. */
export class Pace {
  #seconds = 0;
  #due = 0;
  #drawn = 0;
  #badWindows = 0;

  /** Whether it has ever fallen behind. What may be left out is then left out for good, so the picture does not waver. */
  strained = false;

  get keepsUp(): boolean {
    return this.#badWindows <= MOST_BAD_WINDOWS;
  }

  /** Whether it fell behind in the last window. */
  get behind(): boolean {
    return this.#badWindows > 0;
  }

  /** Starts the count afresh, since the pictures are about to be smaller. */
  forgive(): void {
    this.#badWindows = 0;
  }

  drew(): void {
    this.#drawn++;
  }

  played(seconds: number, picturesPerSecond: number): void {
    this.#seconds += seconds;
    this.#due += seconds * Math.min(picturesPerSecond, ENOUGH_PER_SECOND);
    if (this.#seconds >= WINDOW_SECONDS) {
      this.#badWindows = this.#drawn >= Math.floor(LEAST_SHARE * this.#due) ? 0 : this.#badWindows + 1;
      this.strained ||= this.#badWindows > 0;
      this.#seconds = this.#due = this.#drawn = 0;
    }
  }
}
