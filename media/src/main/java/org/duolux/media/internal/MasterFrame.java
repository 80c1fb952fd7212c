package org.duolux.media.internal;

import java.time.Duration;
import org.duolux.format.LinearPicture;

/**
 * One frame of a master.
 *
 * @param picture upright, in cd/m²
 * @param time when it is shown, on the source's own clock
 */
public record MasterFrame(LinearPicture picture, Duration time) {}
