/** The faults of SPEC.md section 8. */
export type Fault =
  | 'no-payload'
  | 'crc'
  | 'part-order'
  | 'part-length'
  | 'unknown-part'
  | 'counter'
  | 'broken-chain'
  | 'missing-part'
  | 'version'
  | 'header'
  | 'curve-spacing'
  | 'curve-reference'
  | 'curve-knot'
  | 'colour-axis'
  | 'colour-node'
  | 'filter-threshold'
  | 'filter-weight'
  | 'filter-gain'
  | 'residual-packet'
  | 'debanding'
  | 'classed-weight'
  | 'neighbours-length'
  | 'base-format'
  | 'fingerprint'
  | 'neighbours-fingerprint'
  | 'no-residual'
  | 'residual-format'
  | 'residual-fingerprint';

export class PayloadError extends Error {
  constructor(readonly fault: Fault) {
    super(`The payload has the fault ${fault}.`);
  }
}

/** The specification's `require C else F`. */
export function check(condition: unknown, fault: Fault): asserts condition {
  if (!condition) {
    throw new PayloadError(fault);
  }
}

/** Whether the fault marks a later version of the format, and not damage (SPEC.md section 10). */
export function isNewerFormat(fault: Fault | null): boolean {
  return fault === 'version' || fault === 'unknown-part';
}
