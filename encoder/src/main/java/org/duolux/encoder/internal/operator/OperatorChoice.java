package org.duolux.encoder.internal.operator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.Rational;
import org.duolux.format.internal.parallel.Workers;

/** An operator with its parameters, as the user names it: {@code drago03:bias=0.8}, or {@code look.cube}. */
public final class OperatorChoice {
    /** The encoder's own tone mapper, which is not one of these operators. */
    public static final String DEFAULT = "default";

    private static final Pattern LUT = Pattern.compile("(?is)(.*\\.cube)(?::(.*))?");
    private static final Map<String, Function<MethodParameters, Operator>> OPERATORS = new LinkedHashMap<>();

    static {
        addLuminance("reinhard02", parameters -> new Reinhard02(false, parameters));
        addLuminance("reinhard02-local", parameters -> new Reinhard02(true, parameters));
        addLuminance("drago03", Drago03::new);
        addLuminance("durand02", Durand02::new);
        addLuminance("fattal02", Fattal02::new);
        OPERATORS.put("pattanaik00", Pattanaik00::new);
        addLuminance("mantiuk06", parameters -> new Mantiuk06(false, parameters));
        addLuminance("mantiuk06-eq", parameters -> new Mantiuk06(true, parameters));
        addLuminance("mai11", parameters -> new Mai11());
        addLuminance("exposure", OptimalExposure::new);
        addLuminance("bt2390", Bt2390::new);
    }

    private final Operator operator;
    private final double smoothingSeconds;

    private OperatorChoice(Operator operator, MethodParameters parameters) {
        this.operator = operator;
        this.smoothingSeconds = parameters.number("smoothing", Adaptation.USUAL_SECONDS, 0, 60);
        parameters.checkAllTaken();
    }

    private static void addLuminance(String name, Function<MethodParameters, LuminanceOperator> operator) {
        OPERATORS.put(name, parameters -> new ColourCorrection(operator.apply(parameters), parameters));
    }

    public static List<String> names() {
        return List.copyOf(OPERATORS.keySet());
    }

    /** The LUT that {@code text} names, if it names one. */
    public static Optional<Path> file(String text) {
        Matcher lut = LUT.matcher(text);
        return lut.matches() ? Optional.of(Path.of(lut.group(1))) : Optional.empty();
    }

    /**
     * @throws IllegalArgumentException if the name or a parameter is wrong
     * @throws IOException if a LUT cannot be read
     */
    public static OperatorChoice parse(String text) throws IOException {
        Matcher lut = LUT.matcher(text);
        if (lut.matches()) {
            var parameters = new MethodParameters(lut.group(1), Objects.requireNonNullElse(lut.group(2), ""));
            return new OperatorChoice(new LutOperator(CubeReader.read(Path.of(lut.group(1))), parameters), parameters);
        }
        String[] parts = text.split(":", 2);
        Function<MethodParameters, Operator> operator = OPERATORS.get(parts[0]);
        if (operator == null) {
            throw new IllegalArgumentException("'" + text + "' is not a .cube file or one of the tone mappers "
                    + DEFAULT + ", " + String.join(", ", names()));
        }
        var parameters = new MethodParameters(parts[0], parts.length > 1 ? parts[1] : "");
        return new OperatorChoice(operator.apply(parameters), parameters);
    }

    /** How far the operator's statistics lag behind the picture. */
    public double smoothingSeconds() {
        return smoothingSeconds;
    }

    /** The operator, ready for the first frame of a video. */
    public EncoderSettings.ToneOperator start(Rational frameRate, Workers workers) {
        var adaptation = new Adaptation(frameRate, smoothingSeconds);
        return (master, cut) -> {
            if (cut) {
                adaptation.reset();
            }
            return operator.map(master, adaptation, workers);
        };
    }
}
