/** The Duolux format, and the values that every other module speaks in. */
module org.duolux.format {
    requires static transitive org.jspecify;
    requires static io.netty.buffer;
    requires static io.netty.common;

    exports org.duolux.format;
    exports org.duolux.format.internal.carriage to
            org.duolux.decoder,
            org.duolux.media,
            org.duolux.encoder,
            org.duolux.jobs;
    exports org.duolux.format.internal.colour to
            org.duolux.decoder,
            org.duolux.media,
            org.duolux.metrics,
            org.duolux.tone,
            org.duolux.encoder,
            org.duolux.jobs;
    exports org.duolux.format.internal.payload to
            org.duolux.decoder,
            org.duolux.media,
            org.duolux.encoder,
            org.duolux.jobs;
    exports org.duolux.format.internal.prediction to
            org.duolux.media,
            org.duolux.decoder,
            org.duolux.encoder,
            org.duolux.jobs;
    exports org.duolux.format.internal.restoration to
            org.duolux.decoder,
            org.duolux.encoder,
            org.duolux.jobs;
    exports org.duolux.format.internal.support to
            org.duolux.decoder,
            org.duolux.media,
            org.duolux.metrics,
            org.duolux.tone,
            org.duolux.encoder,
            org.duolux.jobs;
    exports org.duolux.format.internal.support.frame to
            org.duolux.decoder,
            org.duolux.media,
            org.duolux.metrics,
            org.duolux.tone,
            org.duolux.encoder,
            org.duolux.jobs;
}
