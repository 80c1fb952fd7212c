import type { Viewing } from '../display/painter.js';
import { ScreenRange } from '../display/screen-range.js';
import { MediaSourceFeed } from '../ladder/media-source-feed.js';
import { isPlaylist } from '../ladder/playlists.js';
import type { TrackName } from '../ladder/presentation.js';
import { DamageSkipper } from '../player/damage-skipper.js';
import { HdrLayer, type LayerState } from '../player/hdr-layer.js';
import { mirrorTracks } from './captions.js';
import { Controls, MOST_EXPOSURE_STOPS } from './controls.js';
import { describeStatus, withGainCurve } from './describe-status.js';
import { explainFailure } from './load-failure.js';
import type { PictureStatus, View } from './status.js';
import { forwardMembers, PLAIN_EVENTS, SETTABLE, VIDEO_ATTRIBUTES, type VideoMembers } from './video-facade.js';

const VIEWS: readonly View[] = ['hdr', 'sdr', 'split'];
const WORTH_RETRYING: readonly LayerState[] = ['too-slow', 'gpu-lost', 'unreadable'];
const OWN_ATTRIBUTES = ['view', 'exposure', 'headroom'];

/** The detail of an `hdrframe` event. */
export interface HdrFrameDetail {
  /** The picture's own time, in seconds. */
  readonly time: number;
  /** False for an estimate of a damaged picture. */
  readonly exact: boolean;
}

/** A server that renders a page may import this module, and has no HTMLElement. */
const Base = (globalThis.HTMLElement ?? Object) as unknown as new () => HTMLElement & VideoMembers;

/** `<duolux-video>`: a `<video>` that shows a Duolux file in HDR where it can, and in SDR everywhere else. */
export class DuoluxVideoElement extends Base {
  static readonly observedAttributes = [...VIDEO_ATTRIBUTES, ...OWN_ATTRIBUTES];

  static {
    forwardMembers(
      DuoluxVideoElement.prototype,
      (host) => host.#video,
      (host) => host.#feed?.url,
    );
  }

