package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** Carries every sound track into a movie: as it is where MP4 can hold it, else as AAC. */
final class SoundCarrier implements Carrier {
    private static final Set<Integer> FIT_FOR_MP4 = Set.of(
            avcodec.AV_CODEC_ID_AAC,
            avcodec.AV_CODEC_ID_MP3,
            avcodec.AV_CODEC_ID_AC3,
            avcodec.AV_CODEC_ID_EAC3,
            avcodec.AV_CODEC_ID_OPUS,
            avcodec.AV_CODEC_ID_FLAC,
            avcodec.AV_CODEC_ID_ALAC);

    /** MP3 at lower rates is an extension that MP4 does not have. */
    private static final int LOWEST_MP3_RATE = 16_000;

    /** Sound that outlasts a whole master's pictures by less than this is kept whole. */
    private static final Duration LONGEST_TAIL = Duration.ofMillis(500);

    private final Companions companions;
    private final PartReader reader;
    private final Map<Integer, SoundRoute> routes = new TreeMap<>();
    private final List<String> kept = new ArrayList<>();
    private PartReader.@Nullable Timed next;

    /** Adds the tracks to a movie whose header is still to be written. */
    SoundCarrier(Companions companions, Muxer movie) throws IOException {
        this.companions = companions;
        this.reader = new PartReader(companions.sound(), avutil.AVMEDIA_TYPE_AUDIO);
        try {
            List<SoundSurvey> surveys = reader.tracks().isEmpty() ? List.of() : SoundSurvey.of(companions.sound());
            for (int track = 0; track < Math.min(surveys.size(), reader.tracks().size()); track++) {
                addRoute(track, surveys.get(track), movie);
            }
            next = routes.isEmpty() ? null : read();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    static boolean canCarry(AVStream track) {
        return avcodec.avcodec_find_decoder(track.codecpar().codec_id()) != null;
    }

    private void addRoute(int number, SoundSurvey survey, Muxer movie) throws IOException {
        AVStream track = reader.tracks().get(number);
        String name = reader.container().name();
        String title = "sound track " + (number + 1) + " (" + Ffmpeg.codecName(track) + ")";
        int channels = survey.widest.channels().size();
        if (!canCarry(track) || survey.firstPacket == null || channels == 0 || survey.sampleRate <= 0) {
            notice(title + (canCarry(track) ? " holds nothing for these frames" : " cannot be decoded")
                    + ", so it is left out");
            return;
        }
        String obstacle = obstacle(track, survey, movie.format);
        if (obstacle == null) {
            routes.put(number, new SoundCopier(name, track, survey, movie));
            kept.add(title + ", copied");
            return;
        }
        routes.put(number, new SoundConverter(name, track, survey, movie));
        kept.add(title + ", converted to AAC");
        int parts = ChannelPlan.of(survey.widest).size();
        if (!obstacle.isEmpty()) {
            notice(title + " " + obstacle + ", so it is converted to AAC");
        }
        if (parts > 1) {
            notice("AAC has no layout for the " + channels + " channels of " + title + ", so they go into " + parts
                    + " tracks");
        } else if (channels > 2 && !survey.widest.isLabelled()) {
            notice("the " + channels + " channels of " + title + " have no labels; taking them as " + (channels - 1)
                    + ".1");
        }
    }

    /** Why a track cannot be copied, which is empty if its codec is the reason; or null if it can. */
    private static @Nullable String obstacle(AVStream track, SoundSurvey survey, MovieFormat format) {
        int codec = track.codecpar().codec_id();
        if (!FIT_FOR_MP4.contains(codec) || (format == MovieFormat.MP4_WITH_AAC && codec != avcodec.AV_CODEC_ID_AAC)) {
            return "";
        }
        if (format == MovieFormat.QUICKTIME
                && (codec == avcodec.AV_CODEC_ID_OPUS || codec == avcodec.AV_CODEC_ID_FLAC)) {
            return "cannot go into a QuickTime file";
        }
        if (codec == avcodec.AV_CODEC_ID_MP3 && survey.sampleRate < LOWEST_MP3_RATE) {
            return "has a rate that MP4 does not allow";
        }
        return survey.changes ? "changes its rate or its channels" : survey.hasHole ? "has holes" : null;
    }

    private void notice(String text) {
        companions.notices().accept(reader.container().name() + ": " + text);
    }

    @Override
    public List<String> kept() {
        return kept;
    }

    @Override
    public void writeUntil(Duration time) throws IOException {
        for (; next != null && next.time().compareTo(time) < 0; next = read()) {
            write(next);
        }
    }

    /** The tracks' packets are only roughly in order, so all that lie near the end are looked at. */
    @Override
    public void finish(Duration end) throws IOException {
        List<PartReader.Timed> tail = new ArrayList<>();
        try {
            boolean outlasts = false;
            for (Set<Integer> open = new HashSet<>(routes.keySet()); next != null && !open.isEmpty(); next = read()) {
                if (next.time().compareTo(end) < 0) {
                    write(next);
                } else if (!companions.cut() && next.time().compareTo(end.plus(LONGEST_TAIL)) < 0) {
                    tail.add(new PartReader.Timed(
                            next.track(), avcodec.av_packet_clone(next.packet()), next.time(), next.length()));
                } else {
                    outlasts = true;
                    open.remove(next.track());
                }
            }
            for (PartReader.Timed timed : outlasts ? List.<PartReader.Timed>of() : tail) {
                write(timed);
            }
            if (outlasts && !companions.cut()) {
                notice("its sound goes on after the last frame, and is cut there");
            }
        } finally {
            tail.forEach(timed -> avcodec.av_packet_free(timed.packet()));
        }
        for (SoundRoute route : routes.values()) {
            route.finish();
        }
    }

    private PartReader.@Nullable Timed read() throws IOException {
        PartReader.Timed timed = reader.read();
        while (timed != null
                && (!routes.containsKey(timed.track())
                        || timed.end().plus(SoundSurvey.PRE_ROLL).compareTo(Duration.ZERO) <= 0)) {
            timed = reader.read();
        }
        return timed;
    }

    private void write(PartReader.Timed timed) throws IOException {
        Objects.requireNonNull(routes.get(timed.track())).accept(timed);
    }

    @Override
    public void close() throws IOException {
        routes.values().forEach(SoundRoute::close);
        reader.close();
    }
}
