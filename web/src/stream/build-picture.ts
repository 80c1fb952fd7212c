import { readCorrections } from '../format/corrections.js';
import { crc32c } from '../format/crc32c.js';
import type { Fault } from '../format/fault.js';
import type { Payload } from '../format/payload.js';
import { type Planes, sameGeometry, sampleCount } from '../format/planes.js';
import { FULL_CHROMA, type SequenceHeader } from '../format/sequence-header.js';
import type { BufferPool } from './buffer-pool.js';
import type { Picture } from './picture.js';
import type { Unit } from './unit-decoder.js';

/** Finds a picture's fault (SPEC.md section 8), and conceals damage as docs/robustness.md says. */
export function buildPicture(unit: Unit, pool: BufferPool): Picture {
  const { time, duration, payload, state, base, residual } = unit;
  const fault = typeof payload === 'string' ? payload : findFault(unit, payload);
  if (!state || !base || !suits(base, state.header)) {
    return { time, duration, fault, ingredients: undefined };
  }
  if (fault || typeof payload === 'string') {
    // The estimate is the prediction alone.
    return { time, duration, fault, ingredients: { state, base } };
  }
  const corrections = payload.corrections && correctionsOf(payload.corrections, base, pool);
  return { time, duration, fault, ingredients: { state, base, residual, corrections } };
}

function correctionsOf(body: Uint8Array, base: Planes, pool: BufferPool): Int16Array<ArrayBuffer> {
  const count = sampleCount(base);
  const changes = new Int16Array(pool.take(2 * count).buffer, 0, count);
  readCorrections(body, base, changes);
  return changes;
}

function findFault({ base, residual }: Unit, payload: Payload): Fault | null {
  if (!base || crc32c(base.bytes) !== payload.fingerprint) {
    return 'fingerprint';
  }
  if (!suits(base, payload.state.header)) {
    return 'base-format';
  }
  if (!payload.residual) {
    return null;
  }
  if (!residual) {
    return 'no-residual';
  }
  if (residual.depth !== 8 || !sameGeometry(residual, base)) {
    return 'residual-format';
  }
  return crc32c(residual.bytes) === payload.residual.fingerprint ? null : 'residual-fingerprint';
}

/** SPEC.md section 2. */
function suits(base: Planes, header: SequenceHeader): boolean {
  return (
    base.subsampled === (header.chroma !== FULL_CHROMA) &&
    !(base.subsampled && (base.width | base.height) & 1) &&
    base.width >= header.width &&
    base.height >= header.height
  );
}
