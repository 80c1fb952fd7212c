import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { FPS, remuxed } from '../support/clips.js';
import { usePlayers } from '../support/player.js';
import { needsPrograms } from '../support/programs.js';

/** A beep starts with every sixth frame. */
const BEEP_SECONDS = 6 / FPS;
const BEEPS = `aevalsrc='sin(2*PI*1000*t)*lt(mod(t,${BEEP_SECONDS}),0.05)':s=48000:d=4`;

/** An audio worklet that posts a message when sound starts after a silence. */
const LISTENER = `registerProcessor('listener', class extends AudioWorkletProcessor {
  lastLoud = -1;
  process([[samples = []]]) {
    if (samples.some((sample) => Math.abs(sample) > 0.2)) {
      if (currentTime - this.lastLoud > 0.1) this.port.postMessage(null);
      this.lastLoud = currentTime;
    }
    return true;
  }
});`;

// It runs after the other tests, since a second browser beside it would starve SwiftShader and delay the picture.
describe('sound', needsPrograms(), () => {
  const { host, open } = usePlayers();

  it('is within 40 ms of the picture', async (test) => {
    const tab = await open(remuxed(['-f', 'lavfi', '-i', BEEPS, '-c:a', 'aac']));
    await tab.reaches('hdr', 'preview');
    const { heardMs, frames } = await tab.page.evaluate(
      async (listenerUrl) => {
        const audio = new AudioContext();
        await audio.audioWorklet.addModule(listenerUrl);
        const listener = new AudioWorkletNode(audio, 'listener');
        const video = player.shadowRoot?.querySelector('video') as HTMLVideoElement;
        audio.createMediaElementSource(video).connect(listener).connect(audio.destination);
        const heardMs: number[] = [];
        const frames: { time: number; drawnMs: number }[] = [];
        listener.port.onmessage = () => heardMs.push(performance.now());
        player.addEventListener('hdrframe', ({ detail }) => frames.push({ ...detail, drawnMs: performance.now() }));
        await player.play();
        await new Promise((resolve) => player.addEventListener('ended', resolve));
        return { heardMs, frames };
      },
      host.put('listener.js', LISTENER),
    );

    assert.equal(heardMs.length, 4 / BEEP_SECONDS);
    // The first beep's frame was drawn before play began. The median leaves out stalls of a busy machine.
    const errorsMs = heardMs.slice(1).map((heard, i) => {
      const frame = frames.find(({ time }) => time > (i + 1) * BEEP_SECONDS - 0.5 / FPS);
      return Math.abs((frame?.drawnMs ?? Number.POSITIVE_INFINITY) - heard);
    });
    const medianMs = errorsMs.sort((a, b) => a - b)[errorsMs.length >> 1];
    test.diagnostic(`median ${medianMs.toFixed(1)} ms, worst ${errorsMs.at(-1)?.toFixed(1)} ms`);
    assert.ok(medianMs < 40, `${medianMs} ms`);
  });
});
