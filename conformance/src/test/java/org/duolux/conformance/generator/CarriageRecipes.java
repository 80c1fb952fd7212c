package org.duolux.conformance.generator;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.ChromaLayout;

/**
 * Vectors for what surrounds the parts: groups of pictures, SEI messages, lengths, and parts that this version does not
 * know.
 */
final class CarriageRecipes {
    private static final byte[] OURS = HexFormat.of().parseHex("6f1c9d5283b74e5a9a41d2c7e08b35f4");
    private static final byte[] ALMOST_OURS = HexFormat.of().parseHex("6f1c9d5283b74e5a9a41d2c7e08b35f5");

    /** Says that decoding is exact from here (H.264 D.1.8). x264's own is dropped along with its banner. */
    private static final byte[] RECOVERY_POINT = Parts.bytes(6, 1, 0xC4);

    private CarriageRecipes() {}

    static List<Recipe> all() {
        String messages =
                "Payloads cut into pieces, some empty, that share NAL units with each other and with foreign messages.";
        return List.of(
                Recipe.mp4("sei-h264", messages, file -> messages(file, VideoCodec.H264)),
                Recipe.mp4("sei-hevc", messages, file -> messages(file, VideoCodec.HEVC)),
                Recipe.mp4(
                        "skippable-parts",
                        "Unknown parts to skip: empty, full of zeros, and over 64 KiB.",
                        CarriageRecipes::skippable),
                Recipe.mp4("long-lengths", "Lengths written in one to five bytes.", CarriageRecipes::lengths),
                Recipe.mp4(
                        "open-gop",
                        "Keyframes that are not IDR pictures, each with B pictures "
                                + "that are decoded after it and shown before it.",
                        CarriageRecipes::openGroups));
    }

    /** The leading pictures take the new key payload's state, although they are shown before its picture. */
    private static void openGroups(Path file) throws IOException {
        Map<String, String> open = Map.of("open-gop", "1", "keyint", "6", "min-keyint", "1", "direct", "spatial");
        Chart chart = Chart.encode(Craft.core(Craft.WIDTH, Craft.HEIGHT), 16, index -> false, 2, 23, open);
        var craft = new Craft(chart, 23);
        for (int unit = 0; unit < chart.pictures().size(); unit++) {
            if (chart.pictures().get(unit).key()) {
                Unit key = craft.key(unit);
                if (unit > 0) {
                    byte[] marked = Parts.join(nal(VideoCodec.H264, RECOVERY_POINT), key.packet.data());
                    key.packet = key.packet.withData(marked);
                }
            } else if (unit % 2 == 1) {
                craft.at(unit).put(2, craft.dice.curve(2, 9, false, false));
            }
        }
        craft.write(file);
    }

    private static void skippable(Path file) throws IOException {
        Craft craft = Craft.of(Craft.core(32, 16), 4, 20);
        byte[] noise = new byte[70_000];
        craft.dice.random.nextBytes(noise);
        craft.at(0)
                .put(130, Parts.bytes(0, 0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 3, 0, 0, 3, 3, 0, 0))
                .put(255, new byte[0]);
        craft.at(1).put(9, craft.corrections(3, 1, 1, 1)).put(200, noise);
        craft.at(2).put(131, new byte[127]).put(132, new byte[128]);
        craft.write(file);
    }

    private static void lengths(Path file) throws IOException {
        Craft craft = Craft.of(Craft.core(32, 16), 6, 21);
        for (int bytes = 1; bytes <= 5; bytes++) {
            byte[] body = craft.dice.curve(2, 10, false, false);
            byte[] part = Parts.join(Parts.bytes(2), length(body.length, bytes), body);
            craft.at(bytes).serializer = envelope -> Unit.sealed(Unit.unsealed(envelope), part);
        }
        craft.write(file);
    }

    /** A length in a given number of bytes, however few it needs. */
    static byte[] length(long length, int bytes) {
        return Parts.bytes(IntStream.range(0, bytes)
                .map(i -> (int) (length >> 7 * i & 127) | (i < bytes - 1 ? 128 : 0))
                .toArray());
    }

    private static void messages(Path file, VideoCodec codec) throws IOException {
        Craft craft = Craft.of(Chart.format(codec, 64, 16, ChromaLayout.LEFT, 8), 3, 22);
        byte[] decoy = message(5, ALMOST_OURS, Parts.bytes(1, 2, 3));
        // Neither standard assigns this type, and both tell a decoder to ignore it. It takes two bytes.
        byte[] reserved = message(300, OURS, Parts.bytes(4, 5));
        craft.at(0).carrier = (framing, unit, payload) -> Parts.join(
                nal(codec, decoy, piece(payload, 0, 1), piece(payload, 1, 1)),
                nal(codec, reserved),
                nal(
                        codec,
                        piece(payload, 1, payload.length - 2),
                        reserved,
                        piece(payload, payload.length - 2, payload.length)),
                unit);
        // With the UUID, the first piece is 255 bytes, the least whose size takes two.
        craft.at(1).put(140, new byte[300]).carrier = (framing, unit, payload) -> Parts.join(
                nal(codec, piece(payload, 0, 239)), nal(codec, piece(payload, 239, payload.length), decoy), unit);
        craft.write(file);
    }

    private static byte[] piece(byte[] payload, int from, int to) {
        return message(5, OURS, Arrays.copyOfRange(payload, from, to));
    }

    private static byte[] message(int type, byte[] uuid, byte[] data) {
        var out = new ByteArrayOutputStream();
        for (int count : new int[] {type, uuid.length + data.length}) {
            IntStream.range(0, count / 255).forEach(i -> out.write(255));
            out.write(count % 255);
        }
        return Parts.join(out.toByteArray(), uuid, data);
    }

    private static byte[] nal(VideoCodec codec, byte[]... messages) {
        var out = new ByteArrayOutputStream();
        out.writeBytes(codec == VideoCodec.H264 ? Parts.bytes(0, 0, 0, 1, 6) : Parts.bytes(0, 0, 0, 1, 78, 1));
        int zeros = 0;
        for (byte next : Parts.join(Parts.join(messages), Parts.bytes(128))) {
            if (zeros == 2 && (next & 255) <= 3) {
                out.write(3);
                zeros = 0;
            }
            out.write(next);
            zeros = next == 0 ? zeros + 1 : 0;
        }
        return out.toByteArray();
    }
}
