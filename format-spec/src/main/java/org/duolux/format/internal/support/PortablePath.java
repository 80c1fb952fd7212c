package org.duolux.format.internal.support;

import java.io.Serial;
import java.io.Serializable;
import java.nio.file.Path;
import java.nio.file.Paths;

/** A path that can be serialised. It arrives absolute, since another process has another working folder. */
public record PortablePath(Path path) implements Serializable {
    private record Absolute(String name) implements Serializable {
        @Serial
        private Object readResolve() {
            return new PortablePath(Paths.get(name));
        }
    }

    @Serial
    private Object writeReplace() {
        return new Absolute(path.toAbsolutePath().toString());
    }
}
