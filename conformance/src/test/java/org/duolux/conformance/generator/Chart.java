package org.duolux.conformance.generator;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.format.Limits;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.media.internal.video.CodedFormat;

/** Coded test charts: sweeps through every code of each plane, with patches of noise and of hard edges. */
record Chart(CodedFormat format, byte[] configuration, List<VideoEncoder.Output> pictures) {
    static CodedFormat format(VideoCodec codec, int width, int height, ChromaLayout chroma, int depth) {
        return new CodedFormat(
                codec,
                new Geometry(width, height, chroma),
                depth,
                ColourTags.NO_PICTURE,
                new Rational(24, 1),
                Rational.ONE);
    }

    /** @param seed sets the phase of the sweeps, and the noise */
    static Chart encode(CodedFormat format, int count, IntPredicate key, int bPictures, int seed) throws IOException {
        return encode(format, count, key, bPictures, seed, Map.of());
    }

    /** @param changes to the library's parameters */
    static Chart encode(
            CodedFormat format, int count, IntPredicate key, int bPictures, int seed, Map<String, String> changes)
            throws IOException {
        var random = new Random(seed);
        return encode(format, count, key, bPictures, changes, index -> draw(format, seed + index, random));
    }

    static Chart encode(
            CodedFormat format,
            int count,
            IntPredicate key,
            int bPictures,
            Map<String, String> changes,
            IntFunction<YuvPicture> drawing)
            throws IOException {
        Map<String, String> parameters = new HashMap<>(Map.of(
                "crf",
                "22",
                "bframes",
                "" + bPictures,
                "b-adapt",
                "0",
                "scenecut",
                "0",
                "keyint",
                "1000",
                "open-gop",
                "0"));
        parameters.putAll(changes);
        List<VideoEncoder.Output> pictures = new ArrayList<>();
        try (var encoder = new VideoEncoder(
                format, new VideoEncoder.Options(CodecProfile.Effort.MEDIUM, true, parameters, 1, false))) {
            for (int index = 0; index < count; index++) {
                VideoEncoder.Type type = index == 0 || key.test(index) ? VideoEncoder.Type.KEY : VideoEncoder.Type.ANY;
                encoder.encode(drawing.apply(index), index, type, null, pictures::add);
            }
            encoder.finish(pictures::add);
            return new Chart(format, encoder.configuration(), pictures);
        }
    }

    /** An access unit, in decoding order, with the parameter sets before it if it is a keyframe. */
    byte[] selfContained(int index) {
        VideoEncoder.Output picture = pictures.get(index);
        return picture.key() ? Parts.join(configuration, picture.data()) : picture.data();
    }

    /** In decoding order. */
    int[] fingerprints() throws IOException {
        int[] fingerprints = new int[pictures.size()];
        PictureDecoder.Sink sink = (tag, picture) -> fingerprints[(int) tag] = picture.fingerprint();
        try (PictureDecoder decoder =
                new FfmpegEngine().decoder(format.codec(), configuration, 1, Limits.DEFAULT, new PicturePool())) {
            for (int i = 0; i < fingerprints.length; i++) {
                decoder.decode(pictures.get(i).data(), i, sink);
            }
            decoder.drain(sink);
        }
        return fingerprints;
    }

    private static YuvPicture draw(CodedFormat format, int phase, Random random) {
        Geometry geometry = format.geometry();
        var picture = new YuvPicture(geometry, format.bitDepth());
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int width = geometry.width(plane);
            for (int i = 0; i < geometry.samples(plane); i++) {
                double x = (i % width + 0.5) / width;
                double y = (i / width + 0.5) / geometry.height(plane);
                double value = 0.5 + 0.55 * Math.sin((7 - 3 * plane) * x + (1 + 4 * plane) * y + 0.1 * phase);
                if (x > 0.8 && y < 0.3) {
                    value = random.nextDouble();
                } else if (x < 0.2 && y > 0.7) {
                    value = (i % width / 2 + i / width / 3) % 2;
                }
                picture.setSample(plane, i, (int)
                        Math.round(Math.min(Math.max(value, 0), 1) * ((1 << format.bitDepth()) - 1)));
            }
        }
        return picture;
    }
}
