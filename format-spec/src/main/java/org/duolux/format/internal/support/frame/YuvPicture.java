package org.duolux.format.internal.support.frame;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.Crc32c;

/** A video codec's picture. Samples of over 8 bits take two bytes, the low one first. */
public final class YuvPicture {
    private final Geometry geometry;
    private final int bitDepth;
    private final byte[][] planes = new byte[Geometry.PLANES][];
    private ColourTags tags = ColourTags.NONE;

    public YuvPicture(Geometry geometry, int bitDepth) {
        this.geometry = geometry;
        this.bitDepth = bitDepth;
        Arrays.setAll(planes, plane -> new byte[geometry.samples(plane) * bytesPerSample()]);
    }

    public Geometry geometry() {
        return geometry;
    }

    public int bitDepth() {
        return bitDepth;
    }

    /** What the video decoder said of the samples. It plays no part in rebuilding the HDR picture. */
    public ColourTags tags() {
        return tags;
    }

    public void setTags(ColourTags value) {
        tags = value;
    }

    public int bytesPerSample() {
        return bitDepth > Byte.SIZE ? 2 : 1;
    }

    public byte[] plane(int plane) {
        return planes[plane];
    }

    public int sample(int plane, int index) {
        byte[] bytes = planes[plane];
        return bitDepth > Byte.SIZE
                ? (bytes[2 * index] & 0xFF) | (bytes[2 * index + 1] & 0xFF) << 8
                : bytes[index] & 0xFF;
    }

    public void setSample(int plane, int index, int value) {
        byte[] bytes = planes[plane];
        if (bitDepth > Byte.SIZE) {
            bytes[2 * index] = (byte) value;
            bytes[2 * index + 1] = (byte) (value >> 8);
        } else {
            bytes[index] = (byte) value;
        }
    }

    /** Copies a row into {@code out} from {@code offset}, rescaled by a shift to {@code bits} bits (at most 15). */
    public void readRow(int plane, int y, int bits, short[] out, int offset) {
        int width = geometry.width(plane);
        if (bitDepth > Byte.SIZE) {
            SampleKernels.CHOSEN.widenWords(planes[plane], 2 * y * width, 16 - bitDepth, 16 - bits, out, offset, width);
        } else {
            SampleKernels.CHOSEN.widenBytes(planes[plane], y * width, bits - Byte.SIZE, out, offset, width);
        }
    }

    /** Lays a plane on that of a picture of the same format, with its corner at this pixel, as far as they overlap. */
    public void copyTo(int plane, int left, int top, YuvPicture target) {
        int x = left >> (plane == 0 ? 0 : geometry.chroma().shiftX());
        int y = top >> (plane == 0 ? 0 : geometry.chroma().shiftY());
        int first = Math.max(x, 0);
        int count = Math.min(x + geometry.width(plane), target.geometry.width(plane)) - first;
        int end = Math.min(y + geometry.height(plane), target.geometry.height(plane));
        for (int row = Math.max(y, 0); count > 0 && row < end; row++) {
            System.arraycopy(
                    planes[plane],
                    ((row - y) * geometry.width(plane) + first - x) * bytesPerSample(),
                    target.planes[plane],
                    (row * target.geometry.width(plane) + first) * bytesPerSample(),
                    count * bytesPerSample());
        }
    }

    /** The CRC-32C of the three planes, which ties a payload to its base picture. */
    public int fingerprint() {
        return Crc32c.of(ByteBuffer.wrap(planes[0]), ByteBuffer.wrap(planes[1]), ByteBuffer.wrap(planes[2]));
    }
}
