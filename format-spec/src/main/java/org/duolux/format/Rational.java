package org.duolux.format;

import java.io.Serializable;
import java.math.BigInteger;

/** An exact positive fraction in lowest terms, such as a frame rate of 24000/1001. */
public record Rational(int numerator, int denominator) implements Serializable {
    public static final Rational ONE = new Rational(1, 1);

    /** @throws IllegalArgumentException unless both terms are positive */
    public Rational {
        if (numerator <= 0 || denominator <= 0) {
            throw new IllegalArgumentException(numerator + "/" + denominator + " is not a positive fraction");
        }
        int divisor = BigInteger.valueOf(numerator)
                .gcd(BigInteger.valueOf(denominator))
                .intValue();
        numerator /= divisor;
        denominator /= divisor;
    }

    public Rational reciprocal() {
        return new Rational(denominator, numerator);
    }

    public double doubleValue() {
        return (double) numerator / denominator;
    }

    @Override
    public String toString() {
        return denominator == 1 ? Integer.toString(numerator) : numerator + "/" + denominator;
    }
}
