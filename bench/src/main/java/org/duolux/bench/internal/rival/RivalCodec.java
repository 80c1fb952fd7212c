package org.duolux.bench.internal.rival;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.duolux.bench.internal.clip.MasterClips;
import org.duolux.bench.internal.rd.Codec;
import org.duolux.bench.internal.rd.Input;
import org.duolux.bench.internal.stream.Bundle;
import org.duolux.bench.internal.stream.Coder;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.MasterInfo;

/**
 * A rival on one of our encoders.
 *
 * @param offset added to the rate factor of a second stream
 */
public record RivalCodec(Rival rival, Coder coder, int offset, List<Double> crfs, Workers workers) implements Codec {
    @Override
    public String name() {
        String split = offset == 0 ? "" : String.format(Locale.ROOT, " %+d", offset);
        return rival.key() + split + " on " + coder.profile().library() + coder.presetSuffix();
    }

    @Override
    public String description() {
        return rival.title() + "; " + coder.describe();
    }

    @Override
    public Coded encode(Input input, double crf, Path folder) throws IOException {
        MasterInfo info = input.info();
        var written = new Bundle(folder, coder, info.frameRate(), workers);
        rival.scheme(coder.codec())
                .encode(Source.of(input.master(), info, workers), new Scheme.Rates(crf, offset), written);
        return new Coded(
                written.bytes(),
                written.bytes(Scheme.BASE),
                () -> MasterClips.master(
                                // The decoder starts afresh, so that it can know only what is in the files.
                                rival.scheme(coder.codec())
                                        .decode(new Bundle(folder, coder, info.frameRate(), workers))
                                        .map(light -> light.toFrame(Primaries.BT2020)),
                                info)
                        .open());
    }
}
