package org.duolux.encoder.internal.base;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.Master;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.media.internal.ffmpeg.VideoEncoder;

/** Codes the base pictures. They come in display order and leave in decoding order. */
public final class BaseEncoder implements Stage<Base> {
    private final VideoEncoder encoder;
    private final Stage<Coded> next;
    private final SlopeOffsets offsets;
    private final Map<Long, Base> coding = new HashMap<>();

    /** The encoder stays the caller's to close. */
    public BaseEncoder(Workspace workspace, VideoEncoder encoder, Stage<Coded> next) {
        this.encoder = encoder;
        this.next = next;
        this.offsets = new SlopeOffsets(workspace.geometry(), workspace.visibility());
    }

    @Override
    public void accept(Base base) throws IOException {
        Master master = base.master();
        float[] qpOffsets = base.inverse() == null
                ? null
                : offsets.of(master.luv(), base.inverse().reconstruction());
        coding.put(master.index(), base);
        encoder.encode(
                base.picture(),
                master.index(),
                base.cut() ? VideoEncoder.Type.KEY : VideoEncoder.Type.ANY,
                qpOffsets,
                this::pass);
    }

    @Override
    public void finish() throws IOException {
        encoder.finish(this::pass);
        next.finish();
    }

    private void pass(VideoEncoder.Output output) throws IOException {
        next.accept(new Coded(
                Objects.requireNonNull(coding.remove(output.index())),
                output.data(),
                output.decodeIndex(),
                output.key()));
    }
}
