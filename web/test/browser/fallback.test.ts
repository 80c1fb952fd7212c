import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import type { Reason } from '../../src/index.js';
import { COUNTER, FPS, KEY_INTERVAL, looped, remuxed, seal, withPayloads } from '../support/clips.js';
import { type Setup, usePlayers } from '../support/player.js';
import { ffmpeg, needsPrograms } from '../support/programs.js';
import { stallAtOneSecond } from '../support/stall.js';
import { vector } from '../support/vectors.js';

/** Where a key payload has these bytes of its sequence header. */
const VERSION_AT = 7;
const FLAGS_AT = 12;

function withKeyPayloads(change: (payload: Buffer) => void): Buffer {
  return withPayloads((payload, index) => {
    if (index % KEY_INTERVAL === 0) {
      change(payload);
      seal(payload);
    }
  });
}

/** Keeps the player's GPU device where a test can reach it. */
function keepDevice(): void {
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (descriptor) {
    const device = await requestDevice.call(this, descriptor);
    Object.assign(globalThis, { device });
    return device;
  };
}

describe('the plain video takes over', needsPrograms(), () => {
  const { open } = usePlayers();
  const counter = readFileSync(COUNTER);

  const cases: Record<string, Setup & { reason: Reason; file?: () => Buffer }> = {
    'without WebGPU': { reason: 'no-webgpu', inPage: () => Reflect.deleteProperty(Navigator.prototype, 'gpu') },
    'on a page that is not secure': {
      reason: 'insecure',
      inPage: () => {
        Reflect.deleteProperty(Navigator.prototype, 'gpu');
        Object.defineProperty(globalThis, 'isSecureContext', { value: false });
      },
    },
    'without an adapter': {
      reason: 'no-webgpu',
      inWorker: () => Object.assign(GPU.prototype, { requestAdapter: async () => null }),
    },
    'without an extended-range canvas': {
      reason: 'no-hdr-canvas',
      inWorker: () => Object.assign(GPUCanvasContext.prototype, { getConfiguration: () => ({}) }),
    },
    'without WebCodecs': { reason: 'no-decoder', inWorker: () => Reflect.deleteProperty(globalThis, 'VideoDecoder') },
    'without a decoder for the codec': {
      reason: 'no-decoder',
      inWorker: () => Object.assign(VideoDecoder, { isConfigSupported: async () => ({ supported: false }) }),
    },
    'when the worker cannot run': {
      reason: 'failed',
      inPage: () => Reflect.deleteProperty(globalThis, 'Worker'),
    },
    'when no decoder gives planes': {
      reason: 'mismatch',
      inWorker: () => Object.defineProperty(VideoFrame.prototype, 'format', { get: () => 'BGRX' }),
    },
    'when the planes fail the fingerprint': {
      reason: 'mismatch',
      file: () =>
        withPayloads((payload) => {
          payload[1] = payload[1] === 0x55 ? 0x56 : 0x55;
          seal(payload);
        }),
    },
    'when a script may not fetch the file': { reason: 'unreadable', quirks: { refusesScripts: true } },
    'for a file with no HDR data': {
      reason: 'plain-video',
      file: () => remuxed(['-bsf:v', 'filter_units=remove_types=6']),
    },
    'for a file of another codec': {
      reason: 'plain-video',
      file: () => ffmpeg(['-i', COUNTER, '-c:v', 'libvpx', '-deadline', 'realtime'], 'clip.webm'),
    },
    'for a newer version of the format': {
      reason: 'newer-format',
      file: () => withKeyPayloads((payload) => payload.writeUInt8(9, VERSION_AT)),
    },
  };
  for (const [name, { reason, file, ...setup }] of Object.entries(cases)) {
    it(name, async () => {
      const tab = await open(file?.() ?? counter, setup);
      await tab.reaches('sdr', reason);
      await tab.seek(30.5 / FPS);
      await tab.shows('SSSS', 30);
    });
  }

  it('at a payload with an unknown essential part', async () => {
    const tab = await open(readFileSync(vector('refuse-unknown-part').path));
    await tab.reaches('hdr', 'preview');
    await tab.seek((vector('refuse-unknown-part').frames.findIndex((frame) => 'refused' in frame) + 0.5) / FPS);
    await tab.reaches('sdr', 'newer-format');
  });

  it('when the GPU is lost, until HDR is chosen again', async () => {
    const tab = await open(counter, { inWorker: keepDevice });
    await tab.shows('HHHH', 0);
    await tab.page.workers()[0].evaluate('device.destroy()');
    await tab.reaches('sdr', 'gpu-lost');
    await tab.shows('SSSS', 0);
    await tab.page.evaluate(() => player.setAttribute('view', 'hdr'));
    await tab.shows('HHHH', 0);
  });

  it('when the GPU cannot keep up, and plays on', async () => {
    const tab = await open(looped(COUNTER, 20), {
      inWorker: () => {
        GPUQueue.prototype.onSubmittedWorkDone = () => new Promise((resolve) => setTimeout(resolve, 400));
      },
    });
    await tab.reaches('hdr', 'preview');
    await tab.page.evaluate(() => player.play());
    await tab.reaches('sdr', 'too-slow');
    assert.equal(await tab.page.evaluate(() => player.paused), false);
    assert.equal((await tab.looks()).patches, 'SSSS');
  });

  it('while the decoder is behind', async () => {
    const tab = await open(counter, { inWorker: stallAtOneSecond });
    await tab.reaches('hdr', 'preview');
    await tab.seek(1);
    assert.equal(await tab.page.evaluate(() => player.status.reason), 'late');
    await tab.shows('HHHH', 24);
  });

  it('except where the base is no picture for viewing', async () => {
    const oneLayer = withKeyPayloads((payload) => payload.writeUInt8((payload[FLAGS_AT] & 0x3f) | 0x08, FLAGS_AT));
    const tab = await open(oneLayer, { attributes: 'view="sdr"', inWorker: keepDevice });
    await tab.shows('HHHH', 0);
    await tab.page.workers()[0].evaluate('device.destroy()');
    await tab.page.getByText('The GPU stopped drawing. This file has no SDR picture.').waitFor();
  });
});
