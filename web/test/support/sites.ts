import { fixture } from './clips.js';
import type { Change, Host } from './host.js';

/** Of the site in fixtures/ladder, which test/fixtures/make.sh describes. Its segments last a second. */
export const LADDER_FPS = 8;
export const LADDER_SECONDS = 16;
export const HIGH = 64;
export const LOW = 32;

let sites = 0;

/** Serves a site that `duolux package` wrote, and gives the URL of its folder. */
export function serveSite(host: Host, name: string, change?: Change): string {
  return host.putFolder(`site-${sites++}`, fixture(name), change);
}

/** For the page: makes `pitch()` give the strongest frequency that a video is playing, or 0 while it is silent. */
export function listenTo(video: HTMLVideoElement): void {
  const audio = new AudioContext();
  const analyser = new AnalyserNode(audio, { smoothingTimeConstant: 0 });
  audio.createMediaElementSource(video).connect(analyser).connect(audio.destination);
  globalThis.pitch = () => {
    const decibels = new Float32Array(analyser.frequencyBinCount);
    analyser.getFloatFrequencyData(decibels);
    const loudest = Math.max(...decibels);
    return loudest < -60 ? 0 : (decibels.indexOf(loudest) * audio.sampleRate) / analyser.fftSize;
  };
}

declare global {
  var pitch: () => number;
}
