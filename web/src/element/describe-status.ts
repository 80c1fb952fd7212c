import type { Viewing } from '../display/painter.js';
import type { LayerState } from '../player/hdr-layer.js';
import { type PictureStatus, type Reason, SENTENCES, type View } from './status.js';

function status(picture: PictureStatus['picture'], reason: Reason): PictureStatus {
  return { picture, reason, message: SENTENCES[reason] };
}

/** `viewing` is absent if the HDR picture is not wanted. An obstacle to it is still the better reason to give. */
export function describeStatus(view: View, viewing: Viewing | undefined, state: LayerState): PictureStatus {
  if (state !== 'exact' && state !== 'estimate' && state !== 'starting' && state !== 'late') {
    return status('sdr', state === 'no-webgpu' && !isSecureContext ? 'insecure' : state);
  }
  if (!viewing) {
    return status('sdr', view === 'sdr' ? 'chosen' : 'sdr-display');
  }
  if (state === 'starting' || state === 'late') {
    return status('sdr', state);
  }
  const fit = viewing.headroom === undefined ? 'hdr-display' : viewing.headroom > 0 ? 'fitted' : 'preview';
  return status(view === 'split' ? 'split' : 'hdr', state === 'estimate' ? state : fit);
}

/** No browser says whether it applies a gain curve, so the status can say only that it has been given one. */
export function withGainCurve(plain: PictureStatus, given: boolean): PictureStatus {
  const message = `${plain.message} A browser that applies the file's gain curve shows HDR from that.`;
  return given && plain.picture === 'sdr' ? { ...plain, message } : plain;
}
