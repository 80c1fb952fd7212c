package org.duolux.media.internal.image;

import java.nio.file.Path;

/** A file of a sequence, and the number in its name. */
record NumberedFile(Path path, long number) {}
