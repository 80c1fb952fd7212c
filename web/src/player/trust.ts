import { isNewerFormat } from '../format/fault.js';
import type { ObstacleKind } from '../stream/obstacle.js';
import type { PictureNote } from '../worker/messages.js';

/** More than the encoder's default distance between keyframes, so that damage at the start is outlasted. */
const MOST_UNPROVEN = 300;

export type Verdict = 'exact' | 'estimate' | ObstacleKind;

/**
 * Tells damage from a file or a browser that will never give HDR. Estimates are shown only once a picture has been
 * exact; until then the plain video is the safer guess.
 */
export class Trust {
  #proven = false;
  #unproven = 0;
  #newer = false;

  /** Whether further decoding would be wasted. */
  get exhausted(): boolean {
    return this.#newer || this.#unproven > MOST_UNPROVEN;
  }

  judge({ fault, look }: PictureNote): Verdict {
    if (fault === null) {
      this.#proven = true;
      return 'exact';
    }
    if (isNewerFormat(fault)) {
      this.#newer = true;
      return 'newer-format';
    }
    if (this.#proven) {
      return look ? 'estimate' : 'damaged';
    }
    this.#unproven++;
    return fault === 'no-payload' ? 'plain-video' : fault === 'fingerprint' ? 'mismatch' : 'damaged';
  }
}
