/** Which picture to show. `auto` is HDR on an HDR display, and SDR on any other. */
export type View = 'auto' | 'hdr' | 'sdr' | 'split';

export const SENTENCES = {
  'hdr-display': 'This display shows HDR.',
  fitted: 'The highlights are fitted to the headroom of this display.',
  preview: 'The HDR picture is fitted to this SDR display.',
  estimate: 'The file is damaged here, so the HDR picture is an estimate.',
  'sdr-display': 'This is an SDR display.',
  chosen: 'The SDR picture is selected.',
  starting: 'The HDR picture is loading.',
  late: 'The HDR picture is catching up.',
  insecure: 'HDR needs a page that is served over HTTPS.',
  'no-webgpu': 'HDR needs WebGPU, which this browser does not offer.',
  'no-hdr-canvas': 'This browser cannot draw HDR on a canvas.',
  'no-decoder': 'This browser has no WebCodecs decoder for this video.',
  'no-media-source': 'HDR in a stream needs Media Source Extensions, which this browser does not offer.',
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
