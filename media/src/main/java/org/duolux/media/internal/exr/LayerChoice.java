package org.duolux.media.internal.exr;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.duolux.media.internal.image.still.BadImageException;
import org.jspecify.annotations.Nullable;

/** Chooses the picture to read among a file's parts, views and layers. */
final class LayerChoice {
    /** What renderers and compositors call the finished picture. */
    private static final Pattern MAIN_NAME =
            Pattern.compile("(?:^|[._])(?:rgba?|beauty|combined)(?:$|[._])", Pattern.CASE_INSENSITIVE);

    private static final int MOST_CHOICES_SHOWN = 24;

    private LayerChoice() {}

    /** @param wanted the name of a layer, a part or a view; null for the main picture */
    static Layer choose(List<Part> parts, @Nullable String wanted) throws BadImageException {
        List<Layer> all =
                parts.stream().flatMap(part -> Layer.allOf(part).stream()).toList();
        List<Layer> left = wanted == null ? all : named(all, wanted);
        left = prefer(left, layer -> !layer.part().deep());
        if (left.isEmpty() ? parts.get(0).deep() : left.get(0).part().deep()) {
            throw new BadImageException("it holds deep data, which is not supported; flatten it first");
        }
        BadImageException.require(!left.isEmpty(), "it has no colour or luminance channels");
        left = prefer(left, Layer::isColour);
        String defaultView = defaultView(left.get(0));
        left = prefer(left, layer -> layer.view().equals(defaultView));
        left = prefer(left, layer -> layer.prefix().isEmpty());
        left = prefer(left, layer -> MAIN_NAME.matcher(layer.name()).find());
        // Among parts with plain R, G and B, the first is the one that every other program shows.
        if (left.size() > 1 && !left.get(0).prefix().isEmpty()) {
            throw new BadImageException("its main picture is unclear; choose with --layer from " + list(left));
        }
        return left.get(0);
    }

    private static List<Layer> named(List<Layer> all, String wanted) throws BadImageException {
        Predicate<Layer> exactly = layer -> layer.name().equals(wanted);
        Predicate<Layer> partly =
                layer -> layer.view().equals(wanted) || ('.' + layer.name() + '.').contains('.' + wanted + '.');
        List<Layer> found = prefer(all.stream().filter(exactly.or(partly)).toList(), exactly);
        if (found.isEmpty()) {
            throw new BadImageException("it has no layer " + BadImageException.quote(wanted) + "; it has " + list(all));
        }
        return found;
    }

    private static String defaultView(Layer first) {
        List<String> views = first.part().attributes().views();
        return views.isEmpty() ? first.view() : views.get(0);
    }

    /** The layers that pass a test, or all of them if none does. */
    private static List<Layer> prefer(List<Layer> layers, Predicate<Layer> test) {
        List<Layer> passed = layers.stream().filter(test).toList();
        return passed.isEmpty() ? layers : passed;
    }

    private static String list(List<Layer> layers) {
        return layers.stream()
                .limit(MOST_CHOICES_SHOWN)
                .map(layer -> BadImageException.quote(layer.name()))
                .collect(Collectors.joining(", ", "", layers.size() > MOST_CHOICES_SHOWN ? " and more" : ""));
    }
}
