/** The top of the range of SMPTE ST 2084 (PQ). Nothing brighter is sent to a display. */
export const PQ_PEAK_NITS = 10000;

const M1 = 2610 / 16384;
const M2 = 2523 / 32;
const C1 = 107 / 128;
const C2 = 2413 / 128;
const C3 = 2392 / 128;

function toPq(nits: number): number {
  const power = Math.min(nits / PQ_PEAK_NITS, 1) ** M1;
  return ((C1 + C2 * power) / (1 + C3 * power)) ** M2;
}

function fromPq(signal: number): number {
  const root = signal ** (1 / M2);
  return PQ_PEAK_NITS * (Math.max(root - C1, 0) / (C2 - C3 * root)) ** (1 / M1);
}

/** The EETF of ITU-R BT.2390: light is unchanged up to a knee, and `contentNits` lands on `peakNits`. */
export function fitToPeak(nits: number, peakNits: number, contentNits: number): number {
  const content = toPq(Math.max(contentNits, peakNits));
  const top = toPq(peakNits) / content;
  const knee = 1.5 * top - 0.5;
  const signal = toPq(nits) / content;
  if (signal >= 1) {
    return peakNits;
  }
  if (signal <= knee) {
    return nits;
  }
  // With the knee where BT.2390 puts it, its Hermite spline reduces to this cubic.
  return fromPq((top - (top - knee) * ((1 - signal) / (1 - knee)) ** 3) * content);
}

export const GAINS_PER_STOP = 64;
/** From 1 cd/m², which is under any knee, to past the end of PQ. */
export const GAIN_STOPS = 14;

/** What the fit multiplies light by, at each `2 ** (i / GAINS_PER_STOP)` cd/m². */
export function fitGains(peakNits: number, contentNits: number): Float32Array<ArrayBuffer> {
  return Float32Array.from({ length: GAIN_STOPS * GAINS_PER_STOP + 2 }, (_, i) => {
    const nits = 2 ** (i / GAINS_PER_STOP);
    return fitToPeak(nits, peakNits, contentNits) / nits;
  });
}
