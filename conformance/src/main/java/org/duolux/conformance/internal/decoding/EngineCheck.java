package org.duolux.conformance.internal.decoding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.duolux.conformance.internal.report.Verdict;
import org.duolux.conformance.internal.vector.Manifest;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.internal.DecodeOptions;
import org.duolux.decoder.internal.DecodedFrame;
import org.duolux.decoder.internal.StreamDecoder;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.support.Kernels;
import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.jspecify.annotations.Nullable;

/** Our decoder, on one of its engines. After a fault it must be exact again where the manifest is. */
public final class EngineCheck implements DecoderCheck {
    private static final String FFMPEG = "ffmpeg";
    private static final String JCODEC = "jcodec";

    private final ReaderSettings settings;
    private final String engine;

    /** A frame, or else why it was refused. */
    private record Attempt(@Nullable Stages frame, String refusal) {}

    /** @param settings those of a reader that does not conceal */
    public EngineCheck(ReaderSettings settings) {
        this.engine = settings.engine().orElse(FFMPEG);
        this.settings = settings.withEngine(engine);
    }

    @Override
    public String subject() {
        return "the " + engine + " engine; kernels: " + Kernels.description();
    }

    public ReaderSettings readerSettings() {
        return settings;
    }

    /** The verdict on a stream that this engine makes no claim to read. */
    public Optional<Verdict> skip(String profile, String fileName) {
        return engine.equals(JCODEC) && !(profile.equals(Manifest.CORE) && fileName.endsWith(".mp4"))
                ? Optional.of(Verdict.skip("this engine reads only the core profile in MP4"))
                : Optional.empty();
    }

    @Override
    public Verdict check(Manifest manifest, Path stream) throws IOException {
        Optional<Verdict> skip = skip(manifest.profile(), manifest.stream());
        if (skip.isPresent()) {
            return skip.get();
        }
        List<Attempt> attempts;
        try {
            attempts = decode(stream, manifest.frames().size());
        } catch (IOException | RuntimeException e) {
            return Verdict.fail("the decoder failed: " + e);
        }
        int refused = 0;
        for (int index = 0; index < Math.min(attempts.size(), manifest.frames().size()); index++) {
            Manifest.Frame expected = manifest.frames().get(index);
            String fault = fault(expected, attempts.get(index));
            if (fault != null) {
                Stages frame = attempts.get(index).frame();
                ProbabilityMap map = frame == null ? null : map(manifest, stream, index, frame.result());
                return new Verdict(Verdict.Status.FAIL, "frame " + index + ": " + fault, map);
            }
            refused += expected.exact() == null ? 1 : 0;
        }
        if (attempts.size() != manifest.frames().size()) {
            return Verdict.fail("the stream has " + manifest.frames().size() + " frames, and the decoder gave "
                    + (attempts.size() < manifest.frames().size() ? attempts.size() : "more"));
        }
        return Verdict.pass((attempts.size() - refused) + " exact" + (refused > 0 ? ", " + refused + " refused" : ""));
    }

    /** The map of a wrong frame. The right picture is known only by its digest, so FFmpeg's engine must give it. */
    static @Nullable ProbabilityMap map(Manifest manifest, Path stream, int index, byte[] wrong) {
        List<Attempt> attempts;
        try {
            attempts = new EngineCheck(ReaderSettings.DEFAULT).decode(stream, index + 1);
        } catch (IOException takenByTheDecoderUnderTest) {
            return null;
        }
        Stages right = index < attempts.size() ? attempts.get(index).frame() : null;
        return right != null
                        && right.digests().equals(manifest.frames().get(index).exact())
                        && right.result().length == wrong.length
                ? right.visibleDifferences(wrong)
                : null;
    }

    private static @Nullable String fault(Manifest.Frame expected, Attempt attempt) {
        Manifest.Exact exact = expected.exact();
        Stages frame = attempt.frame();
        if (frame == null) {
            return exact == null ? null : "refused: " + attempt.refusal();
        }
        if (exact == null) {
            return "given as exact, though it must be refused (" + expected.refused() + ")";
        }
        Manifest.Exact got = frame.digests();
        if (!got.geometry().equals(exact.geometry())) {
            return "it is " + got.geometry() + ", not " + exact.geometry();
        }
        if (!got.base().equals(exact.base())) {
            return "the base differs";
        }
        if (!got.prediction().equals(exact.prediction())) {
            return "the prediction differs";
        }
        return got.result().equals(exact.result()) ? null : "the final planes differ";
    }

    /** Reads at most one frame more than expected. A file that will not open has every frame refused. */
    private List<Attempt> decode(Path stream, int expected) throws IOException {
        List<Attempt> attempts = new ArrayList<>();
        var options =
                new DecodeOptions(settings.engine(), settings.threads(), settings.limits(), settings.concealment());
        try (StreamDecoder decoder = StreamDecoder.open(Files.newByteChannel(stream), stream.toString(), options)) {
            while (attempts.size() <= expected) {
                try {
                    DecodedFrame frame = decoder.read();
                    if (frame == null) {
                        break;
                    }
                    attempts.add(new Attempt(Stages.of(frame), ""));
                    frame.release().run();
                } catch (InvalidMediaException e) {
                    attempts.add(new Attempt(null, e.reason()));
                }
            }
        } catch (InvalidMediaException e) {
            return Collections.nCopies(expected, new Attempt(null, e.reason()));
        }
        return attempts;
    }
}
