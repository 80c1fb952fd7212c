/** Writes Duolux files from frames. */
module org.duolux.encoder {
    requires transitive org.duolux.tone;
    requires io.netty.buffer;

    exports org.duolux.encoder;
    exports org.duolux.encoder.internal to
            org.duolux.jobs;
    exports org.duolux.encoder.internal.chunk to
            org.duolux.jobs;

    uses org.duolux.encoder.internal.writer.FrameWriter.Provider;

    provides org.duolux.encoder.internal.writer.FrameWriter.Provider with
            org.duolux.encoder.internal.FileEncoder.Provider;
}
