package org.duolux.media.internal.ffmpeg;

import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Pointer;

/** Adds to the data that goes in a track's header. */
final class SideData {
    private SideData() {}

    static void add(AVCodecParameters stream, int type, byte[] bytes) {
        // av_packet_side_data_new takes the addresses of two fields, which the bindings do not give.
        int count = stream.nb_coded_side_data();
        long entryBytes = Pointer.sizeof(AVPacketSideData.class);
        var entries = new AVPacketSideData(avutil.av_realloc_array(stream.coded_side_data(), count + 1L, entryBytes));
        stream.coded_side_data(entries).nb_coded_side_data(count + 1);
        entries.getPointer(count).data(Ffmpeg.padded(bytes)).size(bytes.length).type(type);
    }
}
