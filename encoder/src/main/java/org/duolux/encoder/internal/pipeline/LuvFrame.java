package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.support.frame.Planes;
import org.duolux.tone.internal.shot.LumaStatistics;

/**
 * A frame of the master as Lu'v'.
 *
 * @param index its place in display order, from 0
 */
public record LuvFrame(long index, Planes luv, LumaStatistics statistics) {}
