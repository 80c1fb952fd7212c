import type { Fault } from '../format/fault.js';
import type { BufferPool } from './buffer-pool.js';
import { buildPicture } from './build-picture.js';
import { Obstacle } from './obstacle.js';
import type { Packet, PacketSource } from './packet-source.js';
import type { Picture } from './picture.js';
import type { OpenDecoder } from './picture-decoder.js';
import { UnitDecoder } from './unit-decoder.js';
import { WebCodecsDecoder } from './webcodecs-decoder.js';

/** The faults that the browser's decoder may have caused, by giving other samples or none. */
const DECODER_FAULTS = new Set<Fault | null>(['fingerprint', 'no-residual', 'residual-format', 'residual-fingerprint']);
/** Each further keyframe that a seek goes back costs the decoding of one more group of pictures. */
const MOST_STEPS_BACK = 8;
/** A late reader leaps to a later keyframe only if that saves more than new decoders cost. */
const LEAST_LEAP_SECONDS = 0.25;
/** Less than any picture lasts, in seconds. */
const INSTANT = 1e-4;

export interface Demand {
  /** Reading ends when it is aborted. */
  readonly signal: AbortSignal;
  /** Pictures that end before this time are too late to show. They are left out unchecked, which helps to catch up. */
  readonly missedBefore: number;
}

/** Reads pictures through WebCodecs, and works round what its decoders refuse. */
export class PictureReader {
  readonly #source: PacketSource;
  readonly #pool: BufferPool;
  #hardwareAcceleration: HardwareAcceleration = 'no-preference';
  #softwareUntried: boolean;

  private constructor(source: PacketSource, pool: BufferPool, hasSoftware: boolean) {
    this.#source = source;
    this.#pool = pool;
    this.#softwareUntried = hasSoftware;
  }

  static async open(source: PacketSource, pool: BufferPool): Promise<PictureReader> {
    const { config } = source.track;
    if (!(await supports(config))) {
      throw new Obstacle('no-decoder');
    }
    return new PictureReader(source, pool, await supports({ ...config, hardwareAcceleration: 'prefer-software' }));
  }

  /** The picture that is on show at `seconds`, and all after it that are still in demand. */
  async *pictures(seconds: number, demand: Demand): AsyncGenerator<Picture> {
    const { signal } = demand;
    let from = await this.#source.pictureAt(seconds);
    let start = from;
    let stepsBack = 0;
    attempts: while (!signal.aborted) {
      const progress = { keyTime: Number.NaN };
      const packets = watched(this.#source.packets(start), progress, signal);
      const units = new UnitDecoder(this.#openDecoder, from);
      for await (const unit of units.decode(packets)) {
        if (signal.aborted) {
          return;
        }
        // Not every browser can start at the keyframe of an open group, so an earlier one is tried.
        if (!units.started && progress.keyTime <= start && stepsBack++ < MOST_STEPS_BACK) {
          start = progress.keyTime - INSTANT;
          continue attempts;
        }
        if (unit.time + unit.duration < demand.missedBefore) {
          const keyTime = (await this.#source.keyframeAt(demand.missedBefore)) ?? unit.time;
          if (keyTime > unit.time + LEAST_LEAP_SECONDS) {
            from = start = keyTime;
            stepsBack = 0;
            continue attempts;
          }
          continue;
        }
        const picture = buildPicture(unit, this.#pool);
        if (this.#softwareUntried && DECODER_FAULTS.has(picture.fault)) {
          this.#softwareUntried = false;
          this.#hardwareAcceleration = 'prefer-software';
          from = start = picture.time;
          stepsBack = 0;
          continue attempts;
        }
        yield picture;
      }
      return;
    }
  }

  readonly #openDecoder: OpenDecoder = (config, sink) =>
    new WebCodecsDecoder({ ...config, hardwareAcceleration: this.#hardwareAcceleration }, sink, this.#pool);
}

/** Notes the time of the first packet, and ends when `signal` is aborted. */
async function* watched(
  packets: AsyncIterable<Packet>,
  progress: { keyTime: number },
  signal: AbortSignal,
): AsyncGenerator<Packet> {
  for await (const packet of packets) {
    if (signal.aborted) {
      return;
    }
    if (Number.isNaN(progress.keyTime)) {
      progress.keyTime = packet.time;
    }
    yield packet;
  }
}

async function supports(config: VideoDecoderConfig): Promise<boolean> {
  try {
    return (await VideoDecoder.isConfigSupported(config)).supported === true;
  } catch {
    // There is no WebCodecs, or the configuration is malformed.
    return false;
  }
}
