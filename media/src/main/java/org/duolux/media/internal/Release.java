package org.duolux.media.internal;

import java.util.Optional;

/** The version of this build. */
public final class Release {
    private Release() {}

    public static String version() {
        return Optional.ofNullable(Release.class.getModule().getDescriptor())
                .flatMap(module -> module.rawVersion())
                .or(() -> Optional.ofNullable(Release.class.getPackage().getImplementationVersion()))
                .orElse("(unpackaged)");
    }
}
