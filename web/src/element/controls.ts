import 'media-chrome/dist/media-captions-button.js';
import 'media-chrome/dist/media-control-bar.js';
import 'media-chrome/dist/media-controller.js';
import 'media-chrome/dist/media-fullscreen-button.js';
import 'media-chrome/dist/media-mute-button.js';
import 'media-chrome/dist/media-play-button.js';
import 'media-chrome/dist/media-time-display.js';
import 'media-chrome/dist/media-time-range.js';
import 'media-chrome/dist/media-volume-range.js';
import { drawCaptions, offerCaptions } from './captions.js';
import type { PictureStatus, View } from './status.js';
import { STYLES } from './styles.js';

export const MOST_EXPOSURE_STOPS = 6;

// Nothing from a file or a page is ever put into this markup.
const MARKUP = /* html */ `
<style>${STYLES}</style>
<style id="size"></style>
<media-controller part="controller" nohotkeys gesturesdisabled>
  <video slot="media" part="video" playsinline></video>
  <div slot="media" id="stage">
    <div id="hdr" hidden></div>
    <div id="divider"><span>SDR</span><span>HDR</span></div>
    <input id="split" type="range" min="0" max="100" step="0.5" value="50" aria-label="Position of the split">
    <div id="captions" part="captions"></div>
    <p id="failure" role="alert" hidden></p>
  </div>
  <div slot="top-chrome" id="top" class="control">
    <p id="status" role="status"><span id="badge"></span><span id="reason"></span></p>
    <label id="exposure-field">Exposure
      <input id="exposure" type="range" min="-${MOST_EXPOSURE_STOPS}" max="${MOST_EXPOSURE_STOPS}" step="0.25"
        aria-label="Exposure in stops">
      <span id="stops" aria-hidden="true"></span>
    </label>
    <div id="views" role="group" aria-label="Picture">
      <button value="sdr">SDR</button><button value="split">Split</button><button value="hdr">HDR</button>
    </div>
    <select id="sounds" aria-label="Sound" hidden></select>
    <select id="subtitles" aria-label="Subtitles" hidden></select>
  </div>
  <div slot="centered-chrome" id="spinner" class="control" noautohide></div>
  <media-control-bar class="control">
    <media-play-button></media-play-button>
    <media-time-display showduration></media-time-display>
    <media-time-range></media-time-range>
    <media-mute-button></media-mute-button>
    <media-volume-range></media-volume-range>
    <media-captions-button></media-captions-button>
    <media-fullscreen-button></media-fullscreen-button>
  </media-control-bar>
</media-controller>`;

const BADGES = { hdr: 'HDR', sdr: 'SDR', split: 'SDR | HDR' };
const OWN_KEYS: Readonly<Record<string, RegExp>> = { input: /^Arrow/, button: /^( |Enter)$/, select: /./ };

export interface ControlsListener {
  onView(view: View): void;
  onExposure(stops: number): void;
  onSound(number: number): void;
}

export interface ControlsState {
  readonly status: PictureStatus;
  /** Whether there are two pictures to choose from. */
  readonly offerViews: boolean;
  /** In stops. It is absent where no slider is offered. */
  readonly exposure: number | undefined;
  readonly showsPoster: boolean;
  readonly viewableBase: boolean;
  /** The sentence to show in place of any picture. */
  readonly failure: string | undefined;
}

/** All that is in the element's shadow tree. */
export class Controls {
  readonly video: HTMLVideoElement;
  readonly #root: ShadowRoot;
  readonly #controller: HTMLElement;

  constructor(root: ShadowRoot, listener: ControlsListener) {
    root.innerHTML = MARKUP;
    this.#root = root;
    this.#controller = this.#find('media-controller');
    this.video = this.#find('video');
    drawCaptions(this.video, this.#find('#captions'));
    offerCaptions(this.video, this.#find('#subtitles'));
    const sounds = this.#find<HTMLSelectElement>('#sounds');
    sounds.addEventListener('change', () => listener.onSound(sounds.selectedIndex));

    for (const button of root.querySelectorAll('button')) {
      button.addEventListener('click', () => listener.onView(button.value as View));
    }
    const exposure = this.#find<HTMLInputElement>('#exposure');
    exposure.addEventListener('input', () => listener.onExposure(exposure.valueAsNumber));
    const split = this.#find<HTMLInputElement>('#split');
    const moveSplit = (): void => this.#find('#stage').style.setProperty('--split', `${split.value}%`);
    split.addEventListener('input', moveSplit);
    moveSplit();

    // Otherwise the keys that work these would also seek, or play and pause.
    for (const control of root.querySelectorAll<HTMLElement>('input, button, select')) {
      const ownKeys = OWN_KEYS[control.localName];
      control.addEventListener('keydown', (event) => ownKeys.test(event.key) && event.stopPropagation());
    }
  }

  setCanvas(canvas: HTMLCanvasElement): void {
    this.#find('#hdr').replaceChildren(canvas);
  }

  /** A menu is shown only where there is a choice. */
  setSounds(labels: readonly string[], chosen: number): void {
    const menu = this.#find<HTMLSelectElement>('#sounds');
    menu.replaceChildren(...labels.map((label, i) => new Option(`Sound: ${label}`, '', false, i === chosen)));
    menu.hidden = labels.length < 2;
  }

  setInteractive(interactive: boolean): void {
    this.#controller.toggleAttribute('nohotkeys', !interactive);
    this.#controller.toggleAttribute('gesturesdisabled', !interactive);
  }

  /** In CSS pixels, or 0 for none. The page's own styles win over it, as they do over a video's attributes. */
  setSize(width: number, height: number): void {
    const length = (pixels: number): string => (pixels > 0 ? `${pixels}px` : 'auto');
    this.#find('#size').textContent = `:host { width: ${length(width)}; height: ${length(height)}; }`;
  }

  render({ status, offerViews, exposure, showsPoster, viewableBase, failure }: ControlsState): void {
    this.#controller.className = `${status.picture} ${failure ? 'failed' : ''} ${viewableBase ? '' : 'no-base'}`;
    this.#find('#hdr').hidden = status.picture === 'sdr' || showsPoster;
    this.#setText('#badge', BADGES[status.picture]);
    this.#setText('#reason', status.message);
    this.#setText('#failure', failure ?? '');
    this.#find('#failure').hidden = !failure;
    this.#find('#views').hidden = !offerViews;
    for (const button of this.#root.querySelectorAll('button')) {
      button.setAttribute('aria-pressed', String(button.value === status.picture));
    }
    this.#find('#exposure-field').hidden = exposure === undefined;
    const stops = exposure ?? 0;
    this.#find<HTMLInputElement>('#exposure').valueAsNumber = stops;
    this.#setText('#stops', `${stops > 0 ? '+' : ''}${stops.toFixed(1)}`);
  }

  /** A screen reader reads out a live region whenever it is written to, so the same text is not written again. */
  #setText(selector: string, text: string): void {
    const element = this.#find(selector);
    if (element.textContent !== text) {
      element.textContent = text;
    }
  }

  #find<Found extends HTMLElement>(selector: string): Found {
    return this.#root.querySelector(selector) as Found;
  }
}
