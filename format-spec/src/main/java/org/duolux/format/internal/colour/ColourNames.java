package org.duolux.format.internal.colour;

/** What people call the code points of ITU-T H.273. */
public final class ColourNames {
    private static final String PRIMARIES =
            "|BT.709|||BT.470 M|BT.470 BG|BT.601|SMPTE 240M|film|BT.2020|XYZ|DCI-P3|P3" + "||||||||||EBU 3213";
    private static final String TRANSFERS = "|BT.709|||gamma 2.2|gamma 2.8|BT.601|SMPTE 240M|linear|log 100:1|log 316:1"
            + "|xvYCC|BT.1361|sRGB|BT.2020 SDR|BT.2020 SDR|PQ|SMPTE ST 428|HLG";
    private static final String MATRICES = "RGB|BT.709|||FCC|BT.601|BT.601|SMPTE 240M|YCgCo|BT.2020"
            + "|BT.2020 constant luminance|SMPTE ST 2085|chromaticity-derived|chromaticity-derived constant luminance"
            + "|ICtCp|IPT-C2|YCgCo-Re|YCgCo-Ro";

    private ColourNames() {}

    public static String primaries(int code) {
        return name(PRIMARIES, code);
    }

    public static String transfer(int code) {
        return name(TRANSFERS, code);
    }

    public static String matrix(int code) {
        return name(MATRICES, code);
    }

    private static String name(String list, int code) {
        String[] names = list.split("\\|", -1);
        if (code >= 0 && code < names.length && !names[code].isEmpty()) {
            return names[code] + " (H.273 code " + code + ")";
        }
        return code == ColourTags.UNSPECIFIED ? "unstated" : "the reserved H.273 code " + code;
    }
}
