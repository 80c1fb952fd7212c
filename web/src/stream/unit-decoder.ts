import { followsMotion } from '../format/classed-filters.js';
import type { Fault } from '../format/fault.js';
import { type Payload, PayloadReader, type State } from '../format/payload.js';
import type { Planes } from '../format/planes.js';
import type { Packet, Track } from './packet-source.js';
import type { OpenDecoder, PictureDecoder } from './picture-decoder.js';
import { type Residual, ResidualRun } from './residual-run.js';

/** A residual can lag by an offset of 32 and 16 of reordering, and the decoders add their own delay. */
const MOST_WAITING = 80;

/** A picture that starts within this many of its lengths before another may be the one just before it. */
const NEIGHBOUR_LENGTHS = 1.5;

/** A base as it was decoded, with the payload that says what it should be. */
export interface Decoded {
  readonly payload: Payload | Fault;
  readonly base?: Planes | undefined;
}

/** An access unit, with all that was decoded for it. */
export interface Unit extends Decoded {
  readonly time: number;
  readonly duration: number;
  readonly pixelAspect: number;
  /** Its own state, or where its payload has a fault, the last sound one before it. */
  readonly state: State | undefined;
  readonly residual: Planes | undefined;
  /** The pictures before and after it in output order, if it follows motion. */
  readonly beside: readonly [Decoded | undefined, Decoded | undefined] | undefined;
}

interface Slot {
  readonly packet: Packet;
  readonly stamp: number;
  readonly payload: Payload | Fault;
  readonly state: State | undefined;
  residual?: Residual | undefined;
  base?: Planes | undefined;
  /** True once the base has come, or never will. */
  settled: boolean;
}

/** Feeds the two video decoders in decoding order, and pairs what they give in output order. */
export class UnitDecoder {
  readonly #open: OpenDecoder;
  readonly #from: number;
  readonly #payloads = new PayloadReader();
  /** In output order. */
  readonly #slots: Slot[] = [];
  #track: Track | undefined;
  #bases: PictureDecoder | undefined;
  #run: ResidualRun | undefined;
  #previous: Slot | undefined;
  #ended = false;
  #count = 0;
  #started = false;

  /** Pictures before the time `from` are decoded only for the sake of later ones. */
  constructor(open: OpenDecoder, from: number) {
    this.#open = open;
    this.#from = from;
  }

  /** Whether the base's decoder has given any picture, wanted or not. */
  get started(): boolean {
    return this.#started;
  }

  async *decode(packets: AsyncIterable<Packet>): AsyncGenerator<Unit> {
    try {
      for await (const packet of packets) {
        await this.#feed(packet);
        yield* this.#ready();
      }
      await Promise.all([this.#bases?.flush(), this.#run?.end()]);
      this.#ended = true;
      this.#settleBases(this.#slots.length);
      yield* this.#ready();
    } finally {
      this.#bases?.close();
      this.#run?.close();
    }
  }

  async #feed(packet: Packet): Promise<void> {
    const bases = await this.#decoderFor(packet.track);
    if (bases.stopped) {
      this.#settleBases(this.#slots.length);
    }
    const payload = this.#payloads.read(packet.track.carriage(packet.data));
    const slot: Slot = {
      packet,
      stamp: Math.round(packet.time * 1e6),
      payload,
      state: this.#payloads.lastGood,
      settled: false,
    };
    const wanted = packet.time >= this.#from;
    if (packet.time + NEIGHBOUR_LENGTHS * packet.duration >= this.#from) {
      this.#slots.splice(this.#slots.findLastIndex((other) => other.stamp <= slot.stamp) + 1, 0, slot);
    }

    const residual = typeof payload === 'string' ? undefined : payload.residual;
    if (!residual || residual.first) {
      await this.#run?.end();
      this.#run = residual && new ResidualRun(residual, this.#open);
    }
    slot.residual = residual && (await this.#run?.add(this.#count, residual, wanted));
    this.#count++;
    await bases.decode(packet.data, packet.key, slot.stamp);
  }

  /** At a switch of rendition, the old decoder first gives up all its pictures. */
  async #decoderFor(track: Track): Promise<PictureDecoder> {
    if (!this.#bases || track !== this.#track) {
      await this.#bases?.flush();
      this.#bases?.close();
      this.#settleBases(this.#slots.length);
      this.#track = track;
      this.#bases = this.#open(track.config, {
        wants: (stamp) => this.#slots.some((slot) => slot.stamp === stamp),
        take: (stamp, planes) => this.#takeBase(stamp, planes),
      });
    }
    return this.#bases;
  }

  #takeBase(stamp: number, planes: Planes | undefined): void {
    this.#started = true;
    const at = this.#slots.findIndex((slot) => slot.stamp === stamp && !slot.settled);
    if (at >= 0) {
      this.#slots[at].base = planes;
      // Pictures come in output order, so any earlier one that is still missing was lost.
      this.#settleBases(at + 1);
    }
  }

  #settleBases(count: number): void {
    for (let i = 0; i < count; i++) {
      this.#slots[i].settled = true;
    }
  }

  *#ready(): Generator<Unit> {
    while (this.#slots.length > 0) {
      const [slot, next] = [this.#slots[0], this.#slots.at(1)];
      const { packet, payload, state, base, residual } = slot;
      const wanted = packet.time >= this.#from;
      const moves = wanted && typeof payload !== 'string' && followsMotion(payload.state.classedFilters);
      const whole =
        slot.settled && (!wanted || (residual?.settled ?? true)) && (!moves || (next?.settled ?? this.#ended));
      if (!whole && this.#slots.length <= MOST_WAITING) {
        return;
      }
      const beside = moves ? ([this.#previous, next] as const) : undefined;
      this.#previous = this.#slots.shift();
      if (wanted) {
        const { time, duration, track } = packet;
        yield {
          time,
          duration,
          pixelAspect: track.pixelAspect,
          payload,
          state,
          base,
          residual: residual?.planes,
          beside,
        };
      }
    }
  }
}
