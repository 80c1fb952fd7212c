import { CODES } from './curve.js';
import { check } from './fault.js';
import { type Contexts, newSet, newSets, type RangeDecoder } from './range-decoder.js';

const SLICES = 9;
const CHANNELS = 3;
const MOST_NODE_VALUE = 8191;
const OFFSET_CHANNEL = 3;
const MOST_OFFSET = 2047;

export interface ColourTable {
  readonly cbAxis: Int32Array<ArrayBuffer>;
  readonly crAxis: Int32Array<ArrayBuffer>;
  /** Every node's luma gain, then every node's u', and likewise v' and the luma offset. */
  readonly nodes: Int32Array<ArrayBuffer>;
  /** How many levels of blur the gains and the offsets of a picture get. */
  readonly smoothing: number;
}

/** SPEC.md 5.3. */
export function readColourSlice(decoder: RangeDecoder): ColourTable {
  const axisSet = newSet();
  const cbAxis = readAxis(decoder, axisSet);
  const crAxis = readAxis(decoder, axisSet);
  const nodes = new Int32Array((OFFSET_CHANNEL + 1) * SLICES * cbAxis.length * crAxis.length);
  const table = { cbAxis, crAxis, nodes, smoothing: 0 };
  for (let channel = 0; channel < CHANNELS; channel++) {
    readChannel(decoder, table, channel, MOST_NODE_VALUE);
  }
  return table;
}

/** SPEC.md 5.12. */
export function readLumaOffsets(decoder: RangeDecoder, before: ColourTable): ColourTable {
  const table = { ...before, nodes: before.nodes.slice(), smoothing: decoder.bits(2) };
  readChannel(decoder, table, OFFSET_CHANNEL, MOST_OFFSET);
  return table;
}

/** Reads one slice of a channel, and puts it in all nine. */
function readChannel(
  decoder: RangeDecoder,
  { cbAxis, crAxis, nodes }: ColourTable,
  channel: number,
  most: number,
): void {
  const across = cbAxis.length;
  const slice = new Int32Array(across * crAxis.length);
  const at = (i: number, j: number): number => (i < 0 || j < 0 ? 0 : slice[i + across * j]);
  const set = newSet();
  const shift = decoder.bits(3);
  for (let j = 0; j < crAxis.length; j++) {
    for (let i = 0; i < across; i++) {
      const predicted = at(i - 1, j) + at(i, j - 1) - at(i - 1, j - 1);
      slice[i + across * j] = checked((decoder.int(set) << shift) + predicted, most);
    }
  }
  for (let z = 0; z < SLICES; z++) {
    nodes.set(slice, (channel * SLICES + z) * slice.length);
  }
}

/** SPEC.md 5.4. The table is copied, since pictures that are not yet shown may still need it as it was. */
export function readColourAdjustment(decoder: RangeDecoder, table: ColourTable): ColourTable {
  const across = table.cbAxis.length;
  const perSlice = across * table.crAxis.length;
  const count = SLICES * perSlice;
  const nodes = table.nodes.slice();

  for (let channel = 0; channel < CHANNELS; channel++) {
    const sets = newSets(4);
    const shift = decoder.bits(3);
    const changed = new Uint8Array(count);
    const changedAt = (n: number): number => (n < 0 ? 0 : changed[n]);
    for (let n = 0; n < count; n++) {
      const adjustment = decoder.int(sets[changedAt(n - 1) + changedAt(n - across) + changedAt(n - perSlice)]);
      changed[n] = adjustment === 0 ? 0 : 1;
      nodes[channel * count + n] = checked(nodes[channel * count + n] + (adjustment << shift), MOST_NODE_VALUE);
    }
  }
  return { ...table, nodes };
}

function readAxis(decoder: RangeDecoder, set: Contexts): Int32Array<ArrayBuffer> {
  const axis = new Int32Array(decoder.bits(4) + 2);
  axis[0] = decoder.int(set);
  check(axis[0] >= 0 && axis[0] <= CODES, 'colour-axis');
  for (let i = 1, gap = 0; i < axis.length; i++) {
    gap += decoder.int(set);
    axis[i] = axis[i - 1] + gap;
    check(gap > 0 && axis[i] <= CODES, 'colour-axis');
  }
  return axis;
}

function checked(value: number, most: number): number {
  check(value >= 0 && value <= most, 'colour-node');
  return value;
}
