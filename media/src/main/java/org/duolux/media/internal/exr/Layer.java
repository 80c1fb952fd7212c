package org.duolux.media.internal.exr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Channels of one part that make a picture together.
 *
 * @param prefix what their names share before the last dot
 * @param channels for each plane of the picture, an index into the part's channels or {@link #ABSENT}
 */
record Layer(Part part, String prefix, Model model, List<Integer> channels) {
    static final int ABSENT = -1;

    /** What the planes hold. */
    enum Model {
        RGB,
        /** (R − Y)/Y, Y and (B − Y)/Y. */
        LUMINANCE_CHROMA,
        GREY,
        XYZ,
        /** A lone channel such as depth or a matte, shown as grey. */
        DATA
    }

    /** The layers of a part that can be shown, in the order of their names. */
    static List<Layer> allOf(Part part) {
        Map<String, Map<String, Integer>> groups = new TreeMap<>();
        for (int index = 0; index < part.channels().size(); index++) {
            Channel channel = part.channels().get(index);
            groups.computeIfAbsent(channel.layer(), prefix -> new HashMap<>())
                    .putIfAbsent(channel.baseName().toLowerCase(Locale.ROOT), index);
        }
        List<Layer> layers = new ArrayList<>();
        groups.forEach((prefix, group) -> of(part, prefix, group).ifPresent(layers::add));
        return layers;
    }

    private static Optional<Layer> of(Part part, String prefix, Map<String, Integer> group) {
        List<Integer> rgb = pick(group, "r", "g", "b");
        if (isEmpty(rgb)) {
            rgb = pick(group, "red", "green", "blue");
        }
        List<Integer> xyz = pick(group, "x", "y", "z");
        List<Integer> chroma = pick(group, "ry", "y", "by");
        Layer layer = null;
        if (!isEmpty(rgb)) {
            layer = new Layer(part, prefix, Model.RGB, rgb);
        } else if (!xyz.contains(ABSENT)) {
            layer = new Layer(part, prefix, Model.XYZ, xyz);
        } else if (!chroma.contains(ABSENT)) {
            layer = new Layer(part, prefix, Model.LUMINANCE_CHROMA, chroma);
        } else if (group.containsKey("y") && !group.containsKey("x")) {
            layer = new Layer(part, prefix, Model.GREY, pick(group, "y"));
        } else if (group.size() == 1) {
            layer = new Layer(part, prefix, Model.DATA, List.copyOf(group.values()));
        }
        return Optional.ofNullable(layer);
    }

    private static List<Integer> pick(Map<String, Integer> group, String... names) {
        return Stream.of(names).map(name -> group.getOrDefault(name, ABSENT)).toList();
    }

    private static boolean isEmpty(List<Integer> picked) {
        return picked.stream().allMatch(index -> index == ABSENT);
    }

    /** Whether it holds light. Under a prefix, X, Y and Z are positions or normals. */
    boolean isColour() {
        return model != Model.DATA && (model != Model.XYZ || prefix.isEmpty());
    }

    /** What {@code --layer} calls it: the part's name and the prefix, where it has them and they differ. */
    String name() {
        String partName = part.attributes().text("name");
        if (prefix.isEmpty()) {
            return partName;
        }
        return partName.isEmpty() || partName.equals(prefix) ? prefix : partName + '.' + prefix;
    }

    /** The view that it belongs to, or nothing. */
    String view() {
        List<String> views = part.attributes().views();
        if (views.isEmpty()) {
            return part.attributes().text("view");
        }
        String last = prefix.substring(prefix.lastIndexOf('.') + 1);
        return views.contains(last) ? last : views.get(0);
    }
}
