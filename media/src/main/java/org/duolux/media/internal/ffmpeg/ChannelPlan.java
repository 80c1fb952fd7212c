package org.duolux.media.internal.ffmpeg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.global.avutil;

/**
 * Shares a track's channels out among AAC tracks, and mixes none. The first track takes those that fit a layout which
 * every player knows, and the rest go in pairs.
 */
final class ChannelPlan {
    static final int SILENT = -1;

    /** FFmpeg's numbers: front left, right and centre, LFE, back left and right, back centre, side left and right. */
    private static final List<List<Integer>> USUAL = List.of(
            List.of(0, 1),
            List.of(0, 1, 2),
            List.of(0, 1, 2, 8),
            List.of(0, 1, 2, 4, 5),
            List.of(0, 1, 2, 3, 4, 5),
            List.of(0, 1, 2, 3, 4, 5, 9, 10));

    private static final List<Integer> MONO = List.of(2);
    private static final int BACK_TO_SIDE = 5;

    /** @param channels FFmpeg's number for each, which is negative where the file does not say */
    record Layout(List<Integer> channels) {
        static Layout of(AVChannelLayout layout) {
            return new Layout(IntStream.range(0, layout.nb_channels())
                    .mapToObj(i -> avutil.av_channel_layout_channel_from_index(layout, i))
                    .toList());
        }

        boolean isLabelled() {
            return channels.stream().allMatch(channel -> channel >= 0 && channel < Long.SIZE);
        }

        long mask() {
            return channels.stream().mapToLong(channel -> 1L << channel).reduce(0, (a, b) -> a | b);
        }
    }

    /** @param sources for each of the layout's channels, its place in the input, or {@link #SILENT} */
    record Track(Layout layout, List<Integer> sources) {}

    private ChannelPlan() {}

    /** Two, six or eight channels with no labels are taken as stereo, 5.1 or 7.1. */
    static List<Track> of(Layout input) {
        int count = input.channels.size();
        List<Integer> labels = input.channels.stream().allMatch(channel -> channel < 0)
                        && Set.of(2, 6, 8).contains(count)
                ? USUAL.stream()
                        .filter(usual -> usual.size() == count)
                        .findFirst()
                        .orElseThrow()
                : input.channels;
        List<Track> tracks = new ArrayList<>();
        List<Integer> rest = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        USUAL.stream()
                .map(usual -> new Track(
                        new Layout(usual),
                        usual.stream()
                                .map(channel -> find(channel, usual, labels))
                                .toList()))
                .max(Comparator.comparingLong(ChannelPlan::heard))
                .filter(track -> heard(track) >= 2)
                .ifPresent(track -> {
                    tracks.add(track);
                    rest.removeAll(track.sources);
                });
        for (int i = 0; i < rest.size(); i += 2) {
            List<Integer> pair = List.copyOf(rest.subList(i, Math.min(i + 2, rest.size())));
            tracks.add(new Track(new Layout(pair.size() == 1 ? MONO : USUAL.get(0)), pair));
        }
        return tracks;
    }

    /** AAC has one name for the surround channels of 5.1, whether they stand at the side or at the back. */
    private static int find(int channel, List<Integer> usual, List<Integer> labels) {
        boolean surround = (channel == 4 || channel == 5) && !usual.contains(channel + BACK_TO_SIDE);
        return labels.indexOf(surround && !labels.contains(channel) ? channel + BACK_TO_SIDE : channel);
    }

    private static long heard(Track track) {
        return track.sources.stream().filter(source -> source != SILENT).count();
    }
}
