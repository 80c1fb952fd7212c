package org.duolux.media.internal.exr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.Scratch;
import org.duolux.media.internal.image.still.Zlib;

/**
 * DWAA and DWAB. Rules share the channels among three schemes, and a chunk holds their data in four sections: the
 * deflated channels, the AC and the DC coefficients of the lossy ones, and the run-length coded ones.
 */
final class DwaDecompressor implements Decompressor {
    private static final int VERSION_WITH_RULES = 2;
    private static final int AC_HUFFMAN = 0;
    private static final int AC_DEFLATE = 1;
    private static final String DAMAGED = "a DWA chunk's sizes do not fit its pixels";

    private final Zlib zlib = new Zlib();
    private final ZipDecompressor zip = new ZipDecompressor();
    private final HuffmanDecoder huffman = new HuffmanDecoder();
    private final Scratch planar = new Scratch();
    private final Scratch inflated = new Scratch();
    private final Scratch expanded = new Scratch();

    /** The eleven numbers that start a chunk. */
    private record Header(
            long version,
            long plainBytes,
            long deflatedBytes,
            long acBytes,
            long dcBytes,
            long deflatedRunBytes,
            long runBytes,
            long expandedRunBytes,
            long acCount,
            long dcCount,
            long acMethod) {
        static Header read(ByteBuffer packed) {
            long[] n = new long[11];
            Arrays.setAll(n, i -> packed.getLong());
            return new Header(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8], n[9], n[10]);
        }
    }

    @Override
    public void decompress(ByteBuffer packed, Block block, byte[] samples) throws BadImageException {
        Header header = Header.read(packed);
        BadImageException.require(
                header.version >= 0
                        && header.version <= VERSION_WITH_RULES
                        && (header.acMethod == AC_HUFFMAN || header.acMethod == AC_DEFLATE),
                "a DWA chunk is of an unknown version");
        List<DwaRule> stated = header.version == VERSION_WITH_RULES ? DwaRule.readAll(packed) : DwaRule.LEGACY;
        List<DwaRule> rules = block.channels().stream()
                .map(channel -> DwaRule.forChannel(channel, stated))
                .toList();
        ByteBuffer deflated = LittleEndian.take(packed, header.deflatedBytes);
        ByteBuffer ac = LittleEndian.take(packed, header.acBytes);
        ByteBuffer dc = LittleEndian.take(packed, header.dcBytes);
        ByteBuffer runs = LittleEndian.take(packed, header.deflatedRunBytes);

        byte[] planes = planar.bytes((int) block.bytes());
        readDeflated(deflated, block, channelsIn(DwaRule.Scheme.DEFLATE, rules), planes);
        readRuns(runs, header, block, channelsIn(DwaRule.Scheme.RLE, rules), planes);
        readLossy(ac, dc, header, block, lossyGroups(block, rules), planes);
        block.interleave(planes, samples);
    }

    private void readDeflated(ByteBuffer section, Block block, List<Integer> channels, byte[] planes)
            throws BadImageException {
        if (!block.wantsAny(channels)) {
            return;
        }
        int size = channels.stream().mapToInt(block::planeBytes).sum();
        ByteBuffer plain = ByteBuffer.wrap(inflated.bytes(size));
        if (size > 0) {
            zlib.inflate(section, plain.array(), size);
        }
        int[] starts = block.planeStarts();
        channels.forEach(channel -> plain.get(planes, starts[channel], block.planeBytes(channel)));
    }

    /** Each channel is split into byte planes, the lowest first, before its runs are coded and deflated. */
    private void readRuns(ByteBuffer section, Header header, Block block, List<Integer> channels, byte[] planes)
            throws BadImageException {
        int size = channels.stream().mapToInt(block::planeBytes).sum();
        if (!block.wantsAny(channels) || size == 0) {
            return;
        }
        BadImageException.require(header.runBytes > 0 && header.runBytes <= 2L * size, DAMAGED);
        int runBytes = (int) header.runBytes;
        byte[] runs = inflated.bytes(runBytes);
        zlib.inflate(section, runs, runBytes);
        byte[] split = expanded.bytes(size);
        RleDecompressor.expand(ByteBuffer.wrap(runs, 0, runBytes), split, size);
        int[] starts = block.planeStarts();
        int from = 0;
        for (int channel : channels) {
            int step = block.type(channel).bytes();
            for (int first = starts[channel]; first < starts[channel] + step; first++) {
                for (int to = first; to < starts[channel + 1]; to += step) {
                    planes[to] = split[from++];
                }
            }
        }
    }

    private void readLossy(
            ByteBuffer acSection,
            ByteBuffer dcSection,
            Header header,
            Block block,
            List<List<Integer>> groups,
            byte[] planes)
            throws BadImageException {
        long squares = groups.stream()
                .mapToLong(group -> (long) group.size() * DwaDct.squares(block, group.get(0)))
                .sum();
        BadImageException.require(
                header.dcCount == squares
                        && header.acCount >= squares
                        && header.acCount <= Math.min(squares * DwaDct.COEFFICIENTS, Integer.MAX_VALUE / 4),
                DAMAGED);
        if (squares == 0) {
            return;
        }
        int acCount = (int) header.acCount;
        char[] ac = inflated.words(acCount);
        if (header.acMethod == AC_HUFFMAN) {
            huffman.decode(acSection, ac, acCount);
        } else {
            byte[] bytes = inflated.bytes(acCount * Short.BYTES);
            zlib.inflate(acSection, bytes, acCount * Short.BYTES);
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer().get(ac, 0, acCount);
        }
        byte[] dc = expanded.bytes((int) squares * Short.BYTES);
        zip.unzip(dcSection, dc, (int) squares * Short.BYTES);
        var dct = new DwaDct(block, dc, CharBuffer.wrap(ac, 0, acCount), planes);
        for (List<Integer> group : groups) {
            dct.decode(group);
        }
    }

    /** The RGB triples in the order of their layers' names, and then each lossy channel that is in none. */
    private static List<List<Integer>> lossyGroups(Block block, List<DwaRule> rules) {
        List<Integer> lossy = new ArrayList<>(channelsIn(DwaRule.Scheme.DCT, rules));
        Map<String, Map<Integer, Integer>> coloursByLayer = new TreeMap<>();
        for (int channel : lossy) {
            if (rules.get(channel).colourIndex() != DwaRule.ALONE) {
                coloursByLayer
                        .computeIfAbsent(block.channels().get(channel).layer(), layer -> new TreeMap<>())
                        .put(rules.get(channel).colourIndex(), channel);
            }
        }
        List<List<Integer>> groups = new ArrayList<>();
        for (Map<Integer, Integer> colours : coloursByLayer.values()) {
            List<Integer> triple = List.copyOf(colours.values());
            Channel red = block.channels().get(triple.get(0));
            if (triple.size() == Raster.CHANNELS
                    && triple.stream().map(block.channels()::get).allMatch(red::isSampledLike)) {
                groups.add(triple);
                lossy.removeAll(triple);
            }
        }
        lossy.forEach(channel -> groups.add(List.of(channel)));
        return groups;
    }

    private static List<Integer> channelsIn(DwaRule.Scheme scheme, List<DwaRule> rules) {
        return IntStream.range(0, rules.size())
                .filter(channel -> rules.get(channel).scheme() == scheme)
                .boxed()
                .toList();
    }
}
