package org.duolux.decoder.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.jcodec.JcodecEngine;

/** The engines on the class path: those that {@link ServiceLoader} finds, and then the pure-Java one. */
public final class Engines {
    private Engines() {}

    public static Engine best() {
        return all().get(0);
    }

    static Engine of(DecodeOptions options) throws IOException {
        String name = options.engine().orElse(null);
        return all().stream()
                .filter(engine -> name == null || engine.name().equals(name))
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
