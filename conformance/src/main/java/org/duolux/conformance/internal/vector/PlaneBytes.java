package org.duolux.conformance.internal.vector;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.util.encoders.Hex;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;

/** The form in which planes are digested and exchanged: L, u', v', row by row, two bytes a sample, low first. */
public final class PlaneBytes {
    private PlaneBytes() {}

    public static int size(Geometry geometry) {
        return Short.BYTES * (geometry.samples(0) + geometry.samples(1) + geometry.samples(2));
    }

    /** The top left of the planes, without their padding. */
    public static byte[] of(Planes planes, Geometry shown) {
        byte[] bytes = new byte[size(shown)];
        ShortBuffer out = samples(bytes);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            for (int y = 0; y < shown.height(plane); y++) {
                out.put(planes.plane(plane), y * planes.geometry().width(plane), shown.width(plane));
            }
        }
        return bytes;
    }

    /** Samples of over 12 bits, which only a faulty decoder gives, are clipped. */
    public static Planes toPlanes(byte[] bytes, Geometry geometry) {
        var planes = new Planes(geometry);
        ShortBuffer in = samples(bytes);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            for (int i = 0; i < geometry.samples(plane); i++) {
                planes.plane(plane)[i] = (short) Planes.clamp(Short.toUnsignedInt(in.get()));
            }
        }
        return planes;
    }

    /** The SHA-256 of the pieces, joined, in hexadecimal. */
    public static String digest(byte[]... pieces) {
        var digest = new SHA256Digest();
        for (byte[] piece : pieces) {
            digest.update(piece, 0, piece.length);
        }
        byte[] result = new byte[digest.getDigestSize()];
        digest.doFinal(result, 0);
        return Hex.toHexString(result);
    }

    private static ShortBuffer samples(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    }
}
