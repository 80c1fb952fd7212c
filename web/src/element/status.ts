import type { Viewing } from '../display/painter.js';
import type { LayerState } from '../player/hdr-layer.js';

/** Which picture to show. `auto` is HDR on an HDR display, and SDR on any other. */
export type View = 'auto' | 'hdr' | 'sdr' | 'split';

const SENTENCES = {
  'hdr-display': 'This display shows HDR.',
  fitted: 'The highlights are fitted to the headroom of this display.',
  preview: 'This is an SDR display, so the HDR picture is fitted to it. Change the exposure to see the rest.',
  estimate: 'The file is damaged here, so the HDR picture is an estimate.',
  'sdr-display': 'This is an SDR display.',
  chosen: 'The SDR picture is selected.',
  starting: 'The HDR picture is loading.',
  late: 'The HDR picture is catching up.',
  insecure: 'HDR needs a page that is served over HTTPS.',
  'no-webgpu': 'HDR needs WebGPU, which this browser does not offer.',
  'no-hdr-canvas': 'This browser cannot draw HDR on a canvas.',
  'no-decoder': 'This browser has no WebCodecs decoder for this video.',
  unreadable: 'The HDR data could not be fetched. The host must allow byte ranges, and CORS if it is another site.',
  'plain-video': 'This video holds no Duolux HDR data.',
  'newer-format': 'The HDR data is in a newer version of the format than this player knows.',
  mismatch: 'The decoded video is not the one that the HDR data was made for.',
  damaged: 'The file is damaged here.',
  'too-slow': 'This device or its connection cannot keep up with the HDR picture.',
  'gpu-lost': 'The GPU stopped drawing.',
  failed: 'The HDR decoder could not run.',
} as const;

export type Reason = keyof typeof SENTENCES;

/** Which picture is on, and why. */
export interface PictureStatus {
  readonly picture: 'hdr' | 'sdr' | 'split';
  readonly reason: Reason;
  /** The reason as a sentence in English. */
  readonly message: string;
}

export function describe(view: View, viewing: Viewing | undefined, state: LayerState): PictureStatus {
  const status = (picture: PictureStatus['picture'], reason: Reason): PictureStatus => ({
    picture,
    reason,
    message: SENTENCES[reason],
  });
  if (isObstacle(state)) {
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

export function isObstacle(
  state: LayerState,
): state is Exclude<LayerState, 'starting' | 'late' | 'exact' | 'estimate'> {
  return !['starting', 'late', 'exact', 'estimate'].includes(state);
}
