const REFLECTED = ['src', 'poster', 'preload', 'crossOrigin', 'width', 'height'] as const;
const FLAGS = ['autoplay', 'loop', 'controls', 'playsInline', 'defaultMuted'] as const;
const WRITABLE = ['currentTime', 'volume', 'muted', 'playbackRate', 'defaultPlaybackRate', 'preservesPitch'] as const;
const READ_ONLY = [
  'buffered',
  'currentSrc',
  'duration',
  'ended',
  'error',
  'networkState',
  'paused',
  'played',
  'readyState',
  'seekable',
  'textTracks',
  'videoHeight',
  'videoWidth',
] as const;
const METHODS = [
  'addTextTrack',
  'canPlayType',
  'cancelVideoFrameCallback',
  'getVideoPlaybackQuality',
  'pause',
  'play',
  'requestPictureInPicture',
  'requestVideoFrameCallback',
] as const;

/** All of a video's events but `seeked` and `error`, which the element holds back for a while. */
export const PLAIN_EVENTS =
  `abort canplay canplaythrough durationchange emptied ended loadeddata loadedmetadata loadstart
  pause play playing progress ratechange resize seeking stalled suspend timeupdate volumechange waiting`.split(/\s+/);

export const SETTABLE = [...REFLECTED, ...FLAGS, ...WRITABLE];

/** The members that `<duolux-video>` has in common with `<video>`. */
export type VideoMembers = Pick<HTMLVideoElement, (typeof SETTABLE | typeof READ_ONLY | typeof METHODS)[number]>;

const attributeOf = (name: string): string => (name === 'defaultMuted' ? 'muted' : name.toLowerCase());

export const VIDEO_ATTRIBUTES = [...REFLECTED, ...FLAGS].map(attributeOf);

/** Defines the `VideoMembers` on a prototype. Those with an attribute set it on the host, which passes it on. */
export function forwardMembers<Host extends HTMLElement>(
  prototype: Host,
  videoOf: (host: Host) => HTMLVideoElement,
  /** The file's address, where the video itself has been given another. */
  addressOf: (host: Host) => string | undefined,
): void {
  const define = (name: keyof VideoMembers, members: PropertyDescriptor & ThisType<Host>): void => {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Host) {
        return ((name === 'src' || name === 'currentSrc') && addressOf(this)) || videoOf(this)[name];
      },
      ...members,
    });
  };
  for (const name of READ_ONLY) {
    define(name, {});
  }
  for (const name of WRITABLE) {
    define(name, {
      set(value) {
        Object.assign(videoOf(this), { [name]: value });
      },
    });
  }
  for (const name of REFLECTED) {
    define(name, {
      set(value) {
        value === null ? this.removeAttribute(attributeOf(name)) : this.setAttribute(attributeOf(name), value);
      },
    });
  }
  for (const name of FLAGS) {
    define(name, {
      get() {
        return this.hasAttribute(attributeOf(name));
      },
      set(value) {
        this.toggleAttribute(attributeOf(name), Boolean(value));
      },
    });
  }
  for (const name of METHODS) {
    Object.assign(prototype, {
      [name](this: Host, ...values: unknown[]) {
        return Reflect.apply(videoOf(this)[name], videoOf(this), values);
      },
    });
  }
}
