package org.duolux.tone.internal.operator;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.ToneMapping;

/** An operator with its parameters, as the user names it: {@code drago03:bias=0.8}, or {@code look.cube}. */
public final class OperatorChoice {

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
        OPERATORS.put("mantiuk08", Mantiuk08::new);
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

    /**
     * @throws IllegalArgumentException if the name or a parameter is wrong
     * @throws IOException if a LUT cannot be read
     */
    public static OperatorChoice of(ToneMapping mapping, Consumer<String> notices) throws IOException {
        var parameters = new MethodParameters(mapping.method(), mapping.parameters());
        if (mapping.lut().isPresent()) {
            return new OperatorChoice(
                    new LutOperator(CubeReader.read(mapping.lut().get(), notices), parameters), parameters);
        }
        Function<MethodParameters, Operator> operator = OPERATORS.get(mapping.method());
        if (operator == null) {
            throw new IllegalArgumentException("'" + mapping + "' is not a .cube file or one of the tone mappers "
                    + ToneMapping.DEFAULT + ", " + String.join(", ", names()));
        }
        return new OperatorChoice(operator.apply(parameters), parameters);
    }

    /** How far the operator's statistics lag behind the picture. */
    public double smoothingSeconds() {
        return smoothingSeconds;
    }

    /** Whether its light stands for the codes of one display, through the BT.1886 curve, and those must be kept. */
    public boolean choosesCodes() {
        return operator.choosesCodes();
    }

    /** The operator, ready for the first frame of a video. */
    public VideoOperator start(Rational frameRate, Workers workers) {
        var adaptation = new Adaptation(frameRate, smoothingSeconds);
        return (master, cut) -> {
            if (cut) {
                adaptation.reset();
            }
            return operator.map(master, adaptation, workers);
        };
    }
}
