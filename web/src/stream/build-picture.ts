import { readCorrections } from '../format/corrections.js';
import { crc32c } from '../format/crc32c.js';
import { type Fault, isNewerFormat } from '../format/fault.js';
import type { Payload, State } from '../format/payload.js';
import { type Planes, sameGeometry, sampleCount } from '../format/planes.js';
import { FULL_CHROMA, type SequenceHeader } from '../format/sequence-header.js';
import type { BufferPool } from './buffer-pool.js';
import type { Ingredients, Picture } from './picture.js';
import type { Unit } from './unit-decoder.js';

/** Finds the faults of pictures (SPEC.md section 8), and conceals damage as docs/robustness.md says. */
export class PictureBuilder {
  readonly #pool: BufferPool;
  #lastGood: State | undefined;

  constructor(pool: BufferPool) {
    this.#pool = pool;
  }

  build(unit: Unit): Picture {
    const { time, duration, payload, base } = unit;
    if (typeof payload === 'string') {
      if (isNewerFormat(payload)) {
        this.#lastGood = undefined;
      }
      return { time, duration, fault: payload, ingredients: this.#estimate(base) };
    }
    this.#lastGood = payload.state;
    const fault = findFault(unit, payload);
    if (fault || !base) {
      return { time, duration, fault, ingredients: this.#estimate(base) };
    }
    const corrections = payload.corrections && this.#corrections(payload.corrections, base);
    return { time, duration, fault, ingredients: { state: payload.state, base, residual: unit.residual, corrections } };
  }

  /** The prediction alone, by the last sound payload. */
  #estimate(base: Planes | undefined): Ingredients | undefined {
    const state = this.#lastGood;
    return state && base && suits(base, state.header) ? { state, base } : undefined;
  }

  #corrections(body: Uint8Array, base: Planes): Int16Array<ArrayBuffer> {
    const count = sampleCount(base);
    const changes = new Int16Array(this.#pool.take(2 * count).buffer, 0, count);
    readCorrections(body, base, changes);
    return changes;
  }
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
