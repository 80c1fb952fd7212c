/** Measures of picture quality. */
module org.duolux.metrics {
    requires transitive org.duolux.media;
    requires java.desktop;
    requires JTransforms;

    exports org.duolux.metrics;
    exports org.duolux.metrics.internal.clip to
            org.duolux.jobs;
    exports org.duolux.metrics.internal.compare to
            org.duolux.jobs;
    exports org.duolux.metrics.internal.vdp to
            org.duolux.jobs;
}
