export const STYLES = /* css */ `
:host {
  display: inline-block;
  max-width: 100%;
  color: #fff;
  font: 14px/1.35 system-ui, sans-serif;
  --accent: var(--duolux-accent, #ffc94d);
}
:host([hidden]), [hidden], :host(:not([controls])) .control, .failed .control { display: none !important; }

media-controller {
  display: block;
  width: 100%;
  height: 100%;
  --media-font-family: system-ui, sans-serif;
  --media-primary-color: #fff;
  --media-control-background: transparent;
  --media-control-hover-background: rgb(255 255 255 / 0.15);
  --media-range-bar-color: var(--accent);
  --media-range-track-background: rgb(255 255 255 / 0.3);
  --media-range-track-border-radius: 2px;
  --media-tooltip-display: none;
  --media-focus-box-shadow: inset 0 0 0 2px var(--accent);
}
video { display: block; }
video::-webkit-media-text-track-container { display: none; }
video::cue { visibility: hidden; }
.no-base video { opacity: 0; }

#stage { position: absolute; inset: 0; container-type: size; pointer-events: none; line-height: 1.35; }
#hdr { position: absolute; inset: 0; display: grid; place-items: center; background: #000; }
.split #hdr { clip-path: inset(0 0 0 var(--split)); }
canvas { width: min(100cqw, 100cqh * var(--aspect)); height: min(100cqh, 100cqw / var(--aspect)); }

#divider, #split { display: none; position: absolute; }
.split #divider { display: block; inset: 0 auto 0 var(--split); width: 2px; margin-left: -1px; background: #fff; }
#divider span {
  position: absolute;
  top: calc(50% - 11px);
  padding: 3px 8px;
  border-radius: 11px;
  background: rgb(0 0 0 / 0.65);
  font-size: 12px;
  font-weight: 600;
}
#divider span:first-child { right: 28px; }
#divider span:last-child { left: 28px; }
/* The thumb's centre must reach both edges, so the track is wider than the picture by one thumb. */
.split #split {
  display: block;
  top: calc(50% - 18px);
  left: -18px;
  width: calc(100% + 36px);
  height: 36px;
  margin: 0;
  appearance: none;
  background: none;
  outline: none;
  touch-action: none;
}
${['::-webkit-slider-thumb', '::-moz-range-thumb']
  .map(
    (thumb) => `
#split${thumb} {
  appearance: none;
  box-sizing: border-box;
  width: 36px;
  height: 36px;
  border: 2px solid #fff;
  border-radius: 50%;
  background: radial-gradient(circle, #fff 3px, #222 4px);
  cursor: ew-resize;
  pointer-events: auto;
}
#split:focus-visible${thumb} { border-color: var(--accent); }`,
  )
  .join('')}

#captions {
  position: absolute;
  inset: auto 5% 5%;
  display: grid;
  justify-items: center;
  font-size: clamp(13px, 4.5cqmin, 44px);
  text-align: center;
  white-space: pre-line;
}
:host([controls]) media-controller:is([mediapaused], :not([userinactive])) #captions { bottom: max(5%, 56px); }
#captions p { margin: 0; padding: 0.1em 0.4em; background: rgb(0 0 0 / 0.8); }
#failure { position: absolute; inset: 0; display: grid; place-items: center; margin: 0; padding: 24px; }
#failure { background: #111; font-size: 16px; text-align: center; }

#top {
  align-self: stretch;
  display: flex;
  flex-wrap: wrap;
  justify-content: end;
  align-items: center;
  gap: 6px 12px;
  padding: 10px 12px 24px;
  background: linear-gradient(rgb(0 0 0 / 0.7), rgb(0 0 0 / 0.45) 55%, transparent);
  line-height: 1.35;
  pointer-events: none;
}
#status { flex: 1 1 280px; display: flex; align-items: center; gap: 8px; margin: 0; text-shadow: 0 1px 2px #000; }
#badge { flex: none; padding: 1px 7px; border: 1.5px solid; border-radius: 5px; font-size: 12px; font-weight: 700; }
.hdr #badge, .split #badge { border-color: var(--accent); background: var(--accent); color: #000; text-shadow: none; }
#views, #exposure-field { display: flex; align-items: center; border-radius: 16px; background: rgb(20 20 20 / 0.75); }
#views, #exposure-field { pointer-events: auto; }
#views { margin-left: auto; }
#views button { height: 32px; padding: 0 12px; border: 0; border-radius: 16px; background: none; color: inherit; }
#views button { font: inherit; font-weight: 600; cursor: pointer; }
#views button:hover { background: rgb(255 255 255 / 0.15); }
#views button[aria-pressed="true"] { background: #fff; color: #000; }
#top select { height: 32px; max-width: 12em; padding: 0 8px; border: 0; border-radius: 16px; font: inherit; }
#top select { background: rgb(20 20 20 / 0.75); color: inherit; text-overflow: ellipsis; pointer-events: auto; }
#exposure-field { gap: 8px; height: 32px; padding: 0 12px; }
#exposure { width: 110px; margin: 0; accent-color: var(--accent); }
#stops { width: 2.2em; font-variant-numeric: tabular-nums; text-align: right; }
#top :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }

/* The indicator of media-chrome animates even while unseen, which costs a layout in every frame. */
#spinner { display: none; width: 40px; height: 40px; border: 3px solid; border-top-color: #0000; border-radius: 50%; }
[medialoading]:not([mediapaused]) > #spinner { display: block; visibility: hidden; animation: spin 1s linear 0.5s infinite; }
@keyframes spin { from { visibility: visible; } to { visibility: visible; rotate: 1turn; } }

media-control-bar { padding: 16px 4px 0; background: linear-gradient(transparent, rgb(0 0 0 / 0.75)); }
media-time-display { white-space: nowrap; font-variant-numeric: tabular-nums; }
media-time-range { min-width: 40px; }
media-volume-range { width: 90px; }
media-captions-button:not([mediasubtitleslist]),
media-volume-range[mediavolumeunavailable],
media-fullscreen-button[mediafullscreenunavailable] { display: none; }

media-controller:not([breakpointmd]) {
  font-size: 12px;
  & media-volume-range { display: none; }
  & #top { gap: 6px 8px; padding: 8px 8px 16px; }
  & #exposure { width: 84px; }
  & #exposure-field, & #views button { padding: 0 10px; }
  & media-control-bar { padding-top: 0; }
}
media-controller:not([breakpointsm]) {
  & #stops { display: none; }
  & #exposure { width: 64px; }
  & #views button { padding: 0 8px; }
}
`;
