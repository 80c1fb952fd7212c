package org.duolux.jobs.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.Limits;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.input.Videos;
import org.duolux.media.internal.video.LeakyBucket;
import org.duolux.media.internal.video.Level;
import org.duolux.media.internal.video.ParameterSets;
import org.duolux.media.internal.video.UnitSizes;

/**
 * Checks a file's video against a peak rate, a buffer and a level. Its packets are counted whole, with the HDR data,
 * and the buffer starts full.
 */
public record DeliveryCheck(OptionalLong maxRate, OptionalLong bufferSize, Optional<String> level) {
    public DeliveryCheck {
        if (bufferSize.isPresent() && maxRate.isEmpty() && level.isEmpty()) {
            throw new UsageException("--bufsize needs --maxrate or --level");
        }
    }

    /** A sentence for each limit that the file breaks. */
    public List<String> faultsIn(Path file) throws IOException {
        if (maxRate.isEmpty() && level.isEmpty()) {
            return List.of();
        }
        try (Demuxer demuxer = FfmpegEngine.demux(file)) {
            Track track = demuxer.track();
            var sets = new ParameterSets(track.codec(), track.configuration());
            // Only MP4 and Matroska have a record that states the profile and the level.
            List<Level> levels = sets.isRecord() ? Level.of(track.codec(), sets.profile()) : Level.of(track.codec());
            Optional<Level> wanted = level.map(name -> UsageException.checking(() -> Level.named(name, levels)));
            List<String> faults = new ArrayList<>();
            if (wanted.isPresent()) {
                Geometry size = Videos.describeStored(file, Limits.DEFAULT).geometry();
                if (!wanted.get().allows(size.width(), size.height(), track.frameRate())) {
                    faults.add("level " + wanted.get() + " does not allow " + size.width() + "x" + size.height()
                            + " at " + track.frameRate() + " frames a second");
                }
                if (sets.isRecord() && sets.level() > wanted.get().code()) {
                    faults.add("it states a level above " + wanted.get());
                }
            }
            LeakyBucket buffer = LeakyBucket.of(maxRate, bufferSize, wanted.map(Level::buffer));
            buffer.follow(units(demuxer), 1)
                    .emptyAt()
                    .ifPresent(frame -> faults.add("frame " + frame + ": it empties " + buffer));
            return faults;
        }
    }

    private static UnitSizes units(Demuxer demuxer) throws IOException {
        var units = new UnitSizes();
        double tick = demuxer.track().timeBase().doubleValue();
        try {
            for (Packet packet = demuxer.read(); packet != null; packet = demuxer.read()) {
                units.add(
                        packet.decodeTime() * tick,
                        packet.showTime() * tick,
                        packet.duration() * tick,
                        packet.data().length);
            }
            return units;
        } catch (EOFException cutShort) {
            // Decoding reports it, with the frame.
            return units;
        }
    }
}
