package org.duolux.jobs.internal.join;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.media.Master;
import org.duolux.media.internal.Release;
import org.duolux.media.internal.input.Masters;
import org.duolux.tone.Look;
import org.duolux.tone.ToneMapping;

/**
 * What chunks must share to belong together: the master, and each setting that shapes their pictures.
 *
 * @param items by name, which for a setting is that of its option. Those that are not set are left out.
 */
public record Recipe(SortedMap<String, String> items) {
    private static final String MASTER = "master";
    private static final String VERSION = "version";

    /** The options that are not named as their getters are. A flag has its values when on and when off. */
    private static final Map<String, List<String>> OPTIONS = Map.of(
            "frameRate",
            List.of("fps"),
            "keyframeInterval",
            List.of("keyint"),
            "maxRate",
            List.of("maxrate"),
            "bufferSize",
            List.of("bufsize"),
            "motionGuidance",
            List.of("mgq"),
            "lumaCurve",
            List.of("curve"),
            "sdrGrade",
            List.of("sdr"),
            "fullChroma",
            List.of("chroma", "444", "420"),
            "tunePsnr",
            List.of("tune", "psnr", ""));

    private static final Set<String> WHICH_FRAMES = Set.of("name", "firstFrame", "lastFrame", "start", "end");

    /** The settings that leave the pictures alone, or that the master and the tone mapping replace. */
    private static final Set<String> INCIDENTAL = Set.of(
            "toBuilder",
            "threads",
            "overwrite",
            "fragmented",
            "limits",
            "audio",
            "toneOperator",
            "frameRate",
            "timescale",
            "pixelAspect",
            "masterPrimaries",
            "masterNitsPerUnit");

    /** It reads every getter of the master and the settings, so that a new setting cannot be forgotten. */
    public static Recipe of(Master master, ToneMapping tone, EncoderSettings settings) throws IOException {
        var recipe = new Recipe(new TreeMap<>());
        recipe.items.put(MASTER, Fingerprint.ofContent(Masters.files(master.name())));
        recipe.items.put(VERSION, Release.version());
        recipe.items.put(
                "tmo", tone.lut().isPresent() ? text(tone.lut().get()) + ":" + tone.parameters() : tone.toString());
        if (tone.shots().isPresent()) {
            recipe.items.put("shots", text(tone.shots()));
        }
        recipe.addGetters(master, WHICH_FRAMES);
        recipe.addGetters(settings, INCIDENTAL);
        return recipe;
    }

    /** The same with one more item. */
    public Recipe with(String name, String value) {
        SortedMap<String, String> more = new TreeMap<>(items);
        more.put(name, value);
        return new Recipe(more);
    }

    private void addGetters(Object owner, Set<String> leftOut) throws IOException {
        for (Method getter : owner.getClass().getMethods()) {
            if (getter.getDeclaringClass() != Object.class
                    && !Modifier.isStatic(getter.getModifiers())
                    && getter.getParameterCount() == 0
                    && !leftOut.contains(getter.getName())) {
                String hyphenated = getter.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
                List<String> option = OPTIONS.getOrDefault(getter.getName(), List.of(hyphenated));
                try {
                    String value = text(getter.invoke(owner));
                    items.put(option.get(0), option.size() == 1 ? value : option.get(value.isEmpty() ? 2 : 1));
                    items.remove(option.get(0), "");
                } catch (ReflectiveOperationException e) {
                    throw new LinkageError("the getter " + getter + " cannot be called", e);
                }
            }
        }
    }

    /** Empty for what is not set. A file goes by its content, since its path may differ from machine to machine. */
    private static String text(Object value) throws IOException {
        if (value instanceof Optional<?> optional) {
            return optional.isPresent() ? text(optional.get()) : "";
        }
        if (value instanceof OptionalLong number) {
            return number.isPresent() ? Long.toString(number.getAsLong()) : "";
        }
        if (value instanceof OptionalInt number) {
            return number.isPresent() ? Integer.toString(number.getAsInt()) : "";
        }
        if (value instanceof OptionalDouble number) {
            return number.isPresent() ? Double.toString(number.getAsDouble()) : "";
        }
        if (value instanceof Map<?, ?> looks) {
            return looks.values().stream().allMatch(Look.NEUTRAL::equals)
                    ? ""
                    : UUID.nameUUIDFromBytes(looks.toString().getBytes(StandardCharsets.UTF_8))
                            .toString();
        }
        if (value instanceof Path file) {
            return Fingerprint.ofContent(Masters.files(file.toString()));
        }
        if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT);
        }
        return value.equals(false) ? "" : value.toString();
    }

    /** In words, the first way in which this differs from {@code other}. */
    Optional<String> differenceFrom(Recipe other) {
        return Stream.of(Set.of(MASTER, VERSION), items.keySet(), other.items.keySet())
                .flatMap(names -> names.stream().sorted())
                .filter(name -> !Objects.equals(items.get(name), other.items.get(name)))
                .findFirst()
                .map(name -> switch (name) {
                    case MASTER -> "it is from another master";
                    case VERSION -> "it was made by another version of Duolux";
                    case "sdr" -> "it was not made with the same --sdr grade";
                    default ->
                        "its --" + name + " is " + items.getOrDefault(name, "unset") + " against "
                                + other.items.getOrDefault(name, "unset");
                });
    }
}
