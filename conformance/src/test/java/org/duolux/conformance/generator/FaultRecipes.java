package org.duolux.conformance.generator;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.entropy.RangeEncoder;
import org.duolux.format.internal.payload.PayloadWriter;

/**
 * Streams that must be refused. Each has one fault, as near to the limit as it can be, between sound groups of
 * pictures. A vector's name starts with "refuse-" and the name of its fault.
 */
final class FaultRecipes {
    static final int KEY = 2;
    private static final int LATER = 3;
    private static final int FRAMES = 6;
    private static final int[] NONE = {};

    interface Fault {
        void apply(Craft craft) throws IOException;
    }

    private FaultRecipes() {}

    static List<Recipe> all() {
        return Stream.of(envelopes(), headers(), curves(), tables(), pictures())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Recipe> envelopes() {
        Unit.Carrier nothing = (framing, unit, payload) -> unit;
        return List.of(
                refuse("no-payload", "An access unit has no payload.", craft -> craft.at(LATER).carrier = nothing),
                refuse(
                        "no-payload-at-all",
                        "Plain video.",
                        craft -> IntStream.range(0, FRAMES).forEach(i -> craft.at(i).carrier = nothing)),
                refuse(
                        "crc",
                        "One bit of a CRC is flipped.",
                        craft -> craft.at(LATER).serializer = envelope -> {
                            byte[] bytes = AccessUnits.drain(PayloadWriter.seal(envelope));
                            bytes[bytes.length - 1] ^= 1;
                            return bytes;
                        }),
                refuse(
                        "crc-short",
                        "A payload of eight bytes, the last four a right CRC.",
                        craft -> craft.at(LATER).serializer = envelope -> Unit.sealed(Parts.bytes(1, 0, 0, 0))),
                withParts("part-order", "Types fall.", Parts.bytes(9, 0, 6, 0)),
                withParts("part-order-repeated", "A skippable type comes twice.", Parts.bytes(140, 0, 140, 0)),
                withParts("part-length", "A part runs one byte into the CRC.", Parts.bytes(140, 2, 0)),
                withParts("part-length-absent", "The CRC follows a type.", Parts.bytes(140)),
                withParts(
                        "part-length-huge",
                        "A length of 2^32, which is 0 in 32 bits.",
                        Parts.bytes(140),
                        CarriageRecipes.length(1L << 32, 5)),
                withParts(
                        "part-length-six-bytes",
                        "A length of six bytes.",
                        Parts.bytes(140),
                        CarriageRecipes.length(0, 6)),
                withPart("unknown-part", "The first unknown type that may not be skipped.", 10, new byte[0]),
                withPart("unknown-part-0", "Type 0.", 0, new byte[0]),
                withPart("unknown-part-127", "The last unknown type that may not be skipped.", 127, new byte[0]),
                refuse("counter", "The counter skips one.", craft -> craft.at(LATER).counterJump = 1),
                refuse("counter-of-key", "A key payload's counter is 1.", craft -> craft.at(KEY).counterJump = 1),
                refuse(
                        "broken-chain",
                        "No payload is a key payload.",
                        craft -> IntStream.range(0, FRAMES)
                                .forEach(i -> craft.at(i).parts.remove(1))));
    }

    private static List<Recipe> headers() {
        return List.of(
                withHeader("version", "Version 2.", Parts.bytes(2, 0, 32, 0, 16, 64)),
                withHeader("header", "A header of seven bytes.", Parts.bytes(1, 0, 32, 0, 16, 64, 0)),
                withHeader("header-empty", "A header of no bytes.", new byte[0]),
                withHeader("header-width", "A width of 0.", Parts.header(0, 16, 64)),
                withHeader("header-height", "A height of 0.", Parts.header(32, 0, 64)),
                withHeader("header-layers", "Three layers.", Parts.header(32, 16, 128)),
                refuse(
                        "missing-part-2",
                        "A key payload has no reconstruction function.",
                        craft -> craft.at(KEY).parts.remove(2)),
                refuse(
                        "missing-part-3",
                        "A key payload has no chroma scale.",
                        craft -> craft.at(KEY).parts.remove(3)),
                refuse(
                        "missing-part-4",
                        "A key payload has no colour slice.",
                        craft -> craft.at(KEY).parts.remove(4)),
                refuse("missing-part-7", "A residual whose only steps came before the key payload.", craft -> {
                    craft.at(0).put(7, craft.dice.curve(7, 12, false, false));
                    craft.run(LATER, 1, 0);
                }));
    }

    private static List<Recipe> curves() {
        return List.of(
                withPart(
                        "curve-spacing",
                        "Knots 8 codes apart.",
                        2,
                        Parts.curve(new RangeEncoder(), 3, false, false, new int[513])),
                withPart(
                        "curve-spacing-wide",
                        "Knots 8192 codes apart.",
                        2,
                        Parts.curve(new RangeEncoder(), 13, false, false, 0)),
                refuse(
                        "curve-reference",
                        "A relative curve in a key payload.",
                        craft -> craft.at(KEY).put(2, Parts.curve(new RangeEncoder(), 12, true, false, 0, 0))),
                withPart(
                        "curve-knot",
                        "A knot of 32768.",
                        2,
                        Parts.curve(new RangeEncoder(), 12, false, false, 0, 32_768)),
                withPart(
                        "curve-knot-negative",
                        "A knot of -1.",
                        3,
                        Parts.curve(new RangeEncoder(), 12, false, false, -1, 0)),
                refuse("curve-knot-step", "A luma step of 1024.", craft -> {
                    var out = new RangeEncoder();
                    out.putBits(0, 20);
                    craft.at(LATER).put(7, Parts.curve(out, 12, false, false, 0, 1024));
                }));
    }

    private static List<Recipe> tables() {
        int[] axis = {0, 4096};
        int[] flat = {2048, 2048, 2048, 2048};
        return List.of(
                withPart(
                        "colour-axis",
                        "Two nodes in one place.",
                        4,
                        Parts.slice(new int[] {9, 9}, axis, 0, flat, flat, flat)),
                withPart(
                        "colour-axis-high",
                        "A node at 4097.",
                        4,
                        Parts.slice(axis, new int[] {0, 4097}, 0, flat, flat, flat)),
                withPart(
                        "colour-axis-negative",
                        "A node at -1.",
                        4,
                        Parts.slice(new int[] {-1, 4096}, axis, 0, flat, flat, flat)),
                withPart("colour-node", "A slice holds -1.", 4, Parts.slice(axis, axis, 0, flat, flat, new int[] {
                    0, 0, 0, -1
                })),
                withPart(
                        "colour-node-high",
                        "A slice holds 8192.",
                        4,
                        Parts.slice(axis, axis, 0, new int[] {0, 0, 0, 8192}, flat, flat)),
                withLastNode("colour-node-adjusted", 8192),
                withLastNode("colour-node-adjusted-negative", -1),
                withPart("filter-threshold", "A threshold of 256.", 6, Parts.filters(new int[] {256}, NONE, NONE)),
                withPart(
                        "filter-threshold-negative",
                        "A threshold of -1.",
                        6,
                        Parts.filters(NONE, new int[] {-1}, NONE)),
                withPart(
                        "filter-weight",
                        "A weight of 32768 in a filter that is off.",
                        6,
                        Parts.filters(NONE, NONE, new int[] {0, 32_768})),
                withPart(
                        "filter-weight-negative",
                        "A weight of -32769.",
                        6,
                        Parts.filters(new int[] {0, -32_769}, NONE, NONE)),
                withPart(
                        "filter-gain",
                        "Weights whose sum is 32640.",
                        6,
                        Parts.filters(new int[] {255, 1, -3, 0, 4}, NONE, NONE)));
    }

    private static List<Recipe> pictures() {
        return List.of(
                refuse(
                        "fingerprint",
                        "One bit of a fingerprint is flipped. The next picture is sound.",
                        craft -> craft.at(LATER).fingerprint ^= 1),
                withHeader("base-format", "The header is one column wider than the base.", Parts.header(33, 16, 64)),
                withHeader(
                        "base-format-height", "The header is one row higher than the base.", Parts.header(32, 17, 64)),
                withHeader("base-format-huge", "The header claims 65535x65535.", Parts.header(65_535, 65_535, 64)),
                withHeader(
                        "base-format-chroma", "The header says 4:4:4 of a 4:2:0 base.", Parts.header(32, 16, 64 | 24)),
                withResidual(
                        "residual-packet",
                        "A packet with no data.",
                        craft -> craft.at(LATER).put(8, Parts.packet(true, 0, 0, new byte[0]))),
                withResidual(
                        "residual-packet-offset",
                        "An offset of 33.",
                        craft -> craft.run(LATER, residual(32), place -> 33)),
                withResidual(
                        "no-residual",
                        "A run's only picture belongs outside it.",
                        craft -> craft.run(LATER, residual(32), place -> 1)),
                withResidual("no-residual-no-start", "A packet that is in no run.", craft -> flip(craft, 0, 128)),
                withResidual(
                        "residual-fingerprint",
                        "One bit of a residual's fingerprint is flipped.",
                        craft -> flip(craft, 4, 1)),
                withResidual(
                        "residual-format",
                        "The residual is wider than the base.",
                        craft -> craft.run(LATER, residual(34), place -> 0)));
    }

    private static Recipe withLastNode(String name, int value) {
        int[] axis = {0, 4096};
        int[] zeros = new int[9 * 4];
        int[] changes = zeros.clone();
        changes[changes.length - 1] = value;
        return refuse(
                name,
                "An adjustment makes " + value + ".",
                craft -> craft.at(LATER)
                        .put(4, Parts.slice(axis, axis, 0, new int[4], new int[4], new int[4]))
                        .put(5, Parts.adjustment(2, 0, zeros, changes, zeros)));
    }

    /** Adds a sound run of one picture, and then flips a bit of its part. */
    private static void flip(Craft craft, int index, int bit) throws IOException {
        craft.run(LATER, residual(32), place -> 0);
        craft.at(LATER).parts.get(8)[index] ^= (byte) bit;
    }

    private static Chart residual(int width) throws IOException {
        return Chart.encode(Craft.core(width, 16), 1, index -> false, 0, 31);
    }

    private static Recipe withResidual(String name, String description, Fault fault) {
        return refuse(name, description, craft -> {
            craft.at(KEY).put(7, craft.dice.curve(7, 12, false, false));
            fault.apply(craft);
        });
    }

    private static Recipe withHeader(String name, String description, byte[] header) {
        return refuse(name, description, craft -> craft.at(KEY).put(1, header));
    }

    private static Recipe withPart(String name, String description, int type, byte[] body) {
        return refuse(name, description, craft -> craft.at(LATER).put(type, body));
    }

    private static Recipe withParts(String name, String description, byte[]... parts) {
        return refuse(
                name,
                description,
                craft -> craft.at(LATER).serializer =
                        envelope -> Unit.sealed(Unit.unsealed(envelope), Parts.join(parts)));
    }

    static Recipe refuse(String name, String description, Fault fault) {
        return Recipe.mp4("refuse-" + name, description, file -> {
            IntPredicate key = index -> index == 0 || index == KEY || index == FRAMES - 1;
            var craft = new Craft(Chart.encode(Craft.core(32, 16), FRAMES, key, 0, 30), 30);
            IntStream.range(0, FRAMES).filter(key).forEach(craft::key);
            fault.apply(craft);
            craft.write(file);
        });
    }
}
