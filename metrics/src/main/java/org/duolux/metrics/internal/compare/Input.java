package org.duolux.metrics.internal.compare;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Selection;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.image.ImageSequenceSource;
import org.duolux.media.internal.input.DuoluxMasterSource;
import org.duolux.media.internal.input.Masters;
import org.duolux.media.internal.input.SdrFootage;
import org.duolux.media.internal.input.StillTiming;
import org.duolux.media.internal.input.Videos;
import org.duolux.media.internal.input.WindowedSource;
import org.duolux.metrics.internal.clip.Metric;
import org.jspecify.annotations.Nullable;

/** One side of a comparison, which is read as its metrics need it. */
record Input(String name, InputOptions options) {
    private static final double WHITE_CODE = 255;

    MasterSource open(Set<Metric> metrics, boolean isTest) throws IOException {
        if (isTest && metrics.contains(Metric.TMQI)) {
            return SdrFootage.openAsCodes(name, options);
        }
        if (Metric.SDR.containsAll(metrics)) {
            return asSdrSignal();
        }
        if (metrics.equals(Set.of(Metric.DRI)) && isPlainSdr()) {
            double white = Objects.requireNonNullElse(options.nitsPerUnit(), DisplayedSdr.USUAL_WHITE_NITS);
            options.notices()
                    .accept(name + ": it is SDR, and is shown on an LCD with a white of "
                            + BigDecimal.valueOf(white).stripTrailingZeros().toPlainString() + " cd/m2");
            return new DisplayedSdr(SdrFootage.openAsCodes(name, options), white);
        }
        boolean needsSamples = metrics.contains(Metric.PQ_PSNR) || metrics.contains(Metric.WPSNR);
        return needsSamples && isVideoFile() && !isDuolux()
                ? sampled(Masters.inFrames(name, options, StillTiming.NONE))
                : Masters.open(name, options);
    }

    /** Whether it is a video that says that it is SDR, where the user does not say otherwise. */
    boolean isSdrVideo() throws IOException {
        return options.transfer() == null && isVideoFile() && isPlainSdr();
    }

    boolean isRaw() {
        return name.toLowerCase(Locale.ROOT).endsWith(".yuv");
    }

    /** The same frames, whole and at their own size. */
    Input uncropped() {
        Selection selection = options.selection();
        return new Input(name, options.withSelection(new Selection(null, null, selection.start(), selection.end())));
    }

    Input quietOfUnusedOptions() {
        return new Input(name, options.withNotices(text -> {
            if (!text.endsWith(InputOptions.UNUSED)) {
                options.notices().accept(text);
            }
        }));
    }

    private MasterSource asSdrSignal() throws IOException {
        Transfer transfer = transfer();
        if (transfer != null && !isSdr(transfer)) {
            throw new UsageException(
                    name + ": it is HDR, and psnr and ssim score SDR; use pq-psnr, pu-psnr or pu-ssim");
        }
        return isVideoFile()
                ? sampled(SdrFootage.inFrames(name, options).withSignal(WHITE_CODE, Primaries.BT709, Transfer.LINEAR))
                : SdrFootage.openAsCodes(name, options);
    }

    /** A picture that is cropped or scaled leaves its samples behind. */
    private MasterSource sampled(InputOptions counted) throws IOException {
        return WindowedSource.of(SampledVideo.open(Path.of(name), counted), counted);
    }

    private boolean isPlainSdr() throws IOException {
        return !(isVideoFile() && isDuolux()) && isSdr(transfer());
    }

    private static boolean isSdr(@Nullable Transfer transfer) {
        return transfer == Transfer.BT709 || transfer == Transfer.SRGB;
    }

    /** The user's or else the file's. That of a Duolux file is its base's. */
    private @Nullable Transfer transfer() throws IOException {
        InputOptions quiet = options.withNotices(notice -> {});
        if (options.transfer() != null || Masters.isPipe(name)) {
            return options.transfer();
        }
        if (ImageSequenceSource.accepts(name)) {
            return ImageSequenceSource.statedTags(name, quiet).transfer();
        }
        return isVideoFile() ? Videos.describe(Path.of(name), quiet).tags().knownTransfer() : Transfer.LINEAR;
    }

    private boolean isVideoFile() {
        return !Masters.isPipe(name) && !Masters.areStills(name);
    }

    private boolean isDuolux() throws IOException {
        return !isRaw() && DuoluxMasterSource.recognises(Path.of(name));
    }
}
