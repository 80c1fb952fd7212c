package org.duolux.tone;

import java.io.Serial;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.duolux.format.internal.support.PortablePath;
import org.jspecify.annotations.Nullable;

/** How the SDR picture is made from a master. Immutable. A job checks the name and its parameters when it starts. */
public final class ToneMapping implements Serializable {
    /** The encoder's own mapping, which the decoder can undo. It gives the smallest files. */
    public static final ToneMapping DEFAULT = of("default");

    private static final long serialVersionUID = 1L;

    private final String method;
    private final String parameters;
    private final @Nullable Coherency coherency;
    private final @Nullable PortablePath shots;

    /** What is kept in proportion through each shot (Boitard 2014). */
    public enum Coherency {
        /** The brightness of each frame. */
        GLOBAL,
        /** The brightness of each zone of luminance. */
        ZONAL
    }

    private ToneMapping(String method, String parameters, @Nullable Coherency coherency, @Nullable PortablePath shots) {
        this.shots = shots;
        this.method = method;
        this.parameters = parameters;
        this.coherency = coherency;
    }

    /** An operator as {@code --tmo} names it, such as {@code drago03:bias=0.8} or {@code look.cube:input=hlg}. */
    public static ToneMapping of(String text) {
        Matcher lut = Pattern.compile("(?is)(.*\\.cube)(?::(.*))?").matcher(text);
        if (lut.matches()) {
            return new ToneMapping(lut.group(1), Objects.requireNonNullElse(lut.group(2), ""), null, null);
        }
        String[] parts = text.split(":", 2);
        return new ToneMapping(parts[0], parts.length > 1 ? parts[1] : "", null, null);
    }

    /** A copy that keeps each shot's relative brightness. It takes one more pass, and an operator other than ours. */
    public ToneMapping coherency(Coherency form) {
        return new ToneMapping(method, parameters, Objects.requireNonNull(form), shots);
    }

    /** A copy of the default mapping that takes a {@link Look} for each shot from a text file. */
    public ToneMapping shots(Path list) {
        return new ToneMapping(method, parameters, coherency, new PortablePath(Objects.requireNonNull(list)));
    }

    public Optional<Path> shots() {
        return Optional.ofNullable(shots).map(PortablePath::path);
    }

    public Optional<Coherency> coherency() {
        return Optional.ofNullable(coherency);
    }

    /** The operator's name, or the path of its LUT. */
    public String method() {
        return method;
    }

    /** Its {@code key=value} pairs, apart by commas. */
    public String parameters() {
        return parameters;
    }

    /** The {@code .cube} file, if the method is one. */
    public Optional<Path> lut() {
        return method.toLowerCase(Locale.ROOT).endsWith(".cube") ? Optional.of(Path.of(method)) : Optional.empty();
    }

    /** Whether this is the encoder's own mapping, with or without adjustments. */
    public boolean isDefault() {
        return method.equals(DEFAULT.method);
    }

    /** The text that {@link #of} takes. */
    @Override
    public String toString() {
        return parameters.isEmpty() ? method : method + ":" + parameters;
    }

    /** Another process has another working folder. */
    @Serial
    private Object writeReplace() {
        return new ToneMapping(
                lut().map(file -> file.toAbsolutePath().toString()).orElse(method), parameters, coherency, shots);
    }
}
