package org.duolux.encoder.internal.pipeline;

import org.duolux.encoder.internal.analysis.LumaStatistics;
import org.duolux.format.internal.frame.Planes;

/**
 * A frame of the master as Lu'v'.
 *
 * @param index its place in display order, from 0
 */
public record Master(long index, Planes luv, LumaStatistics statistics) {}
