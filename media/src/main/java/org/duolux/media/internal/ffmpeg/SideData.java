package org.duolux.media.internal.ffmpeg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Pointer;
import org.duolux.decoder.internal.engine.StatedLight;
import org.duolux.format.ContentLightLevel;
import org.duolux.media.internal.video.StaticMetadata;

/** Reads and adds to the data that goes in a track's header. */
final class SideData {
    private SideData() {}

    /** Lays out AVMasteringDisplayMetadata (ten fractions, then two flags) and AVContentLightMetadata. */
    static void add(AVCodecParameters stream, StaticMetadata metadata) {
        IntStream chromaticities = Arrays.stream(metadata.chromaticityUnits())
                .flatMap(units -> IntStream.of(units, StaticMetadata.UNITS_PER_XY));
        IntStream luminances =
                IntStream.of(StaticMetadata.BLACK_UNITS, StaticMetadata.UNITS_PER_NIT, metadata.displayPeakNits(), 1);
        IntStream bothPresent = IntStream.of(1, 1);
        add(
                stream,
                avcodec.AV_PKT_DATA_MASTERING_DISPLAY_METADATA,
                IntStream.concat(IntStream.concat(chromaticities, luminances), bothPresent)
                        .toArray());
        add(stream, avcodec.AV_PKT_DATA_CONTENT_LIGHT_LEVEL, metadata.maxCllNits(), metadata.maxFallNits());
    }

    /** Reads the same two structures. */
    static StatedLight statedLight(AVCodecParameters stream) {
        return new StatedLight(
                fields(stream, avcodec.AV_PKT_DATA_MASTERING_DISPLAY_METADATA, 22)
                        .flatMap(fields -> {
                            double[] values = new double[10];
                            Arrays.setAll(values, i -> (double) fields[2 * i] / fields[2 * i + 1]);
                            return StatedLight.display(values, values[8], values[9]);
                        }),
                fields(stream, avcodec.AV_PKT_DATA_CONTENT_LIGHT_LEVEL, 2)
                        .map(fields -> new ContentLightLevel(fields[0], fields[1])));
    }

    /** A structure of so many 32-bit integers, if the stream has it. */
    static Optional<int[]> fields(AVCodecParameters stream, int type, int count) {
        AVPacketSideData data =
                avcodec.av_packet_side_data_get(stream.coded_side_data(), stream.nb_coded_side_data(), type);
        int bytes = count * Integer.BYTES;
        if (data == null || data.size() < bytes) {
            return Optional.empty();
        }
        int[] fields = new int[count];
        ByteBuffer.wrap(Ffmpeg.bytes(data.data(), bytes))
                .order(ByteOrder.nativeOrder())
                .asIntBuffer()
                .get(fields);
        return Optional.of(fields);
    }

    /** Adds a structure whose fields are all 32-bit integers. */
    static void add(AVCodecParameters stream, int type, int... fields) {
        byte[] bytes = new byte[fields.length * Integer.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asIntBuffer().put(fields);
        // av_packet_side_data_new takes the addresses of two fields, which the bindings do not give.
        int count = stream.nb_coded_side_data();
        long entryBytes = Pointer.sizeof(AVPacketSideData.class);
        var entries = new AVPacketSideData(avutil.av_realloc_array(stream.coded_side_data(), count + 1L, entryBytes));
        stream.coded_side_data(entries).nb_coded_side_data(count + 1);
        entries.getPointer(count).data(Ffmpeg.padded(bytes)).size(bytes.length).type(type);
    }
}
