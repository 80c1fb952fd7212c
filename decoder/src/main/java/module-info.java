/** What a player embeds. */
module org.duolux.decoder {
    requires transitive org.duolux.format;
    requires jcodec;

    exports org.duolux.decoder;
    exports org.duolux.decoder.internal to
            org.duolux.media,
            org.duolux.jobs;
    exports org.duolux.decoder.internal.display to
            org.duolux.media;
    exports org.duolux.decoder.internal.engine to
            org.duolux.media,
            org.duolux.encoder,
            org.duolux.jobs;

    uses org.duolux.decoder.internal.engine.Engine;
}
