package org.duolux.encoder.internal.base;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;

/**
 * Decodes the base as a player will, unless the video encoder has given its pictures. They leave in groups: the
 * shortest runs, in decoding order, that are runs in display order too, such as a P picture and the B pictures before
 * it.
 */
public final class BaseDecoder implements Stage<Coded> {
    private final PictureDecoder decoder;
    private final Stage<List<Decoded>> next;
    private final List<Coded> waiting = new ArrayList<>();
    private final Map<Long, YuvPicture> pictures = new HashMap<>();
    private final Map<Long, YuvPicture> given = new HashMap<>();
    private long nextGiven;

    /** The stage closes the decoder. */
    public BaseDecoder(PictureDecoder decoder, Stage<List<Decoded>> next) {
        this.decoder = decoder;
        this.next = next;
    }

    /** A decoder for a stream that the encoder has made or chosen. */
    public static PictureDecoder openDecoder(
            VideoCodec codec, byte[] configuration, EncoderSettings settings, PicturePool pool) throws IOException {
        // Decoding takes a tenth of the time of encoding, so it needs few of the threads.
        int threads = Math.max(1, settings.threads() / 4);
        return new FfmpegEngine().decoder(codec, configuration, threads, settings.limits(), pool);
    }

    @Override
    public void accept(Coded coded) throws IOException {
        waiting.add(coded);
        if (coded.picture() == null) {
            decoder.decode(coded.packet().data(), coded.master().index(), this::take);
            return;
        }
        given.put(coded.master().index(), coded.picture());
        for (YuvPicture shown = given.remove(nextGiven); shown != null; shown = given.remove(nextGiven)) {
            take(nextGiven++, shown);
        }
    }

    @Override
    public void finish() throws IOException {
        decoder.drain(this::take);
        if (!waiting.isEmpty()) {
            throw new IOException("frame " + waiting.get(0).master().index() + " of the base cannot be decoded");
        }
        next.finish();
    }

    private void take(long index, YuvPicture picture) throws IOException {
        pictures.put(index, picture);
        List<Coded> first = waiting.subList(0, Math.min(pictures.size(), waiting.size()));
        if (first.stream().allMatch(coded -> pictures.containsKey(coded.master().index()))) {
            List<Decoded> group = first.stream()
                    .map(coded -> new Decoded(
                            coded,
                            Objects.requireNonNull(
                                    pictures.remove(coded.master().index()))))
                    .toList();
            first.clear();
            next.accept(group);
        }
    }

    @Override
    public void close() throws IOException {
        decoder.close();
    }
}
