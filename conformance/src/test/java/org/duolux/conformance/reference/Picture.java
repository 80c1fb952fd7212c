package org.duolux.conformance.reference;

import java.io.ByteArrayOutputStream;
import java.util.List;

/** Three planes of one depth. */
public record Picture(int depth, List<Grid> planes) {
    public Grid plane(int index) {
        return planes.get(index);
    }

    /** Each plane row by row; a sample of over 8 bits is two bytes, low first. */
    public byte[] bytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Grid plane : planes) {
            for (int sample : plane.samples()) {
                out.write(sample);
                if (depth > 8) {
                    out.write(sample >> 8);
                }
            }
        }
        return out.toByteArray();
    }

    int fingerprint() {
        byte[] bytes = bytes();
        return Parcel.crc32c(bytes, bytes.length);
    }
}
