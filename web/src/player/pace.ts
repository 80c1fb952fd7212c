const WINDOW_SECONDS = 4;
/** A faster stream is still worth watching at this rate, and the screen may not show more. */
const ENOUGH_PER_SECOND = 30;
const LEAST_SHARE = 0.5;

/** Judges whether the device keeps up: in each few seconds of play, it must draw half of the pictures that fall due. */
export class Pace {
  #seconds = 0;
  #due = 0;
  #drawn = 0;

  drew(): void {
    this.#drawn++;
  }

  /** Counts some seconds of play, and says whether the device keeps up so far. */
  played(seconds: number, picturesPerSecond: number): boolean {
    this.#seconds += seconds;
    this.#due += seconds * Math.min(picturesPerSecond, ENOUGH_PER_SECOND);
    if (this.#seconds < WINDOW_SECONDS) {
      return true;
    }
    const keptUp = this.#drawn >= Math.floor(LEAST_SHARE * this.#due);
    this.#seconds = this.#due = this.#drawn = 0;
    return keptUp;
  }
}
