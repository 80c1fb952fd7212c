import type { Rendition } from './presentation.js';

type Question = (rendition: Rendition) => Promise<boolean | undefined>;

const isSmooth: Question = async ({ mimeType, width, height, framesPerSecond, bitsPerSecond }) => {
  const video = { contentType: mimeType, width, height, framerate: framesPerSecond, bitrate: bitsPerSecond };
  return (await navigator.mediaCapabilities.decodingInfo({ type: 'media-source', video })).smooth;
};

const givesHdr: Question = async ({ codec, width, height }) =>
  (await VideoDecoder.isConfigSupported({ codec, codedWidth: width, codedHeight: height })).supported;

/**
 * The renditions that this browser can play. Of those it keeps the ones that WebCodecs can decode too, and then the
 * ones that the browser expects to play smoothly, wherever that leaves any.
 */
export async function suitedToDevice(all: readonly Rendition[]): Promise<Rendition[]> {
  let kept = all.filter(({ mimeType }) => MediaSource.isTypeSupported(mimeType));
  for (const question of kept.length > 1 ? [givesHdr, isSmooth] : []) {
    // A browser that cannot be asked has said no to all.
    const answers = await Promise.all(kept.map((rendition) => question(rendition).catch(() => false)));
    kept = answers.some(Boolean) ? kept.filter((_, i) => answers[i]) : kept;
  }
  return kept;
}
