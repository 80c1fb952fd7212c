import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { COUNTER } from '../support/clips.js';
import { usePlayers } from '../support/player.js';
import { needsPrograms } from '../support/programs.js';
import { vector } from '../support/vectors.js';

declare global {
  /** In the worker: whether the last decoder was configured without a preference for software. */
  var onHardware: boolean;
}

function noteAcceleration(): void {
  const { configure } = VideoDecoder.prototype;
  VideoDecoder.prototype.configure = function (config) {
    globalThis.onHardware = config.hardwareAcceleration !== 'prefer-software';
    configure.call(this, config);
  };
}

/** How a hardware decoder's `copyTo` may go wrong, once the software's has filled `bytes`. */
const MISHAPS: Record<string, (bytes: Uint8Array) => void> = {
  'cannot be copied': () => {
    throw new DOMException('The frame cannot be read back.', 'NotSupportedError');
  },
  'differ by one bit': (bytes) => {
    bytes[0] ^= 1;
  },
};

function spoilHardware(mishap: (bytes: Uint8Array) => void): void {
  const { copyTo } = VideoFrame.prototype;
  VideoFrame.prototype.copyTo = async function (bytes) {
    const layout = await copyTo.call(this, bytes);
    if (onHardware) {
      mishap(bytes as Uint8Array);
    }
    return layout;
  };
}

/** Gives real NV12 frames, as most hardware does, and no software decoder to fall back on. */
function giveNv12(): void {
  const { isConfigSupported } = VideoDecoder;
  VideoDecoder.isConfigSupported = async (config) =>
    config.hardwareAcceleration === 'prefer-software' ? { supported: false } : isConfigSupported(config);
  const { copyTo } = VideoFrame.prototype;
  Object.defineProperty(VideoFrame.prototype, 'format', { get: () => 'NV12' });
  VideoFrame.prototype.copyTo = async function (target) {
    const planar = new Uint8Array(this.allocationSize());
    const [, cb, cr] = await copyTo.call(this, planar);
    const pairs = planar.map((byte, i) =>
      i < cb.offset ? byte : planar[((i - cb.offset) % 2 ? cr : cb).offset + ((i - cb.offset) >> 1)],
    );
    const { width: codedWidth = 0, height: codedHeight = 0 } = this.visibleRect ?? {};
    const frame = new VideoFrame(pairs, { format: 'NV12', codedWidth, codedHeight, timestamp: 0 });
    return copyTo.call(frame, target).finally(() => frame.close());
  };
}

describe('a hardware decoder', needsPrograms(), () => {
  const { open } = usePlayers();

  for (const [name, mishap] of Object.entries(MISHAPS)) {
    it(`gives way to software when its planes ${name}`, async () => {
      const inWorker = `() => { (${noteAcceleration})(); (${spoilHardware})(${mishap}); }`;
      const tab = await open(readFileSync(COUNTER), { inWorker });
      await tab.shows('HHHH', 0);
      assert.ok(await tab.page.evaluate(() => drawn.every((frame) => frame.exact)));
      assert.equal(await tab.page.workers()[0].evaluate(() => onHardware), false);
    });
  }

  it('is exact when it gives NV12', async () => {
    const tab = await open(readFileSync(vector('two-layer').path), { inWorker: giveNv12 });
    await tab.reaches('hdr', 'preview');
    assert.ok(await tab.page.evaluate(() => drawn[0].exact));
  });
});
