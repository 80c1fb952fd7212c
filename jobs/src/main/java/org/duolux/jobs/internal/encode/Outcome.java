package org.duolux.jobs.internal.encode;

import java.util.OptionalDouble;

/**
 * How a file came to be.
 *
 * @param crf the rate factor at which its last pass started
 * @param score what was measured for a target
 */
public record Outcome(int passes, double crf, OptionalDouble score) {}
