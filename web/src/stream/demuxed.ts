import type { EncodedPacket, InputVideoTrack } from 'mediabunny';
import { type Carriage, inAv1, inH264, inHevc } from '../format/carriage.js';
import { Obstacle } from './obstacle.js';
import type { Packet, Track } from './packet-source.js';

const CARRIAGES: Partial<Record<string, (record: Uint8Array) => Carriage>> = { avc: inH264, hevc: inHevc, av1: inAv1 };

/** Throws for a codec that cannot be a base. */
export async function describeTrack(video: InputVideoTrack): Promise<Track> {
  const codec = await video.getCodec();
  const carriageOf = CARRIAGES[codec ?? ''];
  const config = await video.getDecoderConfig();
  const record = config?.description ?? (codec === 'av1' && new ArrayBuffer(0));
  if (!config || !carriageOf || !record) {
    throw new Obstacle('plain-video');
  }
  const bytes = ArrayBuffer.isView(record)
    ? new Uint8Array(record.buffer, record.byteOffset, record.byteLength)
    : new Uint8Array(record);
  const { num, den } = await video.getPixelAspectRatio();
  return { config, carriage: carriageOf(bytes), pixelAspect: num / den };
}

export function packetOf({ data, type, timestamp, duration }: EncodedPacket, track: Track): Packet {
  return { data, key: type === 'key', time: timestamp, duration, track };
}
