package org.duolux.bench.internal.rd;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Masters;
import org.duolux.metrics.internal.compare.Clip;

/**
 * A master to be coded.
 *
 * @param name as the user gave it
 */
public record Input(String name, Clip master) {
    /** A master in files. It is opened many times, but gives each of its notices once. */
    public static Input of(String name, InputOptions options) {
        Set<String> given = ConcurrentHashMap.newKeySet();
        Consumer<String> once = notice -> {
            if (given.add(notice)) {
                options.notices().accept(notice);
            }
        };
        var quieter = new InputOptions(
                options.nitsPerUnit(),
                options.primaries(),
                options.transfer(),
                options.frameRate(),
                options.frames(),
                options.layer(),
                options.limits(),
                options.workers(),
                once);
        return new Input(name, () -> Masters.open(name, quieter));
    }
}
