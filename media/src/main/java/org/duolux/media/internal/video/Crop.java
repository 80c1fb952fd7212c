package org.duolux.media.internal.video;

import java.io.IOException;
import java.nio.file.Path;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.ChromaUpsampler;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** The part of a stored picture that is to be shown. */
public record Crop(int left, int top, int width, int height) {
    /** Whether it lies within a picture, and leaves some of it out. */
    public boolean trims(Geometry picture) {
        return left >= 0
                && top >= 0
                && width > 0
                && height > 0
                && width <= picture.width() - left
                && height <= picture.height() - top
                && (width < picture.width() || height < picture.height());
    }

    /** The video with only this part of each picture. */
    public VideoInput of(VideoInput video) {
        return new Cropped(video, this);
    }

    private static final class Cropped extends VideoFilter {
        private static final int DEEPEST_UPSAMPLED = 15;

        private final Crop crop;
        private final VideoProperties properties;
        private final YuvPicture picture;

        /** Chroma that the crop would split is first given a sample for each pixel. */
        private final boolean upsamples;

        Cropped(VideoInput source, Crop crop) {
            super(source);
            VideoProperties whole = source.properties();
            ChromaLayout chroma = whole.geometry().chroma();
            this.crop = crop;
            this.upsamples = ((crop.left & chroma.shiftX()) | (crop.top & chroma.shiftY())) != 0;
            this.properties =
                    whole.withGeometry(new Geometry(crop.width, crop.height, upsamples ? ChromaLayout.FULL : chroma));
            this.picture = new YuvPicture(properties.geometry(), whole.bitDepth());
        }

        @Override
        public VideoProperties properties() {
            return properties;
        }

        @Override
        public @Nullable Frame read() throws IOException {
            Frame frame = source.read();
            if (frame == null) {
                return null;
            }
            for (int plane = 0; plane < Geometry.PLANES; plane++) {
                if (plane > 0 && upsamples) {
                    upsample(frame.picture(), plane);
                } else {
                    frame.picture().copyTo(plane, -crop.left, -crop.top, picture);
                }
            }
            picture.setTags(frame.picture().tags());
            return new Frame(picture, frame.time(), frame.scan());
        }

        private void upsample(YuvPicture whole, int plane) {
            int bits = Math.min(whole.bitDepth(), DEEPEST_UPSAMPLED);
            short[] row = new short[whole.geometry().width() + 1];
            for (int y = 0; y < crop.height; y++) {
                ChromaUpsampler.row(whole, plane, crop.top + y, bits, row);
                for (int x = 0; x < crop.width; x++) {
                    picture.setSample(plane, y * crop.width + x, row[crop.left + x] << (whole.bitDepth() - bits));
                }
            }
        }

        @Override
        public long position() {
            return source.position();
        }

        @Override
        public boolean skipTowards(Path file, long frame) throws IOException {
            return source.skipTowards(file, frame);
        }
    }
}
