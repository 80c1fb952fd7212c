import { DuoluxVideoElement, type HdrFrameDetail } from './element/duolux-video.js';

export type { PictureStatus, Reason, View } from './element/status.js';
export type { TrackName } from './ladder/presentation.js';
export { DuoluxVideoElement, type HdrFrameDetail };

declare global {
  interface HTMLElementTagNameMap {
    'duolux-video': DuoluxVideoElement;
  }

  interface HTMLElementEventMap {
    hdrframe: CustomEvent<HdrFrameDetail>;
  }
}

if (typeof HTMLElement !== 'undefined' && !customElements.get('duolux-video')) {
  customElements.define('duolux-video', DuoluxVideoElement);
}
