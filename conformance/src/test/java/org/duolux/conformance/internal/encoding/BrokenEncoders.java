package org.duolux.conformance.internal.encoding;

import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.payload.BadPayloadException;
import org.duolux.format.internal.payload.Payload;
import org.duolux.format.internal.payload.PayloadReader;
import org.duolux.format.internal.payload.PayloadWriter;
import org.duolux.format.internal.payload.StreamState;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.video.CodedFormat;

/** Our encoder, each time with one fault put in. The files stay valid streams, so only the limits can catch them. */
final class BrokenEncoders {
    /** About 9 % in luminance. */
    private static final int JUMP_CODES = 16;

    private BrokenEncoders() {}

    static EncoderCheck.Encoder residualDropped(EncoderCheck.Encoder encoder) {
        return rewriting(
                encoder,
                (payload, frame) -> new Payload(
                        payload.key(), payload.fingerprint(), payload.parameters(), null, payload.corrections()));
    }

    /** Every other frame is rebuilt through a higher curve. */
    static EncoderCheck.Encoder toneCurveJumping(EncoderCheck.Encoder encoder) {
        return rewriting(encoder, (payload, frame) -> {
            StreamState state = payload.parameters();
            ReconstructionFunction sound = state.model().reconstruction();
            Curve last = Objects.requireNonNullElse(sound.lumaCurve(), sound.curve());
            Curve higher = Curve.sampling(
                    last.spacingBits(), code -> last.knot(code >> last.spacingBits()) + frame % 2 * JUMP_CODES);
            var jumped = sound.lumaCurve() == null
                    ? new ReconstructionFunction(higher)
                    : new ReconstructionFunction(sound.curve(), higher);
            var changed = new StreamState(
                    state.sequence(), state.model().with(jumped), state.steps(), state.master(), state.light());
            return new Payload(
                    payload.key(), payload.fingerprint(), changed, payload.residual(), payload.corrections());
        });
    }

    /** Red and blue change places, and luminance is kept. */
    static EncoderCheck.Encoder chromaSwapped(EncoderCheck.Encoder encoder) {
        return misreading(encoder, rgb -> {
            double before = 0.2627 * rgb[0] + 0.678 * rgb[1] + 0.0593 * rgb[2];
            double gain = before / (0.2627 * rgb[2] + 0.678 * rgb[1] + 0.0593 * rgb[0]);
            return new double[] {gain * rgb[2], gain * rgb[1], gain * rgb[0]};
        });
    }

    /** A master in units of 100 cd/m² is read as if in units of 203. */
    static EncoderCheck.Encoder wrongNits(EncoderCheck.Encoder encoder) {
        return misreading(
                encoder, rgb -> DoubleStream.of(rgb).map(nits -> nits * 2.03).toArray());
    }

    /** Every other block of 4x4 pixels comes out a third too bright. */
    static EncoderCheck.Encoder blocking(EncoderCheck.Encoder encoder) {
        return (master, settings, file) -> encoder.encode(
                changed(
                        master,
                        (rgb, odd) -> DoubleStream.of(rgb)
                                .map(nits -> odd ? nits * 4 / 3 : nits)
                                .toArray()),
                settings,
                file);
    }

    private static EncoderCheck.Encoder misreading(EncoderCheck.Encoder encoder, UnaryOperator<double[]> change) {
        return (master, settings, file) ->
                encoder.encode(changed(master, (rgb, odd) -> change.apply(rgb)), settings, file);
    }

    private static List<LinearFrame> changed(List<LinearFrame> master, BiFunction<double[], Boolean, double[]> change) {
        List<LinearFrame> frames = master.stream().map(LinearFrame::copyOf).toList();
        for (LinearFrame frame : frames) {
            for (int i = 0; i < frame.red().length; i++) {
                boolean oddBlock = (i % frame.width() / 4 + i / frame.width() / 4) % 2 == 1;
                double[] rgb = change.apply(new double[] {frame.red()[i], frame.green()[i], frame.blue()[i]}, oddBlock);
                frame.red()[i] = (float) rgb[0];
                frame.green()[i] = (float) rgb[1];
                frame.blue()[i] = (float) rgb[2];
            }
        }
        return frames;
    }

    private static EncoderCheck.Encoder rewriting(
            EncoderCheck.Encoder encoder, BiFunction<Payload, Long, Payload> change) {
        return (master, settings, file) -> {
            encoder.encode(master, settings, file);
            try (PendingFile pending = PendingFile.create(file, true)) {
                try (Demuxer in = new FfmpegEngine().demux(Files.newByteChannel(file), file.toString())) {
                    rewrite(
                            in,
                            new Geometry(master.get(0).width(), master.get(0).height(), ChromaLayout.LEFT),
                            pending,
                            change);
                } catch (BadPayloadException e) {
                    throw new IOException(e);
                }
                pending.commit();
            }
        };
    }

    private static void rewrite(Demuxer in, Geometry size, PendingFile file, BiFunction<Payload, Long, Payload> change)
            throws IOException, BadPayloadException {
        Track track = in.track();
        var format = new CodedFormat(track.codec(), size, 8, ColourTags.NONE, track.frameRate(), Rational.ONE);
        var video = new MovieWriter.Video(
                format, track.configuration(), track.timeBase().denominator(), Orientation.UPRIGHT);
        var reader = new PayloadReader(Limits.DEFAULT);
        var writer = new PayloadWriter();
        try (MovieWriter out = MovieWriter.create(file, MovieFormat.MP4, video, Companions.NONE, null)) {
            for (Packet packet = in.read(); packet != null; packet = in.read()) {
                Payload payload = reader.read(PayloadCarriage.extract(track.framing(), packet.data()));
                ByteBuf changed = writer.write(change.apply(payload, packet.showTime() / packet.duration()));
                out.write(packet, AccessUnits.withPayload(track.framing(), packet.data(), changed));
            }
            out.finish();
        }
    }
}
