package org.duolux.format;

import java.io.Serializable;

/**
 * The light levels of CTA-861.3, in cd/m². Each is taken from the largest of a pixel's red, green and blue, and is 0
 * where it is unknown.
 *
 * @param maxCllNits the brightest pixel of the video
 * @param maxFallNits the mean of its brightest frame
 */
public record ContentLightLevel(int maxCllNits, int maxFallNits) implements Serializable {}
