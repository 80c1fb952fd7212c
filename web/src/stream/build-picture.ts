import { readCorrections } from '../format/corrections.js';
import { crc32c } from '../format/crc32c.js';
import type { Fault } from '../format/fault.js';
import type { Payload } from '../format/payload.js';
import { type Planes, sameGeometry, sampleCount } from '../format/planes.js';
import { FULL_CHROMA, type SequenceHeader } from '../format/sequence-header.js';
import type { BufferPool } from './buffer-pool.js';
import type { Picture } from './picture.js';
import type { Decoded, Unit } from './unit-decoder.js';

/** Finds a picture's fault (SPEC.md section 8), and conceals damage as docs/robustness.md says. */
export function buildPicture(unit: Unit, pool: BufferPool): Picture {
  const { time, duration, pixelAspect, payload, state, base, residual } = unit;
  const fault = typeof payload === 'string' ? payload : findFault(unit, payload);
  const facts = { time, duration, pixelAspect, fault };
  if (!state || !base || !suits(base, state.header)) {
    return { ...facts, ingredients: undefined };
  }
  if (fault || typeof payload === 'string') {
    // The estimate is the prediction alone.
    return { ...facts, ingredients: { state, base } };
  }
  const corrections = payload.corrections && correctionsOf(payload.corrections, base, pool);
  const neighbours =
    unit.beside && ([copyOf(neighbour(unit, 0), base, pool), copyOf(neighbour(unit, 1), base, pool)] as const);
  const maySkipMotion = !payload.residual && !corrections && payload.neighbours === undefined;
  return { ...facts, ingredients: { state, base, neighbours, maySkipMotion, residual, corrections } };
}

/** Each base is checked once, though three pictures may ask. */
const fingerprints = new WeakMap<Planes, number>();

function fingerprintOf(base: Planes | undefined): number {
  if (!base) {
    return 0;
  }
  const fingerprint = fingerprints.get(base) ?? crc32c(base.bytes);
  fingerprints.set(base, fingerprint);
  return fingerprint;
}

/** The neighbour before or after, unless SPEC.md 6.7 makes it absent. */
function neighbour({ base, state, beside }: Unit, side: 0 | 1): Planes | undefined {
  const { base: other, payload }: Decoded = beside?.[side] ?? { payload: 'no-payload' };
  if (!base || !other || typeof payload === 'string' || payload.state.header !== state?.header) {
    return undefined;
  }
  const alike = sameGeometry(base, other) && base.depth === other.depth;
  return alike && fingerprintOf(other) === payload.fingerprint ? other : undefined;
}

/** A picture owns its buffers, since the one before it is given back to the pool first. */
function copyOf(planes: Planes | undefined, absent: Planes, pool: BufferPool): Planes {
  if (!planes) {
    return absent;
  }
  const bytes = pool.take(planes.bytes.length);
  bytes.set(planes.bytes);
  return { ...planes, bytes };
}

function correctionsOf(body: Uint8Array, base: Planes, pool: BufferPool): Int16Array<ArrayBuffer> {
  const count = sampleCount(base);
  const changes = new Int16Array(pool.take(2 * count).buffer, 0, count);
  readCorrections(body, base, changes);
  return changes;
}

function findFault(unit: Unit, payload: Payload): Fault | null {
  const { base, residual } = unit;
  if (!base || fingerprintOf(base) !== payload.fingerprint) {
    return 'fingerprint';
  }
  if (!suits(base, payload.state.header)) {
    return 'base-format';
  }
  if (unit.beside && payload.neighbours !== undefined) {
    const before = fingerprintOf(neighbour(unit, 0));
    if ((((before << 1) | (before >>> 31)) ^ fingerprintOf(neighbour(unit, 1))) >>> 0 !== payload.neighbours) {
      return 'neighbours-fingerprint';
    }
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