  readonly #controls = new Controls(this.attachShadow({ mode: 'open' }), {
    onView: (view) => {
      this.view = view;
    },
    onExposure: (stops) => {
      this.exposure = stops;
      this.view = this.view === 'split' ? 'split' : 'hdr';
    },
    onSound: (number) => {
      this.soundTrack = number;
    },
  });
  readonly #video = this.#controls.video;
  readonly #skipper = new DamageSkipper(this.#video, () => this.load());
  readonly #screen = new ScreenRange();
  #connection: AbortController | undefined;
  #layer: HdrLayer | undefined;
  #feed: MediaSourceFeed | undefined;
  #status = describeStatus('auto', undefined, 'starting');
  #failure: string | undefined;
  #started = false;
  #owesSeeked = false;

  constructor() {
    super();
    mirrorTracks(this, this.#video);
    this.#listen();
  }

  get view(): View {
    return VIEWS.find((view) => view === this.getAttribute('view')) ?? 'auto';
  }

  /** Choosing HDR again after a fallback tries it afresh. */
  set view(view: View) {
    this.setAttribute('view', view);
  }

  /** In stops. It applies to the HDR picture on an SDR display. */
  get exposure(): number {
    return Math.max(-MOST_EXPOSURE_STOPS, Math.min(this.#number('exposure') ?? 0, MOST_EXPOSURE_STOPS));
  }

  set exposure(stops: number) {
    this.setAttribute('exposure', String(stops));
  }

  /** The display's headroom in stops above SDR white, in place of what the browser states. 0 is an SDR display. */
  get headroom(): number | null {
    const stops = this.#number('headroom');
    return stops === undefined ? null : Math.max(stops, 0);
  }

  set headroom(stops: number | null) {
    stops === null ? this.removeAttribute('headroom') : this.setAttribute('headroom', String(stops));
  }

  /** Which picture is on, and why. A `statuschange` event tells of each change. */
  get status(): PictureStatus {
    return this.#status;
  }

  /** The sound tracks of a ladder that this browser can play, once its metadata has loaded. */
  get soundTracks(): readonly TrackName[] {
    return this.#feed?.sounds.map(({ label, language }) => ({ label, language })) ?? [];
  }

  /** The place among `soundTracks` of the one that plays. */
  get soundTrack(): number {
    return this.#feed?.soundNumber ?? 0;
  }

  set soundTrack(number: number) {
    if (this.#feed) {
      this.#feed.soundNumber = number;
    }
    this.#offerSounds();
  }

  /** It stays true until the HDR picture has arrived too. */
  get seeking(): boolean {
    return this.#video.seeking || this.#owesSeeked;
  }

  load(): void {
    (this.#feed?.active ? this.#feed : this.#video).load();
  }

  connectedCallback(): void {
    // A value that was set before the element was defined hides the accessor.
    for (const name of [...SETTABLE, ...OWN_ATTRIBUTES].filter((name) => Object.hasOwn(this, name))) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#connection = new AbortController();
    this.#screen.watch(() => this.#refresh(), this.#connection.signal);
    this.#restartLayer();
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
    this.#restartLayer();
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    if (name === 'src') {
      this.#feed?.close();
      this.#feed = undefined;
      this.#offerSounds();
    }
    if (name === 'controls') {
      this.#controls.setInteractive(value !== null);
    } else if (name === 'src' && value && this.#needsFeed(value)) {
      this.#feed = new MediaSourceFeed(this.#video, new URL(value, this.baseURI).href, () => this.#offerSounds());
    } else if (VIDEO_ATTRIBUTES.includes(name) && name !== 'playsinline') {
      value === null ? this.#video.removeAttribute(name) : this.#video.setAttribute(name, value);
    }
    if (name === 'src') {
      this.#skipper.reset();
    } else if (name === 'muted') {
      this.#video.muted = value !== null;
    } else if (name === 'width' || name === 'height') {
      this.#controls.setSize(this.width, this.height);
    }
    if (name === 'view' && value !== 'sdr' && this.#layer?.stopped) {
      this.#restartLayer();
    }
    this.#refresh();
  }

  #needsFeed(url: string): boolean {
    return 'MediaSource' in globalThis && (isPlaylist(url) || this.hasAttribute('gain-curve'));
  }

  #offerSounds(): void {
    this.#controls.setSounds(
      this.soundTracks.map(({ label }) => label),
      this.soundTrack,
    );
  }

  #listen(): void {
    const video = this.#video;
    const on = (type: string, act: () => void): void =>
      video.addEventListener(type, () => this.#skipper.active || act());
    const start = (): void => {
      this.#started = true;
      this.#refresh();
    };
    on('emptied', () => {
      this.#failure = undefined;
      this.#started = this.#owesSeeked = false;
      this.#restartLayer();
    });
    on('loadedmetadata', () => {
      // A browser that cannot decode the picture may still play the sound, and report no error.
      this.#failure = video.videoWidth === 0 ? 'This file has no picture that this browser can show.' : undefined;
      this.#restartLayer();
    });
    on('play', start);
    on('seeking', () => {
      this.#owesSeeked = true;
      start();
    });
    on('seeked', () => this.#refresh());
    for (const type of PLAIN_EVENTS) {
      on(type, () => this.dispatchEvent(new Event(type)));
    }
    video.addEventListener('error', () => this.#feed?.giveUp() || this.#skipper.skip() || this.#fail());
  }

  async #fail(): Promise<void> {
    const { error } = this.#video;
    this.#restartLayer();
    this.dispatchEvent(new Event('error'));
    const sentence = await explainFailure(this.#video, this.src);
    if (this.#video.error === error) {
      this.#failure = sentence;
      this.#refresh();
    }
  }

  /** Closes the layer, and opens another if there is something to show. */
  #restartLayer(): void {
    const video = this.#video;
    this.#layer?.close();
    this.#layer = undefined;
    if (this.isConnected && video.readyState >= video.HAVE_METADATA && !video.error && !this.#failure) {
      this.#layer = new HdrLayer(video, isPlaylist(this.currentSrc) ? this.#feed : this.currentSrc, {
        onChange: () => this.#refresh(),
        onDraw: (time, exact) =>
          this.dispatchEvent(new CustomEvent<HdrFrameDetail>('hdrframe', { detail: { time, exact } })),
      });
      this.#controls.setCanvas(this.#layer.canvas);
    }
    this.#refresh();
  }

  #refresh(): void {
    const layer = this.#layer;
    const viewableBase = layer?.viewableBase ?? true;
    const view = viewableBase ? this.view : 'hdr';
    const headroom = this.headroom ?? (this.#screen.isHdr ? this.#screen.headroom : 0);
    const wanted = view === 'auto' ? headroom !== 0 : view !== 'sdr';
    const viewing: Viewing | undefined = wanted
      ? { headroom, exposure: headroom === 0 ? this.exposure : 0 }
      : undefined;
    layer?.view(viewing);

    const state = layer?.state ?? 'starting';
    const before = this.#status;
    const hasCurve = this.#feed !== undefined && this.hasAttribute('gain-curve');
    const curved = hasCurve && Boolean(this.#feed?.active) && wanted && view !== 'split' && headroom !== 0;
    this.#video.style.setProperty('dynamic-range-limit', hasCurve && !curved ? 'standard' : null);
    const status = withGainCurve(describeStatus(view, viewing, state), curved);
    const possible = layer?.stopped ? WORTH_RETRYING.includes(state) : state !== 'plain-video';
    this.#status = status;
    this.#controls.render({
      status,
      offerViews: possible && viewableBase,
      exposure: possible && headroom === 0 ? this.exposure : undefined,
      showsPoster: this.hasAttribute('poster') && !this.#started,
      viewableBase,
      failure:
        this.#failure ??
        (!viewableBase && layer?.stopped ? `${status.message} This file has no SDR picture.` : undefined),
    });
    if (status.picture !== before.picture || status.message !== before.message) {
      this.dispatchEvent(new Event('statuschange'));
    }
    if (this.#owesSeeked && !this.#video.seeking && !(status.picture !== 'sdr' && layer?.waiting)) {
      this.#owesSeeked = false;
      this.dispatchEvent(new Event('seeked'));
    }
  }

  #number(attribute: string): number | undefined {
    const value = Number.parseFloat(this.getAttribute(attribute) ?? '');
    return Number.isFinite(value) ? value : undefined;
  }
}
