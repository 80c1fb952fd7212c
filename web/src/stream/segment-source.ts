import { BufferSource, EncodedPacketSink, Input, MP4 } from 'mediabunny';
import type { SegmentData } from '../worker/messages.js';
import { describeTrack, packetOf } from './demuxed.js';
import { Obstacle } from './obstacle.js';
import type { Packet, PacketSource, Track } from './packet-source.js';

/** Gives the segment for a time. */
export type AskForSegment = (seconds: number) => Promise<SegmentData>;

interface Opened extends Pick<SegmentData, 'previous' | 'next'> {
  readonly track: Track;
  readonly packets: readonly Packet[];
}

/** The segments of a ladder, as the page has fetched them for its `<video>`. So both follow the same switches. */
export class SegmentSource implements PacketSource {
  readonly #ask: AskForSegment;
  /** By rendition, so that a decoder goes on for as long as the track is the same object. */
  readonly #tracks: Map<string, Track>;

  private constructor(
    readonly track: Track,
    ask: AskForSegment,
    tracks: Map<string, Track>,
  ) {
    this.#ask = ask;
    this.#tracks = tracks;
  }

  static async open(ask: AskForSegment): Promise<SegmentSource> {
    const tracks = new Map<string, Track>();
    return new SegmentSource((await demux(await ask(0), tracks)).track, ask, tracks);
  }

  async pictureAt(seconds: number): Promise<number> {
    const times = (await this.#open(seconds)).packets.map(({ time }) => time).sort((a, b) => a - b);
    return times.findLast((time) => time <= seconds) ?? times[0];
  }

  async keyframeAt(seconds: number): Promise<number | undefined> {
    return (await this.#open(seconds)).packets.findLast(({ key, time }) => key && time <= seconds)?.time;
  }

  async *packets(seconds: number): AsyncGenerator<Packet> {
    let segment = await this.#open(seconds);
    const keyIn = ({ packets }: Opened): number => packets.findLastIndex(({ key, time }) => key && time <= seconds);
    if (keyIn(segment) < 0 && segment.previous !== undefined) {
      // The time is that of a leading picture of an open group.
      segment = await this.#open(segment.previous);
    }
    yield* segment.packets.slice(Math.max(keyIn(segment), 0));
    while (segment.next !== undefined) {
      segment = await this.#open(segment.next);
      yield* segment.packets;
    }
  }

  async #open(seconds: number): Promise<Opened> {
    return demux(await this.#ask(seconds), this.#tracks);
  }
}

async function demux(segment: SegmentData, tracks: Map<string, Track>): Promise<Opened> {
  const { rendition, header, bytes, previous, next } = segment;
  const whole = new Uint8Array(header.length + bytes.length);
  whole.set(header);
  whole.set(bytes, header.length);
  const video = await new Input({ source: new BufferSource(whole), formats: [MP4] }).getPrimaryVideoTrack();
  if (!video) {
    throw new Obstacle('plain-video');
  }
  const track = tracks.get(rendition) ?? (await describeTrack(video));
  tracks.set(rendition, track);
  const packets: Packet[] = [];
  for await (const packet of new EncodedPacketSink(video).packets()) {
    packets.push(packetOf(packet, track));
  }
  return { track, packets, previous, next };
}
