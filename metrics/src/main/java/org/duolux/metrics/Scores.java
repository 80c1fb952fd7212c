package org.duolux.metrics;

import java.util.List;
import java.util.Map;

/**
 * What a {@link CompareJob} measured, by the names that {@code compare --json} prints, such as {@code pu_psnr} and
 * {@code vdp_p75}. A figure that could not be measured, such as the flicker of one frame, is absent.
 *
 * @param pooled the scores of the whole clip
 * @param frames each frame's own
 */
public record Scores(Map<String, Double> pooled, List<Map<String, Double>> frames) {}
