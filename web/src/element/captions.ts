/** Gives the video a copy of each `<track>` in the host, since a `<video>` sees only its own children. */
export function mirrorTracks(host: HTMLElement, video: HTMLVideoElement): void {
  const copies = new Map<Element, Element>();
  const mirror = (changes: MutationRecord[]): void => {
    for (const [track, copy] of copies) {
      if (track.parentNode !== host || changes.some((change) => change.target === track)) {
        copy.remove();
        copies.delete(track);
      }
    }
    for (const track of host.querySelectorAll(':scope > track')) {
      if (!copies.has(track)) {
        copies.set(track, video.appendChild(track.cloneNode() as Element));
      }
    }
  };
  const attributeFilter = ['src', 'kind', 'label', 'srclang', 'default'];
  new MutationObserver(mirror).observe(host, { childList: true, subtree: true, attributeFilter });
  mirror([]);
}

function captionTracks(video: HTMLVideoElement): TextTrack[] {
  return Array.from(video.textTracks).filter(({ kind }) => kind === 'captions' || kind === 'subtitles');
}

/** Keeps a menu of the video's captions. With only one track, the button that turns it on and off is enough. */
export function offerCaptions(video: HTMLVideoElement, menu: HTMLSelectElement): void {
  const list = (): void => {
    const tracks = captionTracks(video);
    const labels = ['off', ...tracks.map(({ label, language }) => label || language)];
    menu.replaceChildren(...labels.map((label) => new Option(`Subtitles: ${label}`)));
    menu.selectedIndex = tracks.findIndex(({ mode }) => mode === 'showing') + 1;
    menu.hidden = tracks.length < 2;
  };
  for (const type of ['addtrack', 'removetrack', 'change']) {
    video.textTracks.addEventListener(type, list);
  }
  menu.addEventListener('change', () => {
    for (const [i, track] of captionTracks(video).entries()) {
      track.mode = i + 1 === menu.selectedIndex ? 'showing' : 'disabled';
    }
  });
}

/** Draws the active cues into `box`, since the video's own would be under the HDR picture. */
export function drawCaptions(video: HTMLVideoElement, box: HTMLElement): void {
  const draw = (): void => {
    const cues = captionTracks(video)
      .filter(({ mode }) => mode === 'showing')
      .flatMap((track) => Array.from(track.activeCues ?? []))
      .filter((cue) => cue instanceof VTTCue);
    box.replaceChildren(
      ...cues.map((cue) => {
        const line = document.createElement('p');
        // This holds only WebVTT's own few tags. Any other markup in a cue is dropped.
        line.append(cue.getCueAsHTML());
        return line;
      }),
    );
  };
  video.textTracks.addEventListener('addtrack', ({ track }) => track?.addEventListener('cuechange', draw));
  video.textTracks.addEventListener('removetrack', draw);
  video.textTracks.addEventListener('change', draw);
}
