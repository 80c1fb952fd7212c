package org.duolux.media.internal.video;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.duolux.format.Primaries;
import org.duolux.media.internal.image.still.Chromaticities;

/**
 * HDR10's static metadata: the mastering display of SMPTE ST 2086 and the light levels of CTA-861.3, in cd/m².
 *
 * @param maxCllNits 0 where unknown, as for {@code maxFallNits}
 */
public record StaticMetadata(Primaries primaries, int displayPeakNits, int maxCllNits, int maxFallNits) {
    /** The units in which HEVC and MP4 both state chromaticity and luminance. */
    public static final int UNITS_PER_XY = 50_000;

    public static final int UNITS_PER_NIT = 10_000;

    /** The least black level that can be stated: 0.0001 cd/m². */
    public static final int BLACK_UNITS = 1;

    /** The x and y of red, green, blue and white, in {@link #UNITS_PER_XY}. */
    public int[] chromaticityUnits() {
        return Arrays.stream(Chromaticities.of(primaries))
                .mapToInt(value -> (int) Math.round(value * UNITS_PER_XY))
                .toArray();
    }

    /** The parameters that make x265 send this as SEI with every keyframe. */
    public Map<String, String> x265Parameters() {
        int[] xy = chromaticityUnits();
        String display = String.format(
                Locale.ROOT,
                "G(%d,%d)B(%d,%d)R(%d,%d)WP(%d,%d)L(%d,%d)",
                xy[2],
                xy[3],
                xy[4],
                xy[5],
                xy[0],
                xy[1],
                xy[6],
                xy[7],
                displayPeakNits * UNITS_PER_NIT,
                BLACK_UNITS);
        return Map.of("master-display", display, "max-cll", maxCllNits + "," + maxFallNits, "repeat-headers", "1");
    }
}
