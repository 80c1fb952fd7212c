import type { Page } from 'playwright-core';

/** The cd/m² of the four patches, as Chromium draws the plain video for a display with room for them all. */
export function patchNits(page: Page): Promise<number[]> {
  return page.evaluate(() => {
    const context = new OffscreenCanvas(128, 64).getContext('2d', {
      colorType: 'float16',
    }) as OffscreenCanvasRenderingContext2D;
    Object.assign(context, { globalHDRHeadroom: 6 });
    context.drawImage((globalThis.player?.shadowRoot ?? document).querySelector('video') as HTMLVideoElement, 0, 0);
    return [16, 48, 80, 112].map((x) => {
      const signal = context.getImageData(x, 48, 1, 1, { pixelFormat: 'rgba-float16' } as ImageDataSettings).data[1];
      return 203 * ((signal + 0.055) / 1.055) ** 2.4;
    });
  });
}
