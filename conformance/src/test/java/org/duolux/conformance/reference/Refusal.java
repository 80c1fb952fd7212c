package org.duolux.conformance.reference;

/** The stream breaks a rule of the specification. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String rule) {
        super(rule);
    }

    static void unless(boolean holds, String rule) {
        if (!holds) {
            throw new Refusal(rule);
        }
    }

    static int outside(int value, int least, int most, String rule) {
        unless(value >= least && value <= most, rule);
        return value;
    }
}
