import { bigEndian } from './bytes.js';
import { type ClassedFilter, NO_CLASSED_FILTERS, readClassedFilters } from './classed-filters.js';
import { type ColourTable, readColourAdjustment, readColourSlice, readLumaOffsets } from './colour-table.js';
import { type Curve, readCurve } from './curve.js';
import { type Debanding, NO_DEBANDING, readDebanding } from './debanding.js';
import { check, type Fault, isNewerFormat, PayloadError } from './fault.js';
import { splitParts } from './parts.js';
import { RangeDecoder } from './range-decoder.js';
import { type ResidualPacket, type ResidualSteps, readResidualPacket, readResidualSteps } from './residual.js';
import { NO_FILTERS, type RestorationFilter, readRestorationFilters } from './restoration-filters.js';
import { readSequenceHeader, type SequenceHeader } from './sequence-header.js';

/** The types of SPEC.md section 3. The master format, 128, is skipped: a player writes no files. */
const Part = {
  sequenceHeader: 1,
  reconstructionFunction: 2,
  chromaScale: 3,
  colourSlice: 4,
  colourAdjustment: 5,
  restorationFilters: 6,
  residualSteps: 7,
  residualPacket: 8,
  corrections: 9,
  debanding: 10,
  lumaOffsets: 11,
  lumaCurve: 12,
  classedFilters: 13,
  neighbours: 14,
  lightLevel: 129,
} as const;
const FIRST_SKIPPABLE_TYPE = 128;
const MOST_KNOT = 32767;

/** What lasts from payload to payload. It is never changed in place. */
export interface State {
  /** Each key payload has one of its own, so pictures of one group can be told by it. */
  readonly header: SequenceHeader;
  readonly reconstructionFunction: Curve;
  readonly chromaScale: Curve;
  readonly colourTable: ColourTable;
  readonly filters: readonly RestorationFilter[];
  readonly classedFilters: readonly ClassedFilter[];
  readonly debanding: readonly Debanding[];
  readonly lumaCurve: Curve | undefined;
  readonly residualSteps: ResidualSteps | undefined;
  /** The luma code of the master's greatest luminance, if it is stated. */
  readonly greatestLuma: number | undefined;
}

export interface Payload {
  readonly counter: number;
  readonly fingerprint: number;
  readonly state: State;
  readonly residual: ResidualPacket | undefined;
  /** The body of part 9, which cannot be read until the base's size is known. */
  readonly corrections: Uint8Array | undefined;
  /** The fingerprint of the pictures beside it, where a bound rests on them. */
  readonly neighbours: number | undefined;
}

/** Reads the payloads of a stream in decoding order. */
export class PayloadReader {
  /** The state that the last sound payload left, which outlasts damage. A newer format's pictures have none. */
  lastGood: State | undefined;
  #last: Payload | undefined;

  read(bytes: Uint8Array): Payload | Fault {
    try {
      this.#last = readPayload(bytes, this.#last);
      this.lastGood = this.#last.state;
      return this.#last;
    } catch (error) {
      if (!(error instanceof PayloadError)) {
        throw error;
      }
      this.#last = undefined;
      this.lastGood = isNewerFormat(error.fault) ? undefined : this.lastGood;
      return error.fault;
    }
  }
}

function readPayload(bytes: Uint8Array, last: Payload | undefined): Payload {
  const { counter, fingerprint, parts } = splitParts(bytes);
  const headerBody = parts.get(Part.sequenceHeader);
  const header = headerBody ? readSequenceHeader(headerBody) : last?.state.header;
  const lastKnown = header?.version === 1 ? Part.corrections : Part.neighbours;
  for (const type of parts.keys()) {
    check(type >= FIRST_SKIPPABLE_TYPE || (type >= Part.sequenceHeader && type <= lastKnown), 'unknown-part');
  }
  check(header, 'broken-chain');
  const before = headerBody ? undefined : last;
  check(counter === (before ? (before.counter + 1) % 256 : 0), 'counter');

  const state = readState(parts, header, before?.state);
  const packet = parts.get(Part.residualPacket);
  check(!packet || state.residualSteps, 'missing-part');
  const residual = packet && readResidualPacket(packet);
  const beside = parts.get(Part.neighbours);
  check(!beside || beside.length === 4, 'neighbours-length');
  const neighbours = beside && bigEndian(beside, 0, 4);
  return { counter, fingerprint, state, residual, corrections: parts.get(Part.corrections), neighbours };
}

function readState(parts: ReadonlyMap<number, Uint8Array>, header: SequenceHeader, before: State | undefined): State {
  /** What the part makes of `old`, or `old` itself if the part is absent. */
  function updated<Old, New>(type: number, old: Old, read: (decoder: RangeDecoder, old: Old) => New): Old | New {
    const body = parts.get(type);
    return body ? read(new RangeDecoder(body), old) : old;
  }
  const curve = (decoder: RangeDecoder, old: Curve | undefined): Curve => readCurve(decoder, MOST_KNOT, old);

  const reconstructionFunction = updated(Part.reconstructionFunction, before?.reconstructionFunction, curve);
  const chromaScale = updated(Part.chromaScale, before?.chromaScale, curve);
  const slice = updated(Part.colourSlice, before?.colourTable, readColourSlice);
  check(reconstructionFunction && chromaScale && slice, 'missing-part');
  const debanding = parts.get(Part.debanding);
  const lightLevel = parts.get(Part.lightLevel);
  return {
    header,
    reconstructionFunction,
    chromaScale,
    colourTable: updated(
      Part.lumaOffsets,
      updated(Part.colourAdjustment, slice, readColourAdjustment),
      readLumaOffsets,
    ),
    filters: updated(Part.restorationFilters, before?.filters ?? NO_FILTERS, readRestorationFilters),
    classedFilters: updated(Part.classedFilters, before?.classedFilters ?? NO_CLASSED_FILTERS, readClassedFilters),
    debanding: debanding ? readDebanding(debanding) : (before?.debanding ?? NO_DEBANDING),
    lumaCurve: updated(Part.lumaCurve, before?.lumaCurve, curve),
    residualSteps: updated(Part.residualSteps, before?.residualSteps, readResidualSteps),
    // SPEC.md 5.10. A part of another length is skipped.
    greatestLuma: lightLevel?.length === 5 ? bigEndian(lightLevel, 3, 2) >> 4 : before?.greatestLuma,
  };
}
