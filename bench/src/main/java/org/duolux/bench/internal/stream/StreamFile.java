package org.duolux.bench.internal.stream;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.format.Limits;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodedFormat;
import org.jspecify.annotations.Nullable;

/**
 * One video stream in a file. The picture's size and each packet's length stand in for a container, and like any
 * container in a bench they are not counted.
 */
record StreamFile(Path file, Track track, Coder coder, Workers workers) {
    private static final int END = -1;

    /** Returns the bytes of the stream, with its parameter sets. */
    long write(Clip<Picture> codes, double crf, Rational frameRate) throws IOException {
        try (Clip.Reader<Picture> pictures = codes.open();
                var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            Picture picture = pictures.next();
            if (picture == null) {
                throw new IOException("there are no frames to code");
            }
            int width = picture.plane().width();
            int height = picture.plane().height();
            out.writeInt(width);
            out.writeInt(height);
            Geometry geometry = coder.profile().padded(width, height, track.chroma());
            var format = new CodedFormat(
                    coder.codec(), geometry, track.bits(), ColourTags.NO_PICTURE, frameRate, Rational.ONE);
            long[] bytes = {0};
            try (var encoder = new VideoEncoder(format, coder.options(crf, workers.threads()))) {
                bytes[0] += put(out, encoder.configuration());
                VideoEncoder.Sink sink = coded -> bytes[0] += put(out, coded.data());
                for (long index = 0; picture != null; picture = pictures.next()) {
                    encoder.encode(Samples.round(picture, track, geometry), index++, VideoEncoder.Type.ANY, null, sink);
                }
                encoder.finish(sink);
            }
            out.writeInt(END);
            return bytes[0];
        }
    }

    private static int put(DataOutputStream out, byte[] packet) throws IOException {
        out.writeInt(packet.length);
        out.write(packet);
        return packet.length;
    }

    Clip.Reader<Picture> read() throws IOException {
        var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
        try {
            return new Decoding(in);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    private final class Decoding implements Clip.Reader<Picture> {
        private final DataInputStream in;
        private final int width;
        private final int height;
        private final PictureDecoder decoder;
        private final Deque<YuvPicture> due = new ArrayDeque<>();
        private long packets;
        private boolean ended;

        Decoding(DataInputStream in) throws IOException {
            this.in = in;
            width = in.readInt();
            height = in.readInt();
            decoder = new FfmpegEngine()
                    .decoder(
                            coder.codec(),
                            in.readNBytes(in.readInt()),
                            workers.threads(),
                            Limits.DEFAULT,
                            new PicturePool());
        }

        @Override
        public @Nullable Picture next() throws IOException {
            PictureDecoder.Sink sink = (tag, picture) -> due.add(picture);
            while (due.isEmpty() && !ended) {
                int length = in.readInt();
                ended = length == END;
                if (ended) {
                    decoder.drain(sink);
                } else {
                    decoder.decode(in.readNBytes(length), packets++, sink);
                }
            }
            return due.isEmpty() ? null : Samples.codes(due.remove(), track, width, height, workers);
        }

        @Override
        public void close() throws IOException {
            try (in) {
                decoder.close();
            }
        }
    }
}
