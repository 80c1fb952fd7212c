package org.duolux.encoder.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.pipeline.Excerpt;
import org.duolux.encoder.internal.rate.BitrateControl;
import org.duolux.encoder.internal.rate.RateControl;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.LinearPicture;
import org.duolux.media.internal.PendingFile;
import org.jspecify.annotations.Nullable;

/** One pass over a master into a temporary file. The pipeline starts with the first frame, which gives the size. */
public final class Encoding implements Closeable {
    private final PendingFile file;
    private final EncoderSettings settings;
    private final Excerpt excerpt;
    private @Nullable RateControl rate;
    private @Nullable EncoderPipeline pipeline;
    private int width;
    private int height;
    private long frames;
    private long replacedSamples;

    /** @param rate null to follow the settings in one pass */
    public Encoding(Path output, EncoderSettings settings, @Nullable RateControl rate, Excerpt excerpt)
            throws IOException {
        this.file = PendingFile.create(output, settings.overwrite());
        this.settings = settings;
        this.rate = rate;
        this.excerpt = excerpt;
    }

    public void add(LinearPicture picture, Duration time) throws IOException {
        if (pipeline == null) {
            width = picture.width();
            height = picture.height();
            Limits.DEFAULT.checkSize(file.target().toString(), width, height);
            if (rate == null) {
                rate = settings.bitrate().isPresent()
                        ? new BitrateControl(
                                settings.bitrate().getAsLong(),
                                settings.frameRate(),
                                (long) width * height,
                                OptionalLong.empty())
                        : RateControl.constant(settings.crf());
            }
            pipeline = new EncoderPipeline(file, settings, new EncoderPipeline.Job(width, height, time, rate, excerpt));
        }
        if (picture.width() != width || picture.height() != height) {
            throw new InvalidMediaException(
                    file.target().toString(),
                    frames,
                    "it is " + picture.width() + "x" + picture.height() + ", but the first frame is " + width + "x"
                            + height);
        }
        replacedSamples += pipeline.add(picture, time);
        frames++;
    }

    public long frames() {
        return frames;
    }

    /** How many samples so far were NaN or infinite. */
    public long replacedSamples() {
        return replacedSamples;
    }

    /** Completes the temporary file. */
    public void finish() throws IOException {
        if (pipeline == null) {
            throw new IllegalStateException("a file needs at least one frame");
        }
        pipeline.finish();
    }

    /** Gives the finished file its name. */
    public void commit() throws IOException {
        file.commit();
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (pipeline != null) {
                pipeline.close();
            }
        }
    }
}
