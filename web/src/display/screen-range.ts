/** Chromium's ScreenDetailed, which so far has the headroom only as an experiment. */
interface DetailedScreen extends EventTarget {
  /** In stops. */
  readonly hdrHeadroom?: number;
}

interface ScreenDetails extends EventTarget {
  readonly currentScreen: DetailedScreen;
  readonly screens: readonly DetailedScreen[];
}

/** What the browser says of the display that the page is on. */
export class ScreenRange {
  readonly #high = matchMedia('(dynamic-range: high)');
  #details: ScreenDetails | undefined;

  get isHdr(): boolean {
    return this.#high.matches;
  }

  /** In stops above SDR white. */
  get headroom(): number | undefined {
    return this.#details?.currentScreen.hdrHeadroom;
  }

  async watch(onChange: () => void, signal: AbortSignal): Promise<void> {
    this.#high.addEventListener('change', onChange, { signal });
    this.#details = await permittedDetails();
    if (this.#details && !signal.aborted) {
      this.#details.addEventListener('currentscreenchange', onChange, { signal });
      for (const screen of this.#details.screens) {
        screen.addEventListener('hdrheadroomchange', onChange, { signal });
      }
      onChange();
    }
  }
}

/** A player should not raise a prompt, so the details are read only if the site already has the permission. */
async function permittedDetails(): Promise<ScreenDetails | undefined> {
  try {
    const { state } = await navigator.permissions.query({ name: 'window-management' as PermissionName });
    const host = window as { getScreenDetails?(): Promise<ScreenDetails> };
    return state === 'granted' ? await host.getScreenDetails?.() : undefined;
  } catch {
    // The browser does not know this permission.
    return undefined;
  }
}
