/** Files and the FFmpeg engine. The build fills in the platform of the natives. */
module org.duolux.media {
    requires transitive org.duolux.decoder;
    requires io.netty.buffer;
    requires java.desktop;
    requires org.bytedeco.ffmpeg;
    requires org.bytedeco.ffmpeg.${natives.module}.gpl;
    requires org.bytedeco.javacpp.${natives.module};

    exports org.duolux.media;
    exports org.duolux.media.internal to
            org.duolux.metrics,
            org.duolux.tone,
            org.duolux.encoder,
            org.duolux.jobs;
    exports org.duolux.media.internal.ffmpeg to
            org.duolux.encoder,
            org.duolux.jobs;
    exports org.duolux.media.internal.image to
            org.duolux.metrics,
            org.duolux.jobs;
    exports org.duolux.media.internal.image.still to
            org.duolux.metrics;
    exports org.duolux.media.internal.input to
            org.duolux.metrics,
            org.duolux.encoder,
            org.duolux.jobs;
    exports org.duolux.media.internal.output to
            org.duolux.jobs;
    exports org.duolux.media.internal.video to
            org.duolux.metrics,
            org.duolux.encoder,
            org.duolux.jobs;

    provides org.duolux.decoder.internal.engine.Engine with
    org.duolux.media.internal.ffmpeg.FfmpegEngine;
}
