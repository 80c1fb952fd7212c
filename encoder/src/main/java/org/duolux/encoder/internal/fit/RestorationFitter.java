package org.duolux.encoder.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.encoder.internal.config.Tool;
import org.duolux.encoder.internal.pipeline.BaseSamples;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.FilterTargets;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.prediction.Debanding;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.prediction.Restoration;
import org.duolux.format.internal.prediction.RestorationFilter;
import org.duolux.format.internal.restoration.ClassedFilter;
import org.duolux.format.internal.restoration.FilterWindow;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Fits the filters and the debanding that bring each decoded base back towards the picture that was coded. */
final class RestorationFitter {
    /** A keyframe takes about as many bytes as this many other pictures. */
    private static final double KEYFRAME_PICTURES = 6;

    /** The pictures over which the size of the base is averaged. */
    private static final double SIZE_MEMORY = 12;

    /** The slope of the way back to HDR is taken over this many bins either way: about as far as noise reaches. */
    private static final int SLOPE_REACH = 48;

    /** In a usual code's worth. The limits keep a few samples from deciding the fit. */
    private static final float LEAST_WORTH = 0.3f;

    private static final float MOST_WORTH = 8;

    private final Set<Tool> tools;
    private final Buffers buffers;
    private final Workers workers;
    private final Visibility visibility;
    private final float[] worthByBin = new float[Planes.CODES];
    private final int keyframeInterval;
    private final boolean classed;
    private final double unitsPerCode;

    private final List<FilterFitter> filterFitters = forPlanes(FilterFitter::new);
    private final List<ClassedFilterFitter> classedFitters;
    private final List<DebandingFitter> debandingFitters;
    private @Nullable ReconstructionFunction measured;
    private double bytesPerPicture;

    RestorationFitter(EncoderSettings settings, Buffers buffers, Workers workers) {
        this.tools = Tool.chosenBy(settings);
        this.buffers = buffers;
        this.workers = workers;
        this.keyframeInterval = settings.keyframeInterval();
        this.visibility = Visibility.of(BaseFormat.lumaFit(settings));
        Arrays.fill(worthByBin, 1);
        this.classed = settings.formatVersion() > 1;
        this.unitsPerCode = Quality.unitsPerCode(settings.layers());

        this.classedFitters =
                forPlanes(plane -> new ClassedFilterFitter(plane, tools.contains(Tool.MOTION), keyframeInterval));
        this.debandingFitters = forPlanes(plane -> new DebandingFitter(plane, buffers, workers));
    }

    /** From now on an error of luma counts by how far this function magnifies it. */
    void weighBy(ReconstructionFunction function) {
        if (function.equals(measured)) {
            return;
        }
        for (int bin = 0; bin < Planes.CODES; bin++) {
            int low = Planes.clamp(bin - SLOPE_REACH);
            int high = Planes.clamp(bin + SLOPE_REACH);
            float rise = Math.abs(visibility.units(function.at(high)) - visibility.units(function.at(low)));
            float worth = (float) (16 * rise / (high - low) / unitsPerCode);
            worthByBin[bin] = Math.min(Math.max(worth, LEAST_WORTH), MOST_WORTH);
        }
        measured = function;
    }

    /** One for each picture of a group, whose bases we coded. */
    List<Restoration> fit(List<Decoded> group) {
        boolean filtered = tools.contains(Tool.FILTER);
        Restoration shared = filtered && classed ? Restoration.NONE.withClassed(fitClassed(group)) : Restoration.NONE;
        List<Restoration> fitted = new ArrayList<>();
        for (Decoded picture : group) {
            Restoration filters = filtered && !classed ? shared.withFilters(fitFilters(picture)) : shared;
            fitted.add(
                    tools.contains(Tool.DEBANDING) ? filters.withDebanding(fitDebanding(picture, filters)) : filters);
        }
        return fitted;
    }

    private List<Debanding> fitDebanding(Decoded picture, Restoration filters) {
        boolean key = picture.coded().packet().key();
        FilterTargets targets = samplesOf(picture).targets();
        List<Boolean> choosing = forPlanes(plane -> debandingFitters.get(plane).advance(key, targets));
        if (choosing.contains(true)) {
            Planes filtered = buffers.planes().take();
            workers.forEachStrip(
                    buffers.geometry().height(),
                    (top, bottom) ->
                            filters.filter(picture.picture(), picture.neighbours(), top, bottom, filtered::plane));
            IntStream.range(0, Geometry.PLANES)
                    .filter(choosing::get)
                    .forEach(plane -> debandingFitters.get(plane).choose(filtered.plane(plane), targets));
            buffers.planes().give(filtered);
        }
        return forPlanes(plane -> debandingFitters.get(plane).chosen());
    }

    private List<RestorationFilter> fitFilters(Decoded picture) {
        double errorPerBit = picture.coded().quality().lambda() / (unitsPerCode * unitsPerCode);
        return forPlanes(plane -> filterFitters
                .get(plane)
                .fit(picture.picture(), samplesOf(picture).targets(), errorPerBit));
    }

    private List<ClassedFilter> fitClassed(List<Decoded> group) {
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            double sum = 0;
            int count = 0;
            for (Decoded picture : group) {
                int samples = samplesOf(picture).targets().positions(plane).length;
                for (int i = 0; i < samples; i += 8, count++) {
                    sum += Math.pow(error(picture, plane, i), 2);
                }
            }
            classedFitters.get(plane).start(sum / Math.max(count, 1), group.size());
        }
        for (Decoded picture : group) {
            gather(picture);
            Packet packet = picture.coded().packet();
            double bytes = packet.data().length / (packet.key() ? Math.min(KEYFRAME_PICTURES, keyframeInterval) : 1);
            bytesPerPicture = bytesPerPicture == 0 ? bytes : bytesPerPicture + (bytes - bytesPerPicture) / SIZE_MEMORY;
        }
        boolean key = group.get(0).coded().packet().key();
        return forPlanes(plane -> classedFitters.get(plane).fit(key, bytesPerPicture));
    }

    private void gather(Decoded picture) {
        var window = new FilterWindow(picture.picture(), picture.neighbours());
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int[] positions = samplesOf(picture).targets().positions(plane);
            int width = picture.picture().geometry().width(plane);
            for (int i = 0; i < positions.length; i++) {
                int error = error(picture, plane, i);
                // A worth taken at either end of the error would favour errors of one sign.
                float worth =
                        plane > 0 ? 1 : worthByBin[samplesOf(picture).targets().values(0)[i] - error / 2];
                classedFitters.get(plane).gather(window, positions[i] % width, positions[i] / width, error, worth);
            }
        }
        classedFitters.forEach(ClassedFilterFitter::endPicture);
    }

    /** How far a target lies above the decoded sample, at 12 bits. */
    private static int error(Decoded decoded, int plane, int i) {
        FilterTargets targets = samplesOf(decoded).targets();
        YuvPicture picture = decoded.picture();
        return targets.values(plane)[i]
                - (picture.sample(plane, targets.positions(plane)[i]) << (Planes.BITS - picture.bitDepth()));
    }

    private static BaseSamples samplesOf(Decoded picture) {
        return Objects.requireNonNull(picture.coded().base());
    }

    private static <T> List<T> forPlanes(IntFunction<T> each) {
        return IntStream.range(0, Geometry.PLANES).mapToObj(each).toList();
    }
}
