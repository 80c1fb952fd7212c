package org.duolux.tone.internal.coherency;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.duolux.format.LinearFrame;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Monitor;
import org.duolux.tone.ToneMapping;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.operator.VideoOperator;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.shot.ShotFinder;

/**
 * Scales an operator's frames so that each is as much darker than the brightest of its shot as it was in the scene
 * (Boitard 2014, chapter 4), or does the same for each zone of luminance (chapter 5).
 */
public final class BrightnessCoherency {
    /** ζ: the least scale, which keeps dark frames from vanishing. */
    private static final double FLOOR = 0.1;

    private final List<ZoneScales> frames = new ArrayList<>();

    private BrightnessCoherency() {}

    /** The first pass: reads {@code source} through and maps it with {@code operator}. */
    public static BrightnessCoherency survey(
            MasterSource source, VideoOperator operator, ToneMapping.Coherency form, Workers workers, Monitor monitor)
            throws IOException {
        var coherency = new BrightnessCoherency();
        var shots = new ShotFinder(source.info(), workers);
        List<FrameLevels> shot = new ArrayList<>();
        source.forEach(monitor, "survey", (index, frame) -> {
            boolean cut = shots.isCut(frame.picture());
            if (cut) {
                coherency.addShot(shot, form);
                shot.clear();
            }
            var mapped = new Scene(operator.map(frame.picture(), cut), workers);
            shot.add(new FrameLevels(new Scene(frame.picture(), workers).stops(), mapped.nits()));
        });
        coherency.addShot(shot, form);
        return coherency;
    }

    static double scale(FrameLevels.Keys keys, FrameLevels.Keys anchor) {
        return FLOOR + (1 - FLOOR) * Math.pow(2, keys.scene() - anchor.scene() + anchor.mapped() - keys.mapped());
    }

    private void addShot(List<FrameLevels> shot, ToneMapping.Coherency form) {
        if (shot.isEmpty()) {
            return;
        }
        int[] bounds = form == ToneMapping.Coherency.ZONAL ? VideoZones.bounds(shot) : new int[] {0, FrameLevels.BINS};
        int zones = bounds.length - 1;
        FrameLevels.Keys anchor = shot.stream()
                .flatMap(frame ->
                        IntStream.range(0, zones).mapToObj(zone -> frame.keys(bounds[zone], bounds[zone + 1])))
                .filter(Objects::nonNull)
                .max(Comparator.comparingDouble(FrameLevels.Keys::scene))
                .orElseThrow();
        for (FrameLevels frame : shot) {
            double[] scales = new double[zones];
            Arrays.setAll(scales, zone -> scale(nearestKeys(frame, bounds, zone), anchor));
            frames.add(new ZoneScales(bounds, scales));
        }
    }

    /** A zone that is empty in a frame still blends with its neighbours, so it takes their keys. */
    private static FrameLevels.Keys nearestKeys(FrameLevels frame, int[] bounds, int zone) {
        FrameLevels.Keys keys = null;
        for (int reach = 0; keys == null; reach++) {
            keys = frame.keys(bounds[Math.max(zone - reach, 0)], bounds[Math.min(zone + 1 + reach, bounds.length - 1)]);
        }
        return keys;
    }

    /** The second pass: {@code operator}, newly started, with its frames scaled. */
    public VideoOperator over(VideoOperator operator, Workers workers) {
        Iterator<ZoneScales> remaining = frames.iterator();
        return (master, cut) -> {
            if (!remaining.hasNext()) {
                throw new UncheckedIOException(new IOException("the input grew between the two passes of --coherency"));
            }
            ZoneScales scales = remaining.next();
            FloatPlane factors = new Scene(master, workers).through(nits -> scales.at(Stops.exact(nits)));
            LinearFrame display = LinearFrame.copyOf(operator.map(master, cut));
            for (float[] channel : List.of(display.red(), display.green(), display.blue())) {
                for (int i = 0; i < channel.length; i++) {
                    channel[i] *= factors.at(i);
                }
            }
            return display;
        };
    }
}
