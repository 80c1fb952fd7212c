package org.duolux.bench.internal.rival;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.duolux.format.internal.carriage.VideoCodec;

/** The published schemes, by the names of {@code --rival}. */
public enum Rival {
    HDRV(1, "HDRV (Mantiuk et al. 2004): 11-bit JND luma and 8-bit u'v'"),
    GARBAS(1, "Adaptive LogLuv (Garbas and Thoma 2011), with one range for each shot"),
    LUMA_HDRV(1, "Luma HDRv (Eilertsen et al. 2016): 11-bit PQ luma and 8-bit u'v'"),
    LOG_RGB(1, "Log RGB (Xu et al. 2005), in 4:4:4"),
    CONE(1, "The cone model (van Hateren 2006)"),
    COMPANDER(1, "The subband compander (Li et al. 2005), in 4:4:4"),
    BASE_DETAIL(2, "Base and detail (Banterle et al.)"),
    JPEG_HDR(2, "JPEG-HDR (Ward and Simmons 2004) on durand02, with a ratio of full size"),
    JPEG_HDR_PRE(2, "JPEG-HDR on durand02, with a reduced ratio and a precorrected base"),
    JPEG_HDR_POST(2, "JPEG-HDR on durand02, with a reduced ratio and postcorrection"),
    LEE_KIM(2, "Ratio video (Lee and Kim 2008) on fattal02"),
    HILL(2, "The Hill function (Okuda and Adami 2007) on reinhard02");

    private static final int DEEPEST_X264 = 10;
    private static final int DEEPEST_X265 = 12;

    private final int streams;
    private final String title;

    Rival(int streams, String title) {
        this.streams = streams;
        this.title = title;
    }

    public static List<String> keys() {
        return Stream.of(values()).map(Rival::key).toList();
    }

    public static Rival ofKey(String key) {
        return valueOf(key.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean hasSecondStream() {
        return streams > 1;
    }

    /** Luma HDRv was made for 12-bit VP9. The bundled libvpx has only 8 bits, and x264 only 10. */
    public VideoCodec codec(VideoCodec asked) {
        return this == LUMA_HDRV ? VideoCodec.HEVC : asked;
    }

    String title() {
        return title;
    }

    Scheme scheme(VideoCodec codec) {
        int deepest = codec == VideoCodec.HEVC ? DEEPEST_X265 : DEEPEST_X264;
        return switch (this) {
            case HDRV -> new LumaUv(LumaUv.Luma.JND, deepest);
            case GARBAS -> new LumaUv(LumaUv.Luma.LOGARITHM, deepest);
            case LUMA_HDRV -> new LumaUv(LumaUv.Luma.PQ, deepest);
            case LOG_RGB -> new LogRgb(deepest);
            case CONE -> new ConeModel();
            case COMPANDER -> new Compander();
            case BASE_DETAIL -> new BaseAndDetail();
            case JPEG_HDR -> new JpegHdr(JpegHdr.Mode.FULL);
            case JPEG_HDR_PRE -> new JpegHdr(JpegHdr.Mode.PRE);
            case JPEG_HDR_POST -> new JpegHdr(JpegHdr.Mode.POST);
            case LEE_KIM -> new LeeKim();
            case HILL -> new HillFunction();
        };
    }
}
