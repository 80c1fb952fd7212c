package org.duolux.media.internal.image.still;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Tells the user of each assumption about an input once, however many frames it is made for. */
public final class Notices {
    private final String input;
    private final Consumer<String> user;
    private final Set<String> given = new HashSet<>();

    public Notices(String input, Consumer<String> user) {
        this.input = input;
        this.user = user;
    }

    public void give(Interpretation interpretation) {
        for (String assumption : interpretation.assumptions()) {
            if (given.add(assumption)) {
                user.accept(input + ": " + assumption);
            }
        }
    }
}
