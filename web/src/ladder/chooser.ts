import type { Rendition } from './presentation.js';

/** The share of the measured throughput that a rendition's peak may take. */
const SAFETY = 0.85;
/** The throughput is the least of so many downloads, so it falls at once and rises only when that is confirmed. */
const SAMPLES = 2;
/** A segment that is needed at once may still take this long. */
const LEAST_PATIENCE_SECONDS = 0.5;

const pixels = ({ width, height }: Rendition): number => width * height;

/** How a download stands. */
export interface Progress {
  readonly bytes: number;
  /** Absent if the host has not said. */
  readonly totalBytes: number | undefined;
  /** Of late, and over all that is being fetched. */
  readonly bitsPerSecond: number;
}

/** Chooses a rendition for each segment. Until it has measured anything it tries the best. */
export class Chooser {
  /** From the cheapest. */
  #allowed: readonly Rendition[];
  #samples: readonly number[] = [];

  constructor(renditions: readonly Rendition[]) {
    this.#allowed = renditions.toSorted((a, b) => a.bitsPerSecond - b.bitsPerSecond);
  }

  measured(bitsPerSecond: number): void {
    this.#samples = [...this.#samples, bitsPerSecond].slice(-SAMPLES);
  }

  /** `speed` is the playback rate. With `below`, the choice is cheaper than that one if any is. */
  choose(speed: number, below?: Rendition): Rendition {
    const budget = (SAFETY * Math.min(...this.#samples)) / speed;
    const limit = below?.bitsPerSecond ?? Number.POSITIVE_INFINITY;
    const fits = ({ bitsPerSecond }: Rendition): boolean => bitsPerSecond <= budget && bitsPerSecond < limit;
    return this.#allowed.findLast(fits) ?? this.#allowed[0];
  }

  allows(rendition: Rendition): boolean {
    return this.#allowed.includes(rendition);
  }

  /** Whether to drop a download: it would use up half of the time in hand, and the cheapest segment is less to fetch. */
  isHopeless(rendition: Rendition, progress: Progress, segmentSeconds: number, secondsInHand: number): boolean {
    const { bytes, totalBytes = (rendition.bitsPerSecond * segmentSeconds) / 8 } = progress;
    const bitsLeft = 8 * (totalBytes - bytes);
    const [cheapest] = this.#allowed;
    return (
      cheapest.bitsPerSecond < rendition.bitsPerSecond &&
      cheapest.bitsPerSecond * segmentSeconds < bitsLeft &&
      bitsLeft > progress.bitsPerSecond * Math.max(secondsInHand / 2, LEAST_PATIENCE_SECONDS)
    );
  }

  /** Gives up for good all that are as large as one that the device cannot keep up with, unless none would be left. */
  keepSmallerThan(rendition: Rendition): boolean {
    return this.#keep((other) => pixels(other) < pixels(rendition));
  }

  /** The same for one that its host does not have. */
  forget(rendition: Rendition): boolean {
    return this.#keep((other) => other !== rendition);
  }

  #keep(wanted: (rendition: Rendition) => boolean): boolean {
    const left = this.#allowed.filter(wanted);
    this.#allowed = left.length > 0 ? left : this.#allowed;
    return left.length > 0;
  }
}
