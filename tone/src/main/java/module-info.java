/** Tone mapping and expansion. */
module org.duolux.tone {
    requires transitive org.duolux.media;

    exports org.duolux.tone;
    exports org.duolux.tone.internal.coherency to
            org.duolux.jobs;
    exports org.duolux.tone.internal.effect to
            org.duolux.jobs;
    exports org.duolux.tone.internal.expansion to
            org.duolux.jobs;
    exports org.duolux.tone.internal.look to
            org.duolux.encoder,
            org.duolux.jobs;
    exports org.duolux.tone.internal.operator to
            org.duolux.jobs;
    exports org.duolux.tone.internal.shot to
            org.duolux.encoder,
            org.duolux.jobs;
}
