package org.duolux.media.internal.ffmpeg;

import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Keyframe;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.SoundFormat;
import org.duolux.decoder.internal.engine.SoundUnit;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.media.internal.video.ParameterSets;
import org.jspecify.annotations.Nullable;

/** Reads the H.264, HEVC or AV1 track of an MP4, MOV, MKV or MPEG-TS file. */
final class FfmpegDemuxer implements Demuxer {
    private final Container container;
    private final VideoStream video;
    private final Track track;
    private final SoundStreams sound;
    private @Nullable List<Keyframe> keyframes;
    private @Nullable Packet sought;
    private long firstTime = avutil.AV_NOPTS_VALUE;

    FfmpegDemuxer(Container container, @Nullable Consumer<SoundUnit> soundSink) throws IOException {
        if (!container.isIndexed() && !container.is("matroska")) {
            container.probeStreams();
        }
        this.container = container;
        this.video = new VideoStream(container);
        AVCodecParameters codec = video.stream().codecpar();
        VideoCodec known = Ffmpeg.knownCodec(video.stream())
                .orElseThrow(() -> new InvalidMediaException(
                        container.name(),
                        "it is " + Ffmpeg.codecName(video.stream())
                                + " video; expected a Duolux file, which is H.264, HEVC or AV1"));
        this.track = new Track(
                known,
                Ffmpeg.bytes(codec.extradata(), codec.extradata_size()),
                video.timeBase(),
                video.frameRate(),
                video.pixelAspect(),
                video.frameCount(),
                new ColourTags(
                        codec.color_primaries(),
                        codec.color_trc(),
                        codec.color_space(),
                        codec.color_range() == avutil.AVCOL_RANGE_JPEG),
                SideData.statedLight(codec));
        this.sound = new SoundStreams(container, video, soundSink);
    }

    @Override
    public Track track() {
        return track;
    }

    @Override
    public List<SoundFormat> sounds() {
        return sound.formats();
    }

    @Override
    public Optional<Duration> duration(long startTime) {
        return video.duration(startTime);
    }

    @Override
    public @Nullable Packet read() throws IOException {
        Packet next = sought;
        sought = null;
        if (next != null) {
            return next;
        }
        try {
            AVPacket packet = video.read();
            return packet == null ? null : copy(packet);
        } finally {
            sound.deliver();
        }
    }

    @Override
    public List<Keyframe> keyframes() throws IOException {
        if (keyframes == null) {
            keyframes = container.isIndexed() ? listed() : scanned();
        }
        return keyframes;
    }

    @Override
    public void seek(Keyframe keyframe) throws IOException {
        sought = null;
        // Containers seek by time, each a little differently, so the packet is recognised by its position. Each miss
        // starts from further back.
        List<Keyframe> all = keyframes();
        int index = all.indexOf(keyframe);
        for (int from : startsFor(all, index)) {
            sound.forget();
            if (from == 0 && container.isIndexed()) {
                container.rewind();
            } else {
                moveNear(all.get(from), from > index);
            }
            AVPacket packet = video.read();
            while (packet != null && packet.pos() < keyframe.position()) {
                packet = video.read();
            }
            if (packet != null && packet.pos() == keyframe.position()) {
                sought = copy(packet);
                sound.deliver();
                return;
            }
        }
        throw new InvalidMediaException(
                container.name(), keyframe.framesBefore(), "the container cannot seek to this keyframe");
    }

    /** The keyframes from which to look for one. With sound they are early enough to pass all of its own. */
    private int[] startsFor(List<Keyframe> all, int index) {
        if (sounds().isEmpty()) {
            return new int[] {Math.min(index + 1, all.size() - 1), index, Math.max(index - 1, 0), 0};
        }
        long latest = all.get(index).time() - Ticks.of(SOUND_LEAD, track.timeBase());
        int from = index;
        while (from > 0 && all.get(from).time() > latest) {
            from--;
        }
        return new int[] {from, Math.max(from - 1, 0), 0};
    }

    private void moveNear(Keyframe keyframe, boolean justBefore) {
        container.seek(video.stream(), keyframe.time() - (justBefore ? 1 : 0), keyframe.position());
    }

    private List<Keyframe> listed() {
        List<Keyframe> found = new ArrayList<>();
        long shown = 0;
        for (int i = 0; i < video.indexSize(); i++) {
            AVIndexEntry entry = video.entry(i);
            if ((entry.flags() & AVIndexEntry.AVINDEX_KEYFRAME) != 0) {
                found.add(new Keyframe(shown, entry.timestamp(), entry.pos()));
            }
            shown += VideoStream.isHidden(entry) ? 0 : 1;
        }
        return found;
    }

    private List<Keyframe> scanned() throws IOException {
        moveNear(new Keyframe(0, firstTime == avutil.AV_NOPTS_VALUE ? 0 : firstTime, 0), false);
        List<Keyframe> found = new ArrayList<>();
        long shown = 0;
        try {
            for (AVPacket packet = video.read(); packet != null; packet = video.read()) {
                if ((packet.flags() & avcodec.AV_PKT_FLAG_KEY) != 0) {
                    found.add(new Keyframe(shown, packet.pts(), packet.pos()));
                }
                shown++;
                sound.forget();
            }
        } catch (EOFException cutShort) {
            // What is there can still be sought; reading reports the cut when it gets that far.
            return found;
        }
        return found;
    }

    /** A track has one configuration, so the parameter sets of any other sample description go into the packets. */
    private byte[] described(AVPacket packet) throws InvalidMediaException {
        byte[] data = Ffmpeg.bytes(packet.data(), packet.size());
        boolean starts = (packet.flags() & avcodec.AV_PKT_FLAG_KEY) != 0
                || Ffmpeg.sideData(packet, avcodec.AV_PKT_DATA_NEW_EXTRADATA).length > 0;
        if (!starts || video.description().length == 0) {
            return data;
        }
        if (!Framing.of(track.codec(), video.description()).equals(track.framing())) {
            throw new InvalidMediaException(
                    container.name(), "its sample descriptions frame their packets differently");
        }
        return new ParameterSets(track.codec(), video.description()).addedTo(track.framing(), data);
    }

    private Packet copy(AVPacket packet) throws InvalidMediaException {
        if (packet.pts() == avutil.AV_NOPTS_VALUE) {
            throw new InvalidMediaException(
                    container.name(), "its frames have no time stamps; expected an MP4, MKV or MPEG-TS file");
        }
        firstTime = firstTime == avutil.AV_NOPTS_VALUE ? packet.pts() : firstTime;
        return new Packet(
                described(packet),
                packet.pts(),
                packet.dts(),
                packet.duration(),
                (packet.flags() & avcodec.AV_PKT_FLAG_KEY) != 0,
                (packet.flags() & avcodec.AV_PKT_FLAG_DISCARD) != 0);
    }

    @Override
    public void close() throws IOException {
        container.close();
    }
}
