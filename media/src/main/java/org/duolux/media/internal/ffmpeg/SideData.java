package org.duolux.media.internal.ffmpeg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Pointer;
import org.duolux.decoder.internal.engine.StatedLight;
import org.duolux.format.ContentLightLevel;
import org.duolux.format.internal.payload.DisplayVolume;
import org.duolux.media.internal.video.StaticMetadata;

/** Reads and adds to the data that goes in a track's header. */
final class SideData {
    private SideData() {}

    /** Lays out AVMasteringDisplayMetadata (ten fractions, then two flags) and AVContentLightMetadata. */
    static void add(AVCodecParameters stream, StaticMetadata metadata) {
        int[] units = DisplayVolume.units(metadata.display());
        IntStream fractions = IntStream.of(4, 5, 0, 1, 2, 3, 6, 7, 9, 8)
                .flatMap(i -> IntStream.of(units[i], i < 8 ? DisplayVolume.UNITS_PER_XY : DisplayVolume.UNITS_PER_NIT));
        add(
                stream,
                avcodec.AV_PKT_DATA_MASTERING_DISPLAY_METADATA,
                IntStream.concat(fractions, IntStream.of(1, 1)).toArray());
        add(
                stream,
                avcodec.AV_PKT_DATA_CONTENT_LIGHT_LEVEL,
                metadata.levels().maxCllNits(),
                metadata.levels().maxFallNits());
    }

    /** Reads the same two structures. */
    static StatedLight statedLight(AVCodecParameters stream) {
        return statedLight(
                bytes(stream, avcodec.AV_PKT_DATA_MASTERING_DISPLAY_METADATA),
                bytes(stream, avcodec.AV_PKT_DATA_CONTENT_LIGHT_LEVEL));
    }

    /** The same of a frame, to which the decoder adds what the container states. */
    static StatedLight statedLight(AVFrame frame) {
        return statedLight(
                bytes(frame, avutil.AV_FRAME_DATA_MASTERING_DISPLAY_METADATA),
                bytes(frame, avutil.AV_FRAME_DATA_CONTENT_LIGHT_LEVEL));
    }

    private static StatedLight statedLight(byte[] display, byte[] levels) {
        return new StatedLight(
                fields(display, 22).flatMap(fields -> {
                    double[] values = new double[10];
                    Arrays.setAll(values, i -> (double) fields[2 * i] / fields[2 * i + 1]);
                    return DisplayVolume.of(values, values[8], values[9]);
                }),
                fields(levels, 2).map(fields -> new ContentLightLevel(fields[0], fields[1])));
    }

    /** A track's data of a type, which is empty if it has none. */
    static byte[] bytes(AVCodecParameters stream, int type) {
        AVPacketSideData data =
                avcodec.av_packet_side_data_get(stream.coded_side_data(), stream.nb_coded_side_data(), type);
        return data == null ? new byte[0] : Ffmpeg.bytes(data.data(), (int) data.size());
    }

    static byte[] bytes(AVFrame frame, int type) {
        AVFrameSideData data = avutil.av_frame_get_side_data(frame, type);
        return data == null ? new byte[0] : Ffmpeg.bytes(data.data(), (int) data.size());
    }

    /** The first so many 32-bit integers of a structure, if it has them. */
    static Optional<int[]> fields(byte[] structure, int count) {
        if (structure.length < count * Integer.BYTES) {
            return Optional.empty();
        }
        int[] fields = new int[count];
        ByteBuffer.wrap(structure).order(ByteOrder.nativeOrder()).asIntBuffer().get(fields);
        return Optional.of(fields);
    }

    /** Adds a structure whose fields are all 32-bit integers. */
    static void add(AVCodecParameters stream, int type, int... fields) {
        byte[] bytes = new byte[fields.length * Integer.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asIntBuffer().put(fields);
        add(stream, type, bytes);
    }

    static void add(AVCodecParameters stream, int type, byte[] bytes) {
        // av_packet_side_data_new takes the addresses of two fields, which the bindings do not give.
        int count = stream.nb_coded_side_data();
        long entryBytes = Pointer.sizeof(AVPacketSideData.class);
        var entries = new AVPacketSideData(avutil.av_realloc_array(stream.coded_side_data(), count + 1L, entryBytes));
        stream.coded_side_data(entries).nb_coded_side_data(count + 1);
        entries.getPointer(count).data(Ffmpeg.padded(bytes)).size(bytes.length).type(type);
    }
}
