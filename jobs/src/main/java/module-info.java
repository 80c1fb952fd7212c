/** Whole tasks on files. */
module org.duolux.jobs {
    requires transitive org.duolux.encoder;
    requires transitive org.duolux.metrics;
    requires io.netty.buffer;
    requires jdk.httpserver;

    exports org.duolux.jobs;
}
