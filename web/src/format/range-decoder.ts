const EVEN_CHANCE = 16384;
const MOST_EXPONENT = 17;
const SLOWEST_SHIFT = 6;
const LEAST_RANGE = 2 ** 24;

// The places of the contexts in a set.
const ZERO = 0;
const SIGN = 1;
const EXPONENT = 2;
const MANTISSA = EXPONENT + MOST_EXPONENT - 1;
const SET_SIZE = MANTISSA + MOST_EXPONENT + 1;

/** Adaptive contexts. Each holds its chance `p` in the low 16 bits, and its count `n` above them. */
export type Contexts = Int32Array;

export function newContexts(count: number): Contexts {
  return new Int32Array(count).fill(EVEN_CHANCE);
}

export function newSet(): Contexts {
  return newContexts(SET_SIZE);
}

export function newSets(count: number): Contexts[] {
  return Array.from({ length: count }, newSet);
}

/** SPEC.md section 4. `range` and `value` reach 2^32, so they take no bitwise operators. */
export class RangeDecoder {
  readonly #body: Uint8Array;
  #at = 0;
  #range = 2 ** 32;
  #value = 0;

  constructor(body: Uint8Array) {
    this.#body = body;
    for (let i = 0; i < 4; i++) {
      this.#takeByte();
    }
  }

  bits(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) {
      value = 2 * value + this.#narrow(Math.floor(this.#range / 2));
    }
    return value;
  }

  bit(contexts: Contexts, index: number): number {
    const chance = contexts[index] & 0xffff;
    const count = contexts[index] >> 16;
    const bit = this.#narrow(Math.floor(this.#range / 32768) * chance);
    const shift = 31 - Math.clz32(count + 3);
    const adapted = chance + (((bit ? 32 : 32736) - chance) >> shift);
    contexts[index] = ((shift < SLOWEST_SHIFT ? count + 1 : count) << 16) | adapted;
    return bit;
  }

  int(set: Contexts): number {
    if (!this.bit(set, ZERO)) {
      return 0;
    }
    let exponent = 0;
    while (exponent < MOST_EXPONENT && this.bit(set, EXPONENT + exponent)) {
      exponent++;
    }
    let magnitude = 1;
    if (exponent > 0) {
      magnitude = ((2 + this.bit(set, MANTISSA + exponent)) << (exponent - 1)) + this.bits(exponent - 1);
    }
    return this.bit(set, SIGN) ? -magnitude : magnitude;
  }

  #narrow(split: number): number {
    const bit = this.#value >= split ? 1 : 0;
    if (bit) {
      this.#value -= split;
      this.#range -= split;
    } else {
      this.#range = split;
    }
    while (this.#range < LEAST_RANGE) {
      this.#takeByte();
      this.#range *= 256;
    }
    return bit;
  }

  #takeByte(): void {
    this.#value = this.#value * 256 + (this.#at < this.#body.length ? this.#body[this.#at++] : 0);
  }
}
