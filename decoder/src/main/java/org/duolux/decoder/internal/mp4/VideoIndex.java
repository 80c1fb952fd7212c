package org.duolux.decoder.internal.mp4;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;

/** What the headers of an MP4 file say of its first video track. */
record VideoIndex(Track track, List<Sample> samples, Edit edit, boolean cutShort) {
    /** The fields of a visual sample entry, before its boxes. */
    private static final int SAMPLE_ENTRY_BYTES = 78;

    /** Several times the index of a day of video and sound. */
    private static final int MAX_BOX_BYTES = 256 << 20;

    private static final Rational UNKNOWN_RATE = new Rational(25, 1);

    /** A top-level box: where it starts, where its body starts, and where it ends. */
    private record Extent(String type, long start, long body, long end) {
        Box load(SeekableByteChannel channel) throws IOException {
            if (end - body > MAX_BOX_BYTES) {
                throw UnreadableMp4Exception.damaged();
            }
            return new Box(type, Mp4Demuxer.bytesAt(channel, body, (int) (end - body)));
        }
    }

    static VideoIndex read(SeekableByteChannel channel) throws IOException {
        try {
            return read(channel, extentsOf(channel));
        } catch (BufferUnderflowException e) {
            throw UnreadableMp4Exception.damaged();
        }
    }

    private static VideoIndex read(SeekableByteChannel channel, List<Extent> extents) throws IOException {
        long fileBytes = channel.size();
        Extent header = extents.stream()
                .filter(box -> box.type().equals("moov") && box.end() <= fileBytes)
                .findFirst()
                .orElseThrow(() -> new UnreadableMp4Exception("it is not an MP4 file, or has lost its index"));
        Box movie = header.load(channel);
        Box video = videoOf(movie);
        int id = video.get("tkhd").full().skipTimes(2).signed();
        var list = new SampleList(fileBytes);
        list.addTables(video.get("mdia", "minf", "stbl"));

        boolean fragmented = movie.find("mvex") != null;
        SampleList.Defaults defaults = defaultsOf(movie, id);
        boolean cutShort = false;
        for (Extent extent : fragmented ? extents : List.<Extent>of()) {
            if (extent.end() > fileBytes) {
                cutShort |= extent.type().equals("moof");
            } else if (extent.type().equals("sidx")) {
                cutShort |= extent.end() + indexedBytes(extent.load(channel)) > fileBytes;
            } else if (extent.type().equals("moof")) {
                for (Box fragment : extent.load(channel).all("traf")) {
                    list.addFragment(fragment, extent.start(), id, defaults);
                }
            }
        }

        int ticks = timeScale(video.get("mdia", "mdhd"));
        Edit stated = Edit.of(video.find("edts", "elst"), (double) ticks / timeScale(movie.get("mvhd")));
        Edit edit = fragmented
                ? new Edit(stated.delay(), stated.start(), Long.MAX_VALUE)
                : stated.snappedTo(list.samples());
        return new VideoIndex(
                describe(video, ticks, list.samples(), edit), list.samples(), edit, cutShort || list.isCutShort());
    }

    private static List<Extent> extentsOf(SeekableByteChannel channel) throws IOException {
        List<Extent> extents = new ArrayList<>();
        long size = channel.size();
        for (long at = 0; at >= 0 && at <= size - 2 * Box.HEADER_BYTES; ) {
            ByteBuffer header = Mp4Demuxer.bytesAt(channel, at, 2 * Box.HEADER_BYTES);
            long stated = Integer.toUnsignedLong(header.getInt());
            String type = Box.type(header);
            long length = stated == 1 ? header.getLong() : stated == 0 ? size - at : stated;
            if (length < header.position() || at + length < 0) {
                break;
            }
            if (Set.of("moov", "moof", "sidx").contains(type)) {
                extents.add(new Extent(type, at, at + header.position(), at + length));
            }
            at += length;
        }
        return extents;
    }

    private static Box videoOf(Box movie) throws UnreadableMp4Exception {
        for (Box track : movie.all("trak")) {
            if (Box.type(ByteBuffer.wrap(
                            track.get("mdia", "hdlr").full().skip(Integer.BYTES).rest()))
                    .equals("vide")) {
                return track;
            }
        }
        throw new UnreadableMp4Exception("it has no video track");
    }

    private static SampleList.Defaults defaultsOf(Box movie, int id) throws UnreadableMp4Exception {
        for (Box fragments : movie.all("mvex")) {
            for (Box track : fragments.all("trex")) {
                if (track.full().signed() == id) {
                    return new SampleList.Defaults(track.skip(Integer.BYTES).signed(), track.signed(), track.signed());
                }
            }
        }
        return new SampleList.Defaults(0, 0, 0);
    }

    /** How many bytes a segment index says follow it. */
    private static long indexedBytes(Box index) {
        long bytes = index.full().skip(2 * Integer.BYTES).skipTimes(1).time();
        for (int left = index.signed() & 0xFFFF; left > 0; left--) {
            bytes += index.signed() & Integer.MAX_VALUE;
            index.skip(2 * Integer.BYTES);
        }
        return bytes;
    }

    private static int timeScale(Box header) throws UnreadableMp4Exception {
        int scale = header.full().skipTimes(2).signed();
        if (scale <= 0) {
            throw UnreadableMp4Exception.damaged();
        }
        return scale;
    }

    private static Track describe(Box video, int ticks, List<Sample> samples, Edit edit) throws UnreadableMp4Exception {
        List<Box> entries = video.get("mdia", "minf", "stbl", "stsd")
                .full()
                .skip(Integer.BYTES)
                .children();
        if (entries.isEmpty() || !entries.get(0).type().startsWith("avc")) {
            throw new UnreadableMp4Exception("its video is not H.264");
        }
        Box entry = entries.get(0).skip(SAMPLE_ENTRY_BYTES);
        Box spacing = entry.find("pasp");
        int across = spacing == null ? 1 : spacing.signed();
        int down = spacing == null ? 1 : spacing.signed();
        int[] durations = samples.stream()
                .mapToInt(Sample::duration)
                .filter(each -> each > 0)
                .sorted()
                .toArray();
        return new Track(
                VideoCodec.H264,
                entry.get("avcC").rest(),
                new Rational(1, ticks),
                durations.length == 0 ? UNKNOWN_RATE : new Rational(ticks, durations[durations.length / 2]),
                across > 0 && down > 0 ? new Rational(across, down) : Rational.ONE,
                OptionalLong.of(
                        samples.stream().filter(sample -> !edit.hides(sample)).count()));
    }
}
