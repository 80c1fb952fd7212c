package org.duolux.encoder.internal.chunk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.operator.OperatorChoice;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Masters;
import org.jspecify.annotations.Nullable;

/**
 * What chunks must share to belong together: the master, and each setting that shapes their pictures.
 *
 * @param items by name, which for a setting is that of its option. Those that are not set are left out.
 */
record Recipe(SortedMap<String, String> items) {
    private static final String MASTER = "master";
    private static final String VERSION = "version";

    static Recipe of(Source source, EncoderSettings settings, String release) throws IOException {
        InputOptions options = source.options();
        SortedMap<String, String> items = new TreeMap<>();
        BiConsumer<String, @Nullable Object> set = (name, value) -> {
            if (value != null) {
                items.put(name, value.toString().toLowerCase(Locale.ROOT));
            }
        };
        set.accept(MASTER, Fingerprint.ofContent(Masters.files(source.input())));
        set.accept(VERSION, release);
        set.accept("nits", options.nitsPerUnit());
        set.accept("primaries", options.primaries());
        set.accept("transfer", options.transfer());
        set.accept("fps", options.frameRate());
        if (options.layer() != null) {
            items.put("layer", options.layer());
        }
        set.accept("crf", settings.bitrate().isEmpty() ? settings.crf() : null);
        settings.bitrate().ifPresent(rate -> set.accept("bitrate", rate));
        settings.maxError().ifPresent(codes -> set.accept("max-error", codes));
        set.accept("codec", settings.codec());
        set.accept("layers", settings.layers());
        set.accept("chroma", settings.fullChroma() ? 444 : 420);
        set.accept("curve", settings.lumaCurve());
        set.accept("method", settings.method());
        set.accept("mgq", settings.motionGuidance());
        set.accept("noise-filter", settings.noiseFilter());
        set.accept("preset", settings.preset());
        set.accept("tune", settings.tunePsnr() ? "psnr" : null);
        set.accept("keyint", settings.keyframeInterval());
        set.accept("tmo", toneMapper(source.toneMapper()));
        if (settings.sdrGrade().isPresent()) {
            set.accept("sdr", Fingerprint.ofContent(List.of(settings.sdrGrade().get())));
        }
        return new Recipe(items);
    }

    /** A LUT goes by its content, since its path may differ from machine to machine. */
    private static String toneMapper(String name) throws IOException {
        Path lut = OperatorChoice.file(name).orElse(null);
        return lut == null
                ? name
                : Fingerprint.ofContent(List.of(lut))
                        + name.substring(name.toLowerCase(Locale.ROOT).lastIndexOf(".cube"));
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
