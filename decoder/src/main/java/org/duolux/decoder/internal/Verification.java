package org.duolux.decoder.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;

/**
 * The result of decoding a whole file and checking every frame.
 *
 * @param frames how many there are, sound or not
 * @param damage in order; empty if the file is sound
 */
public record Verification(long frames, List<Damage> damage) {
    /** A run of frames that cannot be decoded exactly, and what is wrong with the first of them. */
    public record Damage(long first, long last, String reason) {
        @Override
        public String toString() {
            return "frame " + first + ": " + reason + (last > first ? " (not exact through frame " + last + ")" : "");
        }
    }

    /**
     * Decodes a whole file.
     *
     * @param options they must conceal, or the first fault would end the reading
     * @param progress is told how many frames there are, and gives what to run after each
     */
    public static Verification of(Path file, DecodeOptions options, Function<OptionalLong, Runnable> progress)
            throws IOException {
        try (StreamDecoder decoder = StreamDecoder.open(Files.newByteChannel(file), file.toString(), options)) {
            return of(decoder, progress.apply(decoder.track().frameCount()));
        }
    }

    private static Verification of(StreamDecoder decoder, Runnable progress) throws IOException {
        Deque<Damage> damage = new ArrayDeque<>();
        for (DecodedFrame frame = decoder.read(); frame != null; frame = decoder.read()) {
            if (frame.fault() != null) {
                Damage run = !damage.isEmpty() && damage.getLast().last == frame.index() - 1
                        ? damage.removeLast()
                        : new Damage(frame.index(), frame.index(), frame.fault());
                damage.add(new Damage(run.first, frame.index(), run.reason));
            }
            frame.release().run();
            progress.run();
        }
        long frames = decoder.nextIndex();
        if (decoder.isCutShort()) {
            damage.add(new Damage(frames, frames, StreamDecoder.CUT_SHORT));
        }
        return new Verification(frames, List.copyOf(damage));
    }
}
