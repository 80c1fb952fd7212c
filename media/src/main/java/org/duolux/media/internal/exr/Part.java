package org.duolux.media.internal.exr;

import java.util.List;

/** One header of a file, and so one set of channels over one data window. */
record Part(int index, Attributes attributes, List<Channel> channels, boolean tiled, boolean deep) {}
