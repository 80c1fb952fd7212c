package org.duolux.media.internal.exr;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Tags;

/** The attribute {@code colorInteropID}, which names a colour space as the Color Interop Forum does. */
final class InteropId {
    /** A curve, a gamut and an image state, as in {@code lin_ap1_scene}, after any name space. */
    private static final Pattern NAME = Pattern.compile("(?:.*:)?([a-z0-9]+)_([a-z0-9]+)_(?:scene|display)");

    private static final Map<String, Transfer> CURVES = Map.of(
            "lin",
            Transfer.LINEAR,
            "srgb",
            Transfer.SRGB,
            "srgbe",
            Transfer.SRGB,
            "g24",
            Transfer.BT709,
            "pq",
            Transfer.PQ,
            "hlg",
            Transfer.HLG);

    private static final Map<String, Primaries> GAMUTS = Map.of(
            "ap0", Primaries.AP0,
            "ap1", Primaries.AP1,
            "rec709", Primaries.BT709,
            "p3d65", Primaries.P3,
            "rec2020", Primaries.BT2020,
            "ciexyzd65", Primaries.XYZ,
            "adobergb", new Primaries(0.64, 0.33, 0.21, 0.71, 0.15, 0.06, 0.3127, 0.3290));

    private InteropId() {}

    /** What the name says, in place of what the other attributes do. */
    static Tags over(Tags others, String id) {
        if (id.isEmpty()) {
            return others;
        }
        String quoted = BadImageException.quote(id);
        Matcher name = NAME.matcher(id);
        Primaries primaries = name.matches() ? GAMUTS.get(name.group(2)) : null;
        if (primaries == null) {
            return others.doubting(
                    "its colorInteropID, " + quoted + ", is not known; taking "
                            + (others.primaries() == null ? "BT.709" : "its chromaticities"),
                    null);
        }
        Transfer transfer = CURVES.get(name.group(1));
        return Tags.colour(primaries, transfer)
                .or(others)
                .doubting(
                        others.primaries() == null || others.primaries().equals(primaries)
                                ? null
                                : "its colorInteropID, " + quoted
                                        + ", and its chromaticities disagree; taking the first",
                        transfer == null ? "that of " + quoted : null);
    }
}
