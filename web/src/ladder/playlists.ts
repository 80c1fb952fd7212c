/** Reads the HLS playlists (RFC 8216) that `duolux package` writes. */
import type { Presentation, Rendition, Segment, Sound, Stream, Subtitles, TrackName } from './presentation.js';

/** Gives a file's text, and the address that it came from after any redirection. */
export type ReadText = (url: string) => Promise<{ readonly text: string; readonly url: string }>;

type Attributes = Partial<Record<string, string>>;

interface Tag {
  readonly name: string;
  readonly value: string;
  readonly attributes: Attributes;
  /** That of its URI attribute, or else of the next line that is no tag. */
  readonly url: string;
}

export function isPlaylist(url: string): boolean {
  return /^[^?#]*\.m3u8([?#]|$)/i.test(url);
}

async function readTags(address: string, read: ReadText): Promise<Tag[]> {
  const { text, url } = await read(address);
  const lines = text.split(/\r?\n/).filter(Boolean);
  if (lines[0] !== '#EXTM3U') {
    throw new Error(`${address} is not a playlist.`);
  }
  const tags: Tag[] = [];
  let following = '';
  for (const line of lines.reverse()) {
    const [, name, value = ''] = /^#([^:]*)(?::(.*))?/s.exec(line) ?? [];
    if (name === undefined) {
      following = line;
    } else {
      const pairs = Array.from(value.matchAll(/([A-Z0-9-]+)=(?:"([^"]*)"|([^,]*))/g));
      const attributes: Attributes = Object.fromEntries(pairs.map(([, key, quoted, bare]) => [key, quoted ?? bare]));
      tags.push({ name, value, attributes, url: new URL(attributes.URI ?? following, url).href });
    }
  }
  return tags.reverse();
}

const named = (tags: readonly Tag[], name: string): Tag[] => tags.filter((tag) => tag.name === name);

async function readStream(url: string, mimeType: string, read: ReadText): Promise<Stream> {
  const tags = await readTags(url, read);
  let end = 0;
  const segments = named(tags, 'EXTINF').map(({ value, url }): Segment => {
    const start = end;
    end += Number.parseFloat(value);
    return { url, start, end };
  });
  const header = named(tags, 'EXT-X-MAP').at(0);
  if (!header || !(end > 0) || named(tags, 'EXT-X-BYTERANGE').length > 0 || named(tags, 'EXT-X-ENDLIST').length === 0) {
    throw new Error(`${url} does not list the whole of a track as files of fragmented MP4.`);
  }
  return { mimeType, header: { url: header.url }, segments };
}

const codecsOf = (variant: Tag | undefined): string[] => (variant?.attributes.CODECS ?? '').split(',');
const nameOf = ({ attributes }: Tag): TrackName => ({
  label: attributes.NAME ?? '',
  language: attributes.LANGUAGE ?? '',
});

async function readRendition(variant: Tag, read: ReadText): Promise<Rendition> {
  const { RESOLUTION = '0x0', BANDWIDTH, 'FRAME-RATE': rate } = variant.attributes;
  const [codec] = codecsOf(variant);
  const [width, height] = RESOLUTION.split('x').map(Number);
  const stream = await readStream(variant.url, `video/mp4; codecs="${codec}"`, read);
  return { ...stream, codec, width, height, framesPerSecond: Number(rate), bitsPerSecond: Number(BANDWIDTH) };
}

async function readSound(media: Tag, variants: readonly Tag[], read: ReadText): Promise<Sound> {
  const [, codec] = codecsOf(variants.find(({ attributes }) => attributes.AUDIO === media.attributes['GROUP-ID']));
  return { ...nameOf(media), ...(await readStream(media.url, `audio/mp4; codecs="${codec}"`, read)) };
}

async function readSubtitles(media: Tag, read: ReadText): Promise<Subtitles> {
  return { ...nameOf(media), url: named(await readTags(media.url, read), 'EXTINF')[0].url };
}

/** One track that cannot be read is no reason to play none of the others. */
async function readable<Track>(tracks: readonly Promise<Track>[]): Promise<Track[]> {
  return (await Promise.allSettled(tracks)).flatMap((result) => {
    if (result.status === 'rejected') {
      console.warn(result.reason);
    }
    return result.status === 'fulfilled' ? [result.value] : [];
  });
}

export async function readPlaylists(url: string, read: ReadText): Promise<Presentation> {
  const tags = await readTags(url, read);
  const variants = named(tags, 'EXT-X-STREAM-INF');
  // A rendition is listed once for each codec of sound.
  const distinct = variants.filter((variant) => variants.find(({ url }) => url === variant.url) === variant);
  const media = (type: string): Tag[] => named(tags, 'EXT-X-MEDIA').filter((tag) => tag.attributes.TYPE === type);
  const rank = ({ attributes }: Tag): number => Number(attributes.DEFAULT !== 'YES');
  const defaultFirst = media('AUDIO').sort((a, b) => rank(a) - rank(b));
  const [renditions, sounds, subtitles] = await Promise.all([
    readable(distinct.map((variant) => readRendition(variant, read))),
    readable(defaultFirst.map((tag) => readSound(tag, variants, read))),
    readable(media('SUBTITLES').map((tag) => readSubtitles(tag, read))),
  ]);
  return { renditions, sounds, subtitles, independent: named(tags, 'EXT-X-INDEPENDENT-SEGMENTS').length > 0 };
}
