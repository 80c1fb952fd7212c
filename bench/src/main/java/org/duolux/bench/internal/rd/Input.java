package org.duolux.bench.internal.rd;

import org.duolux.metrics.internal.compare.Clip;

/**
 * A master to be coded.
 *
 * @param name as the user gave it
 */
public record Input(String name, Clip master) {}
