package org.duolux.encoder.internal.motion;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.format.internal.restoration.MotionPicture;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/** Gives each decoded base its neighbours along motion, as a player finds them. A group waits for the next one. */
public final class NeighbourFinder implements Stage<List<Decoded>> {
    private final Pool<Planes> planes;
    private final Pool<MotionPicture> pool;
    private final Workers workers;
    private final Stage<List<Decoded>> next;
    private List<Decoded> held = List.of();
    private @Nullable Loaded previous;
    private @Nullable Loaded current;

    private record Loaded(MotionPicture picture, int fingerprint) {}

    public NeighbourFinder(Buffers buffers, Workers workers, Stage<List<Decoded>> next) {
        this.planes = buffers.planes();
        this.pool = new Pool<>(() -> new MotionPicture(buffers.geometry()));
        this.workers = workers;
        this.next = next;
    }

    @Override
    public void accept(List<Decoded> group) throws IOException {
        pass(group.get(0).coded().packet().key() ? null : inDisplayOrder(group).get(0));
        held = group;
    }

    @Override
    public void finish() throws IOException {
        pass(null);
        next.finish();
    }

    /** @param following the picture that is shown after the held group; null at a keyframe and at the end */
    private void pass(@Nullable Decoded following) throws IOException {
        List<Decoded> shown = inDisplayOrder(held);
        Map<Long, Decoded> found = new HashMap<>();
        for (int i = 0; i < shown.size(); i++) {
            Decoded picture = shown.get(i);
            Decoded later = i + 1 < shown.size() ? shown.get(i + 1) : following;
            Loaded own = current != null ? current : load(picture);
            Loaded after = later == null ? null : load(later);
            Neighbours neighbours = Neighbours.of(
                    own.picture,
                    previous == null ? null : previous.picture,
                    after == null ? null : after.picture,
                    planes,
                    workers);
            int fingerprint = Neighbours.fingerprint(
                    previous == null ? 0 : previous.fingerprint, after == null ? 0 : after.fingerprint);
            found.put(
                    picture.master().index(), new Decoded(picture.coded(), picture.picture(), neighbours, fingerprint));
            advance(own);
            current = after;
        }
        if (following == null) {
            advance(null);
        }
        if (!held.isEmpty()) {
            next.accept(held.stream()
                    .map(picture ->
                            Objects.requireNonNull(found.get(picture.master().index())))
                    .toList());
        }
    }

    private void advance(@Nullable Loaded shown) {
        if (previous != null) {
            pool.give(previous.picture);
        }
        previous = shown;
    }

    private Loaded load(Decoded decoded) {
        return new Loaded(
                pool.take().load(decoded.picture(), workers), decoded.picture().fingerprint());
    }

    private static List<Decoded> inDisplayOrder(List<Decoded> group) {
        return group.stream()
                .sorted(Comparator.comparingLong(picture -> picture.master().index()))
                .toList();
    }
}
