package org.duolux.bench.internal.stream;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodecProfile;

/** How anchors and rivals are coded: by the library of our base, with its preset and tuning, for PSNR. */
public record Coder(VideoCodec codec, CodecProfile.Effort effort) {
    public CodecProfile profile() {
        return CodecProfile.of(codec);
    }

    /** @param crf on x264's scale */
    public VideoEncoder.Options options(double crf, int threads) {
        Map<String, String> parameters = new HashMap<>(profile().tuning(effort));
        if (codec == VideoCodec.AV1) {
            // SVT-AV1 has its own scale of rate factors, and its own way to ask for PSNR.
            parameters.putAll(profile().baseParameters(crf));
            parameters.put("tune", "1");
        } else {
            parameters.put("crf", Double.toString(crf));
        }
        return new VideoEncoder.Options(effort, true, parameters, threads, false);
    }

    /** What a curve's name ends with: nothing for the usual preset. */
    public String presetSuffix() {
        return effort == CodecProfile.Effort.MEDIUM ? "" : " " + effort.name().toLowerCase(Locale.ROOT);
    }

    public String describe() {
        var text =
                new StringBuilder(profile().library() + ", preset " + profile().preset(effort) + ", tune psnr");
        new TreeMap<>(profile().tuning(effort))
                .entrySet()
                .forEach(parameter -> text.append(", ").append(parameter));
        return text.toString();
    }
}
