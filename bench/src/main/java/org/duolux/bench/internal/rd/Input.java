package org.duolux.bench.internal.rd;

import org.duolux.media.Master;
import org.duolux.media.internal.MasterOpener;

/** A master to be coded, and a way to read it as often as need be. */
public record Input(Master files, MasterOpener master) {
    /** As the user gave it. */
    public String name() {
        return files.name();
    }
}
