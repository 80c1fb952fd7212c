import { CODES } from '../format/curve.js';
import type { SequenceHeader } from '../format/sequence-header.js';

/** The light that a canvas value of 1 stands for: the reference white of ITU-R BT.2408, as browsers take it. */
export const SDR_WHITE_NITS = 203;

/** Mantiuk 2006, eq. 5.10, as in SPEC.md section 7. */
const FITS = {
  csf: (l: number): number =>
    l < 47.568 ? 0.0013001 * l : l < 836.59 ? 2.4969e-16 * (l + 232.25) ** 5.8825 : 1.6425 * Math.exp(0.0055036 * l),
  cie: (l: number): number =>
    l < 98.381 ? 0.056968 * l : l < 1204.7 ? 7.3014e-30 * (l + 884.17) ** 9.9872 : 32.994 * Math.exp(0.0047811 * l),
};

const tableOf = (fit: (code: number) => number): Float32Array<ArrayBuffer> =>
  Float32Array.from({ length: CODES }, (_, code) => fit(code));

/** The luminance of each luma code, in cd/m². */
export const LUMINANCE_NITS: Record<SequenceHeader['lumaFit'], Float32Array<ArrayBuffer>> = {
  csf: tableOf(FITS.csf),
  cie: tableOf(FITS.cie),
};
