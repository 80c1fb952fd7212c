package org.duolux.decoder.internal.engine;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ServiceLoader;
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

    /** The engine on the class path. */
    static Engine find() throws IOException {
        return ServiceLoader.load(Engine.class, Engine.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IOException("no video engine was found: put duolux-media on the class path"));
    }
}
