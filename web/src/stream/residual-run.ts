import type { Planes } from '../format/planes.js';
import type { ResidualPacket } from '../format/residual.js';
import type { OpenDecoder, PictureDecoder } from './picture-decoder.js';

const SEQUENCE_PARAMETER_SET = 7;
/** High profile, for a packet that states none. Its decoder then finds out that the packet is bad. */
const DEFAULT_CODEC = 'avc1.640028';

/** A picture's place in a run. */
export interface Residual {
  /** True once `planes` has come, or never will. */
  settled: boolean;
  planes?: Planes | undefined;
}

/** Decodes one run of residual packets (SPEC.md 5.7). Pictures are known by their numbers in decoding order. */
export class ResidualRun {
  readonly #decoder: PictureDecoder;
  readonly #waiting = new Map<number, Residual & { wanted: boolean }>();
  /** Residuals whose own access units have not been read yet. */
  readonly #early = new Map<number, Planes | undefined>();
  #latest = -1;

  constructor(first: ResidualPacket, open: OpenDecoder) {
    this.#decoder = open(
      { codec: codecOf(first.data) },
      {
        wants: (index) => index > this.#latest || this.#waiting.get(index)?.wanted === true,
        take: (index, planes) => this.#take(index, planes),
      },
    );
  }

  /** Adds the next access unit to the run, and gives the place where its own residual will be put. */
  async add(index: number, packet: ResidualPacket, wanted: boolean): Promise<Residual> {
    const residual = { settled: false, wanted };
    this.#waiting.set(index, residual);
    this.#latest = index;
    if (this.#early.has(index)) {
      this.#take(index, this.#early.get(index));
      this.#early.delete(index);
    }
    await this.#decoder.decode(packet.data, packet.first, index + packet.offset);
    if (this.#decoder.stopped) {
      this.close();
    }
    return residual;
  }

  async end(): Promise<void> {
    await this.#decoder.flush();
    this.close();
  }

  close(): void {
    this.#decoder.close();
    for (const index of this.#waiting.keys()) {
      this.#take(index, undefined);
    }
  }

  #take(index: number, planes: Planes | undefined): void {
    const residual = this.#waiting.get(index);
    if (residual) {
      Object.assign(residual, { settled: true, planes });
      this.#waiting.delete(index);
    } else if (index > this.#latest) {
      this.#early.set(index, planes);
    }
  }
}

/** The codec string of RFC 6381: the three bytes that follow the header of the sequence parameter set. */
function codecOf(annexB: Uint8Array): string {
  for (let at = 0; at + 7 <= annexB.length; at++) {
    const startCode = annexB[at] === 0 && annexB[at + 1] === 0 && annexB[at + 2] === 1;
    if (startCode && (annexB[at + 3] & 31) === SEQUENCE_PARAMETER_SET) {
      return `avc1.${Array.from(annexB.subarray(at + 4, at + 7), (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
    }
  }
  return DEFAULT_CODEC;
}
