package org.duolux.format.internal.payload;

import java.nio.ByteBuffer;
import java.util.OptionalInt;
import org.duolux.format.Limits;
import org.duolux.format.internal.entropy.RangeDecoder;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.prediction.ResidualSteps;
import org.duolux.format.internal.prediction.Restoration;
import org.jspecify.annotations.Nullable;

/** Parses payloads in decoding order. After a fault it refuses every payload up to the next keyframe's. */
public final class PayloadReader {
    private final Limits limits;
    private @Nullable StreamState previous;
    private int counter;

    public PayloadReader(Limits limits) {
        this.limits = limits;
    }

    /** Forgets the parameters, after a seek or a picture that came without a payload. */
    public void reset() {
        previous = null;
    }

    public Payload read(byte[] bytes) throws BadPayloadException {
        StreamState before = previous;
        previous = null;
        if (bytes.length > limits.maxPayloadBytes()) {
            throw new BadPayloadException(
                    "the HDR data takes " + bytes.length + " bytes, over the limit of " + limits.maxPayloadBytes());
        }
        Envelope envelope = Envelope.parse(bytes);
        boolean key = envelope.parts().stream().anyMatch(part -> part.type() == PartType.SEQUENCE.code());
        if (!key && (before == null || envelope.counter() != ((counter + 1) & Envelope.COUNTER_MASK))) {
            throw new BadPayloadException("the HDR data depends on an earlier frame's, which is missing or damaged");
        }
        if (key) {
            BadPayloadException.checkRange("a keyframe's counter", envelope.counter(), 0, 0);
        }
        var state = new State(key ? null : before);
        for (Envelope.Part part : envelope.parts()) {
            PartType type = PartType.of(part.type());
            if (type != null && type.version() <= (state.sequence == null ? 1 : state.sequence.version())) {
                state.apply(type, part.body(), limits);
            } else if (part.type() < PartType.FIRST_SKIPPABLE) {
                throw new BadPayloadException(
                        "the HDR data has a part of type " + part.type() + ", which needs a newer decoder");
            }
        }
        // Each keyframe sends the table again. An unchanged one keeps the colours that it has remembered.
        if (before != null && before.model().colour().table().equals(state.table)) {
            state.table = before.model().colour().table();
        }
        Payload payload = state.toPayload(key, envelope.fingerprint());
        previous = payload.parameters();
        counter = envelope.counter();
        return payload;
    }

    /** The parameters as the parts of one payload replace them. */
    private static final class State {
        private @Nullable SequenceHeader sequence;
        private @Nullable Curve reconstruction;
        private @Nullable Curve lumaCurve;

        private @Nullable Curve chromaScale;
        private @Nullable ColourTable table;
        private Restoration restoration = Restoration.NONE;
        private OptionalInt neighbours = OptionalInt.empty();
        private @Nullable ResidualSteps steps;
        private MasterFormat master = MasterFormat.DEFAULT;
        private @Nullable LightLevel light;
        private @Nullable ResidualPacket residual;
        private byte @Nullable [] corrections;

        State(@Nullable StreamState before) {
            if (before != null) {
                sequence = before.sequence();
                reconstruction = before.model().reconstruction().curve();
                lumaCurve = before.model().reconstruction().lumaCurve();

                chromaScale = before.model().colour().chromaScale();
                table = before.model().colour().table();
                restoration = before.model().restoration();
                steps = before.steps();
                master = before.master();
                light = before.light();
            }
        }

        void apply(PartType type, byte[] body, Limits limits) throws BadPayloadException {
            switch (type) {
                case SEQUENCE -> sequence = SequenceHeader.parse(body, limits);
                case RECONSTRUCTION -> reconstruction = curve(body, reconstruction);
                case CHROMA_SCALE -> chromaScale = curve(body, chromaScale);
                case COLOUR_SLICE -> table = ColourTableSyntax.parseSlice(body);
                case COLOUR_ADJUSTMENT ->
                    table = ColourTableSyntax.parseAdjustment(body, required(table, "colour table"));
                case FILTERS -> restoration = restoration.withFilters(FilterSyntax.parse(body, restoration.filters()));
                case RESIDUAL_STEPS -> steps = ResidualStepsSyntax.parse(body, steps);
                case RESIDUAL_PACKET -> residual = ResidualPacket.parse(body);
                case CORRECTIONS -> corrections = body;
                case DEBANDING -> restoration = restoration.withDebanding(DebandingSyntax.parse(body));
                case LUMA_OFFSETS -> table = ColourTableSyntax.parseOffsets(body, required(table, "colour table"));
                case LUMA_CURVE -> lumaCurve = curve(body, lumaCurve);
                case CLASSED_FILTERS ->
                    restoration = restoration.withClassed(ClassedFilterSyntax.parse(body, restoration.classed()));
                case NEIGHBOURS -> {
                    BadPayloadException.checkRange(
                            "the length of the neighbours' fingerprint", body.length, Integer.BYTES, Integer.BYTES);
                    neighbours = OptionalInt.of(ByteBuffer.wrap(body).getInt());
                }
                case MASTER_FORMAT -> master = MasterFormat.parse(body);
                case LIGHT_LEVEL -> light = LightLevel.parse(body);
            }
        }

        Payload toPayload(boolean key, int fingerprint) throws BadPayloadException {
            if (residual != null) {
                required(steps, "steps for its residual");
            }
            var colour =
                    new CrossChannelPredictor(required(chromaScale, "chroma scale"), required(table, "colour table"));
            var model = new PredictionModel(
                    restoration,
                    colour,
                    new ReconstructionFunction(required(reconstruction, "reconstruction function"), lumaCurve));
            return new Payload(
                    key,
                    fingerprint,
                    new StreamState(required(sequence, "sequence header"), model, steps, master, light),
                    residual,
                    corrections,
                    neighbours);
        }

        private static Curve curve(byte[] body, @Nullable Curve before) throws BadPayloadException {
            return CurveSyntax.read(new RangeDecoder(body), before, Curve.MAX_VALUE);
        }

        private static <T> T required(@Nullable T value, String name) throws BadPayloadException {
            if (value == null) {
                throw new BadPayloadException("the HDR data is malformed: it has no " + name);
            }
            return value;
        }
    }
}
