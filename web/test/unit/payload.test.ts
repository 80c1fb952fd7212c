import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { ALL_FORMATS, BufferSource, EncodedPacketSink, Input } from 'mediabunny';
import { inH264 } from '../../src/format/carriage.js';
import { crc32c } from '../../src/format/crc32c.js';
import { PayloadReader } from '../../src/format/payload.js';
import { vector } from '../support/vectors.js';

async function accessUnitsOf(name: string): Promise<Uint8Array[]> {
  const input = new Input({ source: new BufferSource(readFileSync(vector(name).path)), formats: ALL_FORMATS });
  const [track] = await input.getVideoTracks();
  const units: Uint8Array[] = [];
  for await (const packet of new EncodedPacketSink(track).packets()) {
    units.push(packet.data);
  }
  return units;
}

/** The minimal standard generator of Park and Miller, so that a failure can be repeated. */
function randomFrom(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (state * 16807) % 2147483647;
    return state % below;
  };
}

/** For NAL units after four bytes of length. */
const payloadOf = inH264(Uint8Array.of(1, 100, 0, 40, 255));

describe('the reader of payloads', () => {
  it('gives a fault or tables within their bounds, for any bytes with a right CRC', async () => {
    const [sound] = (await accessUnitsOf('siting-left')).map((unit) => payloadOf(unit));
    const random = randomFrom(1);
    const outcomes = new Set<string>();
    for (let round = 0; round < 1000; round++) {
      const bytes = Buffer.from(sound);
      bytes[random(1 + random(bytes.length - 4))] = random(256);
      bytes.writeUInt32BE(crc32c(bytes.subarray(0, -4)), bytes.length - 4);
      const payload = new PayloadReader().read(bytes);
      outcomes.add(typeof payload === 'string' ? payload : 'sound');
      if (typeof payload !== 'string') {
        assert.ok(payload.state.colourTable.nodes.every((value) => value >= 0 && value <= 8191));
        assert.ok(payload.state.reconstructionFunction.every((value) => value >= 0 && value <= 32767));
      }
    }
    assert.ok(outcomes.has('sound') && outcomes.size > 5, [...outcomes].join());
  });

  it('refuses an access unit that is cut inside its payload', async () => {
    const [unit] = await accessUnitsOf('sei-h264');
    const whole = payloadOf(unit);
    for (let length = 0; length < unit.length; length++) {
      const cut = payloadOf(unit.subarray(0, length));
      assert.equal(typeof new PayloadReader().read(cut) === 'string', cut.length < whole.length);
    }
  });

  it('keeps the last sound state through damage, but not into a newer format', async () => {
    for (const [name, kept] of Object.entries({ 'refuse-crc': true, 'refuse-unknown-part': false })) {
      const reader = new PayloadReader();
      const units = await accessUnitsOf(name);
      assert.ok(units.findIndex((unit) => typeof reader.read(payloadOf(unit)) === 'string') > 0);
      assert.equal(reader.lastGood !== undefined, kept);
    }
  });
});
