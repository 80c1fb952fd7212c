package org.duolux.conformance.generator;

import java.io.IOException;
import java.nio.file.Path;

/** How one vector is made. */
record Recipe(String name, String description, String stream, Maker maker) {
    interface Maker {
        void write(Path file) throws IOException;
    }

    static Recipe mp4(String name, String description, Maker maker) {
        return new Recipe(name, description, "stream.mp4", maker);
    }
}
