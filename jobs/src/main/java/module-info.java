/** Whole tasks on files. */
module org.duolux.jobs {
    requires transitive org.duolux.encoder;
    requires transitive org.duolux.metrics;
    requires io.netty.buffer;

    exports org.duolux.jobs;
}
