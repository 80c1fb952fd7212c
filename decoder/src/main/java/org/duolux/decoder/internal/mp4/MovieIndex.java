package org.duolux.decoder.internal.mp4;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.duolux.decoder.internal.engine.SoundFormat;
import org.jspecify.annotations.Nullable;

/** Walks the top level of an MP4 file, and lists the samples of its default video track and of its sound. */
final class MovieIndex {
    final Mp4Track video;
    final List<Mp4Track> sounds = new ArrayList<>();
    final List<SoundFormat> soundFormats = new ArrayList<>();
    private final SeekableByteChannel channel;
    private final InputStream in;
    private final long fileBytes;
    private final boolean fragmented;
    private @Nullable TopBox waiting;
    private long nextBox;
    private boolean cutShort;

    /** Reads up to the end of the {@code moov} box. */
    MovieIndex(SeekableByteChannel channel, boolean withSound) throws IOException {
        this.channel = channel;
        this.in = Channels.newInputStream(channel);
        this.fileBytes = channel.size();
        TopBox header = nextHeader();
        while (header != null && !header.type().equals("moov")) {
            header = nextHeader();
        }
        Box movie = header == null || header.end() > fileBytes ? null : header.load(in);
        if (movie == null) {
            throw new UnreadableMp4Exception("it is not an MP4 file, or has lost its index");
        }
        List<Box> videos = tracksOf(movie, Mp4Track.VIDEO);
        if (videos.isEmpty()) {
            throw new UnreadableMp4Exception("it has no video track");
        }
        this.fragmented = movie.find("mvex") != null;
        this.video = new Mp4Track(movie, firstEnabled(videos), fileBytes);
        if (withSound) {
            for (Box track : tracksOf(movie, Mp4Track.SOUND)) {
                soundFormats.add(SoundEntry.describe(track));
                sounds.add(new Mp4Track(movie, track, fileBytes));
            }
        }
        if (fragmented) {
            passDataHeader();
        }
    }

    private static Box firstEnabled(List<Box> tracks) throws UnreadableMp4Exception {
        for (Box track : tracks) {
            if (track.get("tkhd").full().has(1)) {
                return track;
            }
        }
        return tracks.get(0);
    }

    private static List<Box> tracksOf(Box movie, String kind) throws UnreadableMp4Exception {
        List<Box> tracks = new ArrayList<>();
        for (Box track : movie.all("trak")) {
            if (Mp4Track.kindOf(track).equals(kind)) {
                tracks.add(track);
            }
        }
        return tracks;
    }

    /** Lists the samples of the next fragment. False if there is none. */
    boolean addFragment() throws IOException {
        for (TopBox header = fragmented ? nextHeader() : null; header != null; header = nextHeader()) {
            if (header.type().equals("sidx")) {
                Box index = header.end() > fileBytes ? null : header.load(in);
                cutShort |= index != null && header.indexedEnd(index) > fileBytes;
            } else if (header.type().equals("moof")) {
                Box fragment = header.end() > fileBytes ? null : header.load(in);
                if (fragment == null) {
                    cutShort = true;
                    return false;
                }
                video.addFragment(fragment, header.start());
                for (Mp4Track sound : sounds) {
                    sound.addFragment(fragment, header.start());
                }
                passDataHeader();
                return true;
            }
        }
        return false;
    }

    /** A stream cannot come back for the header of the box that holds the samples, once they have been read. */
    private void passDataHeader() throws IOException {
        TopBox header = nextHeader();
        while (header != null && !Set.of("mdat", "moof", "sidx").contains(header.type())) {
            header = nextHeader();
        }
        waiting = header == null || header.type().equals("mdat") ? null : header;
    }

    /** Leaves the channel at the box's body. */
    private @Nullable TopBox nextHeader() throws IOException {
        TopBox passed = waiting;
        if (passed != null) {
            waiting = null;
            channel.position(passed.body());
            return passed;
        }
        if (nextBox >= fileBytes) {
            return null;
        }
        channel.position(nextBox);
        TopBox header = TopBox.read(in, nextBox, fileBytes);
        nextBox = header == null ? fileBytes : header.end();
        return header;
    }

    /** Whether the file ends before something that it lists. */
    boolean isCutShort() {
        return cutShort || video.isCutShort() || sounds.stream().anyMatch(Mp4Track::isCutShort);
    }

    byte[] bytesOf(Sample sample) throws IOException {
        channel.position(sample.position());
        byte[] bytes = TopBox.readUpTo(in, sample.size());
        if (bytes.length < sample.size()) {
            throw new EOFException("the file is cut short");
        }
        return bytes;
    }
}
