package org.duolux.format;

import java.io.Serializable;

/**
 * The display on which a video was graded, as SMPTE ST 2086 describes it.
 *
 * @param minNits its black level in cd/m²
 * @param maxNits its peak in cd/m²
 */
public record MasteringDisplay(Primaries primaries, double minNits, double maxNits) implements Serializable {}
