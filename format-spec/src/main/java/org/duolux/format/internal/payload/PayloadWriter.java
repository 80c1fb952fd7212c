package org.duolux.format.internal.payload;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.ResidualSteps;
import org.duolux.format.internal.prediction.Restoration;
import org.duolux.format.internal.prediction.RestorationFilter;
import org.duolux.format.internal.restoration.ClassedFilter;
import org.duolux.format.internal.support.Crc32c;
import org.jspecify.annotations.Nullable;

/** Turns payloads into bytes, in decoding order, leaving out each parameter that has not changed. */
public final class PayloadWriter {
    private final KeyNotes notes;
    private @Nullable StreamState previous;
    private int counter;
    private long written;

    public PayloadWriter() {
        this(KeyNotes.NONE);
    }

    /** @param notes those of the first payload */
    public PayloadWriter(KeyNotes notes) {
        this.notes = notes;
    }

    /** The caller releases the buffer, which holds views of the payload's own arrays. */
    public ByteBuf write(Payload payload) {
        StreamState now = payload.parameters();
        StreamState before = payload.key() ? null : Objects.requireNonNull(previous, "a stream starts with a keyframe");
        List<Envelope.Part> parts = new ArrayList<>();
        if (before == null) {
            counter = 0;
            parts.add(new Envelope.Part(PartType.SEQUENCE, now.sequence().toBytes()));
        }
        addModel(parts, now.model(), before == null ? null : before.model());
        ResidualSteps steps = before == null ? null : before.steps();
        if (now.steps() != null && !now.steps().equals(steps)) {
            parts.add(new Envelope.Part(PartType.RESIDUAL_STEPS, ResidualStepsSyntax.toBytes(now.steps(), steps)));
            steps = now.steps();
        }
        if (payload.residual() != null) {
            parts.add(new Envelope.Part(
                    PartType.RESIDUAL_PACKET, payload.residual().toBytes()));
        }
        if (payload.corrections() != null) {
            parts.add(new Envelope.Part(PartType.CORRECTIONS, payload.corrections()));
        }
        addSecondVersion(parts, now.model(), before == null ? null : before.model());
        payload.neighbours()
                .ifPresent(fingerprint -> parts.add(new Envelope.Part(
                        PartType.NEIGHBOURS,
                        ByteBuffer.allocate(Integer.BYTES).putInt(fingerprint).array())));
        if (!now.master().equals(before == null ? MasterFormat.DEFAULT : before.master())) {
            parts.add(new Envelope.Part(PartType.MASTER_FORMAT, now.master().toBytes()));
        }
        if (now.light() != null && (before == null || !now.light().equals(before.light()))) {
            parts.add(new Envelope.Part(PartType.LIGHT_LEVEL, now.light().toBytes()));
        }
        if (payload.key()) {
            parts.addAll(notes.parts(written));
        }
        written++;
        previous = new StreamState(now.sequence(), now.model(), steps, now.master(), now.light());
        return seal(new Envelope(counter++ & Envelope.COUNTER_MASK, payload.fingerprint(), parts));
    }

    /** The inverse of {@link Envelope#parse}. */
    public static ByteBuf seal(Envelope envelope) {
        CompositeByteBuf out =
                AccessUnits.POOL.compositeHeapBuffer(2 * envelope.parts().size() + 2);
        out.addComponent(
                true,
                AccessUnits.POOL.heapBuffer().writeByte(envelope.counter()).writeInt(envelope.fingerprint()));
        for (Envelope.Part part : envelope.parts()) {
            ByteBuf head = AccessUnits.POOL.heapBuffer().writeByte(part.type());
            out.addComponents(
                    true, AccessUnits.writeLength(head, part.body().length), Unpooled.wrappedBuffer(part.body()));
        }
        return out.addComponent(true, Unpooled.copyInt(Crc32c.of(out.nioBuffers())));
    }

    private static void addModel(List<Envelope.Part> parts, PredictionModel now, @Nullable PredictionModel before) {
        addCurve(
                parts,
                PartType.RECONSTRUCTION,
                now.reconstruction().curve(),
                before == null ? null : before.reconstruction().curve());
        addCurve(
                parts,
                PartType.CHROMA_SCALE,
                now.colour().chromaScale(),
                before == null ? null : before.colour().chromaScale());
        ColourTable table = now.colour().table();
        ColourTable reference = before == null ? null : before.colour().table();
        if (reference == null || replacesSlice(table, reference)) {
            parts.add(new Envelope.Part(PartType.COLOUR_SLICE, ColourTableSyntax.sliceToBytes(table)));
            reference = table.unadjusted();
        }
        if (!table.hasValuesOf(reference)) {
            parts.add(new Envelope.Part(
                    PartType.COLOUR_ADJUSTMENT, ColourTableSyntax.adjustmentToBytes(table, reference)));
        }
        List<RestorationFilter> filters = restorationOf(before).filters();
        if (!now.restoration().filters().equals(filters)) {
            parts.add(new Envelope.Part(
                    PartType.FILTERS, FilterSyntax.toBytes(now.restoration().filters(), filters)));
        }
    }

    /** Only a new slice drops the offsets. */
    private static boolean replacesSlice(ColourTable table, ColourTable reference) {
        return !table.hasSliceOf(reference) || (!table.hasOffsets() && reference.hasOffsets());
    }

    private static void addSecondVersion(
            List<Envelope.Part> parts, PredictionModel now, @Nullable PredictionModel before) {
        if (!now.restoration().debanding().equals(restorationOf(before).debanding())) {
            parts.add(new Envelope.Part(
                    PartType.DEBANDING,
                    DebandingSyntax.toBytes(now.restoration().debanding())));
        }
        ColourTable table = now.colour().table();
        ColourTable reference = before == null ? null : before.colour().table();
        if (table.hasOffsets()
                && (reference == null || replacesSlice(table, reference) || !table.hasOffsetsOf(reference))) {
            parts.add(new Envelope.Part(PartType.LUMA_OFFSETS, ColourTableSyntax.offsetsToBytes(table)));
        }
        Curve curve = now.reconstruction().lumaCurve();
        Curve earlier = before == null ? null : before.reconstruction().lumaCurve();
        if (curve != null) {
            addCurve(parts, PartType.LUMA_CURVE, curve, earlier);
        } else if (earlier != null) {
            throw new IllegalArgumentException("only a keyframe can drop the luma curve");
        }
        List<ClassedFilter> classed = restorationOf(before).classed();
        if (!now.restoration().classed().equals(classed)) {
            parts.add(new Envelope.Part(
                    PartType.CLASSED_FILTERS,
                    ClassedFilterSyntax.toBytes(now.restoration().classed(), classed)));
        }
    }

    private static Restoration restorationOf(@Nullable PredictionModel model) {
        return model == null ? Restoration.NONE : model.restoration();
    }

    private static void addCurve(List<Envelope.Part> parts, PartType type, Curve now, @Nullable Curve before) {
        if (!now.equals(before)) {
            parts.add(new Envelope.Part(type, CurveSyntax.toBytes(now, before)));
        }
    }
}
