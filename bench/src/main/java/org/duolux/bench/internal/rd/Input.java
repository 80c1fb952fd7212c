package org.duolux.bench.internal.rd;

import java.io.IOException;
import org.duolux.media.Master;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterOpener;
import org.duolux.media.internal.MasterSource;

/** A master to be coded, and a way to read it as often as need be. */
public record Input(Master files, MasterOpener master, MasterInfo info) {
    /** Opens the master once, which refuses a bad one before any time is spent. */
    public static Input of(Master files, MasterOpener master) throws IOException {
        try (MasterSource source = master.open()) {
            return new Input(files, master, source.info());
        }
    }

    /** As the user gave it. */
    public String name() {
        return files.name();
    }
}
