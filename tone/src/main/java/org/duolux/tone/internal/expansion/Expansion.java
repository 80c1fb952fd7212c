package org.duolux.tone.internal.expansion;

import java.util.List;
import org.duolux.tone.internal.operator.Adaptation;
import org.duolux.tone.internal.operator.MethodParameters;

/** A method with its parameters, as the user names it: {@code banterle08:white=100}. */
public final class Expansion {
    public static final List<String> NAMES = List.of("banterle08", "rempel07", "meylan07", "masia09", "akyuz07");

    private final Expander expander;
    private final float saturation;
    private final double smoothingSeconds;

    /**
     * It serves one reading of one video.
     *
     * @throws IllegalArgumentException if the name or a parameter is wrong
     */
    public Expansion(String text, double peakNits) {
        String[] parts = text.split(":", 2);
        var parameters = new MethodParameters(parts[0], parts.length > 1 ? parts[1] : "");
        this.expander = switch (parts[0]) {
            case "banterle08" -> new Banterle08(peakNits, parameters);
            case "rempel07" -> new Rempel07(peakNits);
            case "meylan07" -> new Meylan07(peakNits, parameters);
            case "masia09" -> new Masia09(peakNits);
            case "akyuz07" -> new Akyuz07(peakNits, parameters);
            default ->
                throw new IllegalArgumentException(
                        "'" + text + "' is not one of the methods " + String.join(", ", NAMES));
        };
        this.saturation = (float) parameters.number("saturation", 1, 0, 2);
        this.smoothingSeconds = parameters.number("smoothing", Adaptation.USUAL_SECONDS, 0, 60);
        parameters.checkAllTaken();
    }

    Expander expander() {
        return expander;
    }

    float saturation() {
        return saturation;
    }

    double smoothingSeconds() {
        return smoothingSeconds;
    }
}
