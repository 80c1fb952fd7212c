package org.duolux.viewer.internal;

/**
 * What the window needs to know before the first frame.
 *
 * @param frames 1 where the container does not say; the timeline then grows as frames are played
 */
record Clip(String title, int width, int height, double pixelAspect, long frames) {}
