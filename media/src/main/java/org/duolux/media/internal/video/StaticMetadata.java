package org.duolux.media.internal.video;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.duolux.format.ContentLightLevel;
import org.duolux.format.MasteringDisplay;
import org.duolux.format.internal.payload.DisplayVolume;

/** HDR10's static metadata: the mastering display of SMPTE ST 2086 and the light levels of CTA-861.3. */
public record StaticMetadata(MasteringDisplay display, ContentLightLevel levels) {
    /** The parameters that make x265 send this as SEI with every keyframe. */
    public Map<String, String> x265Parameters() {
        return Map.of(
                "master-display",
                String.format(
                        Locale.ROOT,
                        "G(%d,%d)B(%d,%d)R(%d,%d)WP(%d,%d)L(%d,%d)",
                        Arrays.stream(DisplayVolume.units(display)).boxed().toArray()),
                "max-cll",
                levels.maxCllNits() + "," + levels.maxFallNits(),
                "repeat-headers",
                "1");
    }
}
