package org.duolux.jobs.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.colour.ColourNames;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.TransferFunction;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.ffmpeg.Carriers;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.input.DuoluxMasterSource;
import org.duolux.media.internal.input.Masters;
import org.duolux.media.internal.input.Videos;
import org.duolux.media.internal.video.VideoProperties;

/**
 * What an encode would make of a master, from its headers and its first frame.
 *
 * @param colour its tags in words, where it is a video
 * @param kept what would go into an MP4 file besides the pictures
 * @param notices what would be assumed, converted or left out
 * @param refusal why it would be refused, if it would
 */
public record MasterSurvey(
        MasterInfo info, Optional<String> colour, List<String> kept, List<String> notices, Optional<String> refusal) {
    public static boolean isDuolux(String input) throws IOException {
        return !Masters.areStills(input) && !Masters.isPipe(input) && DuoluxMasterSource.recognises(Path.of(input));
    }

    public static MasterSurvey of(Master master) throws IOException {
        String input = master.name();
        List<String> notices = new ArrayList<>();
        var monitor = new Monitor(Monitor.noticesTo(text -> notices.add(text.replace(input + ": ", ""))));
        InputOptions options = InputOptions.of(master, Limits.DEFAULT, Workers.NONE, monitor);
        Optional<String> refusal = Optional.empty();
        MasterInfo info;
        Duration start = Duration.ZERO;
        try (MasterSource source = Masters.open(input, options)) {
            info = source.info();
            MasterFrame first = source.read();
            start = first == null ? start : first.time();
        } catch (InvalidMediaException e) {
            if (Masters.isPipe(input)) {
                throw e;
            }
            // If only its colour is in the way, the rest of it can still be told.
            refusal = Optional.of(e.reason());
            Master told = master.transfer(TransferFunction.LINEAR).matrix(Master.Matrix.BT709);
            try (MasterSource source = Masters.open(
                    input,
                    InputOptions.of(told, Limits.DEFAULT, Workers.NONE, monitor).withNotices(text -> {}))) {
                info = source.info();
            }
        }
        List<String> kept = new ArrayList<>(Carriers.keptOf(
                Companions.of(info.origin(), null, monitor::notice).startingAt(start), info.frameRate()));
        info.origin().display().ifPresent(display -> kept.add("the mastering display"));
        return new MasterSurvey(info, colourOf(input, options), kept, notices, refusal);
    }

    private static Optional<String> colourOf(String input, InputOptions options) throws IOException {
        if (Masters.areStills(input) || Masters.isPipe(input)) {
            return Optional.empty();
        }
        VideoProperties video = Videos.describe(Path.of(input), options);
        ColourTags tags = video.tags();
        return Optional.of(video.bitDepth() + "-bit " + video.geometry().chroma() + ", "
                + (tags.fullRange() ? "full" : "limited") + " range, transfer " + ColourNames.transfer(tags.transfer())
                + ", primaries " + ColourNames.primaries(tags.primaries()) + ", matrix "
                + ColourNames.matrix(tags.matrix()));
    }
}
