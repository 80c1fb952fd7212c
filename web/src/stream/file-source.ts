import {
  type EncodedPacket,
  EncodedPacketSink,
  Input,
  type InputVideoTrack,
  MATROSKA,
  MP4,
  QTFF,
  UrlSource,
} from 'mediabunny';
import { describeTrack, packetOf } from './demuxed.js';
import { Obstacle } from './obstacle.js';
import type { Packet, PacketSource, Track } from './packet-source.js';

const CACHE_BYTES = 16 * 2 ** 20;
const RETRIES = 3;

export interface FileAddress {
  readonly url: string;
  readonly credentials: RequestCredentials;
}

/** An MP4 or Matroska file, read by byte ranges through a cache of bounded size. */
export class FileSource implements PacketSource {
  readonly #address: FileAddress;
  #video: InputVideoTrack;

  private constructor(
    readonly track: Track,
    address: FileAddress,
    video: InputVideoTrack,
  ) {
    this.#address = address;
    this.#video = video;
  }

  static async open(address: FileAddress): Promise<FileSource> {
    const video = await openVideo(address);
    return new FileSource(await describeTrack(video), address, video);
  }

  async pictureAt(seconds: number): Promise<number> {
    const options = { metadataOnly: true };
    const packet = await this.#read(
      async (sink) => (await sink.getPacket(seconds, options)) ?? sink.getFirstPacket(options),
    );
    return packet?.timestamp ?? seconds;
  }

  async keyframeAt(seconds: number): Promise<number | undefined> {
    const sink = new EncodedPacketSink(this.#video);
    return (await sink.getKeyPacket(seconds, { metadataOnly: true }).catch(unreadable))?.timestamp;
  }

  async *packets(seconds: number): AsyncGenerator<Packet> {
    let packet = await this.#read(async (sink) => (await sink.getKeyPacket(seconds)) ?? sink.getFirstPacket());
    const sink = new EncodedPacketSink(this.#video);
    for (; packet; packet = await sink.getNextPacket(packet).catch(unreadable)) {
      yield packetOf(packet, this.track);
    }
  }

  /** A host without ranges sends the file once, so to go back past the cache it must be asked for again. */
  async #read(find: (sink: EncodedPacketSink) => Promise<EncodedPacket | null>): Promise<EncodedPacket | null> {
    try {
      return await find(new EncodedPacketSink(this.#video));
    } catch {
      this.#video.input.dispose();
      this.#video = await openVideo(this.#address);
      return find(new EncodedPacketSink(this.#video)).catch(unreadable);
    }
  }
}

async function openVideo({ url, credentials }: FileAddress): Promise<InputVideoTrack> {
  const source = new UrlSource(url, {
    requestInit: { credentials },
    maxCacheSize: CACHE_BYTES,
    getRetryDelay: (attempts) => (attempts < RETRIES ? attempts / 2 : null),
    // A read-ahead that fails is tried again, and reported, when its bytes are needed.
    handleUnhandledError: () => undefined,
  });
  const input = new Input({ source, formats: [MP4, QTFF, MATROSKA] });
  const video = (await input.canRead().catch(unreadable)) && (await input.getPrimaryVideoTrack().catch(unreadable));
  if (!video) {
    throw new Obstacle('plain-video');
  }
  return video;
}

function unreadable(cause: unknown): never {
  throw new Obstacle('unreadable', cause);
}
