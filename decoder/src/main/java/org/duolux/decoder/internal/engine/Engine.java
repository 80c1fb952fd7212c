package org.duolux.decoder.internal.engine;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.internal.jcodec.JcodecEngine;
import org.duolux.format.Limits;
import org.duolux.format.internal.frame.PicturePool;
import org.duolux.format.internal.nal.VideoCodec;

/** A library that reads containers and decodes H.264 or HEVC. Implementations are found by {@link ServiceLoader}. */
public interface Engine {
    /** Opens the first video track of a file. The demuxer closes the channel. */
    Demuxer demux(SeekableByteChannel channel, String name) throws IOException;

    /** @param configuration the track's decoder configuration; empty where the parameter sets are in the stream */
    PictureDecoder decoder(VideoCodec codec, byte[] configuration, int threads, Limits limits, PicturePool pool)
            throws IOException;

    /** The name by which users choose it. */
    String name();

    /** What to add to the report of a picture that came out wrong, if this engine may be the cause. */
    default String advice() {
        return "";
    }

    /** The engine that the settings ask for. */
    static Engine of(ReaderSettings settings) throws IOException {
        return settings.engine().isPresent() ? named(settings.engine().get()) : find();
    }

    /** The best engine on the class path. */
    static Engine find() {
        return all().get(0);
    }

    static Engine named(String name) throws IOException {
        return all().stream()
                .filter(engine -> engine.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IOException("there is no engine named " + name
                        + "; the engines are jcodec and, with duolux-media on the class path, ffmpeg"));
    }

    private static List<Engine> all() {
        List<Engine> engines = new ArrayList<>();
        ServiceLoader.load(Engine.class, Engine.class.getClassLoader()).forEach(engines::add);
        engines.add(new JcodecEngine());
        return engines;
    }
}
