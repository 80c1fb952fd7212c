package org.duolux.cli.internal;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Aces;
import org.duolux.jobs.Rendition;
import org.duolux.media.Master;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Parses the values of options. */
final class Converters {
    private static final Map<String, Primaries> PRIMARIES = new TreeMap<>(Map.of(
            "bt709",
            Primaries.BT709,
            "bt2020",
            Primaries.BT2020,
            "p3",
            Primaries.P3,
            "ap0",
            Primaries.AP0,
            "ap1",
            Primaries.AP1,
            "xyz",
            Primaries.XYZ));

    /** The rates that are spoken of by a rounded decimal. */
    private static final Map<String, Integer> NTSC_RATES =
            Map.of("23.976", 24, "23.98", 24, "29.97", 30, "47.952", 48, "59.94", 60, "119.88", 120);

    private Converters() {}

    static void register(CommandLine line) {
        line.registerConverter(Primaries.class, Converters::primaries);
        line.registerConverter(Rational.class, Converters::rate);
        line.registerConverter(FrameRange.class, Converters::frames);
        line.registerConverter(Master.Size.class, Converters::size);
        line.registerConverter(Master.Region.class, Converters::region);
    }

    /** The name by which an option takes these primaries, or "custom". */
    static String nameOf(Primaries primaries) {
        return PRIMARIES.entrySet().stream()
                .filter(entry -> entry.getValue().equals(Aces.named(primaries)))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("custom");
    }

    private static Primaries primaries(String text) {
        Primaries primaries = PRIMARIES.get(text.toLowerCase(Locale.ROOT));
        if (primaries == null) {
            throw new TypeConversionException(
                    "expected one of " + String.join(", ", PRIMARIES.keySet()) + ", not '" + text + "'");
        }
        return primaries;
    }

    private static Rational rate(String text) {
        Integer whole = NTSC_RATES.get(text);
        if (whole != null) {
            return new Rational(1000 * whole, 1001);
        }
        Matcher number =
                Pattern.compile("(\\d{1,6})(?:/(\\d{1,6})|\\.(\\d{1,3}))?").matcher(text);
        if (number.matches()) {
            String decimals = Objects.requireNonNullElse(number.group(3), "");
            int numerator = Integer.parseInt(number.group(1) + decimals);
            int denominator =
                    number.group(2) != null ? Integer.parseInt(number.group(2)) : (int) Math.pow(10, decimals.length());
            if (numerator > 0 && denominator > 0) {
                return new Rational(numerator, denominator);
            }
        }
        throw new TypeConversionException("expected a rate such as 25, 12.5 or 24000/1001, not '" + text + "'");
    }

    private static FrameRange frames(String text) {
        Matcher range = Pattern.compile("(\\d{0,15}):(\\d{0,15})").matcher(text);
        if (range.matches()) {
            long first = range.group(1).isEmpty() ? 0 : Long.parseLong(range.group(1));
            long last = range.group(2).isEmpty() ? FrameRange.END : Long.parseLong(range.group(2));
            if (first <= last) {
                return new FrameRange(first, last);
            }
        }
        throw new TypeConversionException(
                "expected FIRST:LAST, counted from 0 and with FIRST no later than LAST, not '" + text + "'");
    }

    private static Master.Size size(String text) {
        Matcher size = Pattern.compile("(-[12]|[1-9]\\d{0,8})[xX:](-[12]|[1-9]\\d{0,8})")
                .matcher(text);
        if (!size.matches() || (size.group(1).startsWith("-") && size.group(2).startsWith("-"))) {
            throw new TypeConversionException("expected a size such as 1280x720 or -2x720, not '" + text + "'");
        }
        return new Master.Size(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)));
    }

    private static Master.Region region(String text) {
        if (!text.matches("([1-9]\\d{0,8}:){2}\\d{1,9}:\\d{1,9}")) {
            throw new TypeConversionException("expected WIDTH:HEIGHT:X:Y, such as 1920:800:0:140, not '" + text + "'");
        }
        int[] terms = Pattern.compile(":")
                .splitAsStream(text)
                .mapToInt(Integer::parseInt)
                .toArray();
        return new Master.Region(terms[0], terms[1], terms[2], terms[3]);
    }

    /** A class, since Java 17 crashes as it archives one method reference that is given to picocli twice. */
    static final class BitRate implements CommandLine.ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return bitRate(text);
        }
    }

    /** Bits a second, with an optional k or M. */
    static long bitRate(String text) {
        Matcher rate = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,6})?)([km]?)").matcher(text.toLowerCase(Locale.ROOT));
        if (!rate.matches()) {
            throw new TypeConversionException("expected bits a second, such as 800k or 2.5M, not '" + text + "'");
        }
        return Math.round(Double.parseDouble(rate.group(1))
                * (rate.group(2).isEmpty() ? 1 : rate.group(2).equals("k") ? 1e3 : 1e6));
    }

    static Duration seconds(String text) {
        if (!text.matches("\\d{1,6}(\\.\\d{1,9})?")) {
            throw new TypeConversionException("expected seconds, such as 2 or 1.92, not '" + text + "'");
        }
        return Duration.ofNanos(new BigDecimal(text).movePointRight(9).longValueExact());
    }

    static Rendition rendition(String text) {
        Matcher step = Pattern.compile(" *(\\d{1,5})p?:(\\S+) *").matcher(text);
        if (!step.matches()) {
            throw new UsageException(
                    "--ladder: expected heights and rates, such as 1080:6M,720:3M, not '" + text + "'");
        }
        try {
            return new Rendition(Integer.parseInt(step.group(1)), bitRate(step.group(2)));
        } catch (IllegalArgumentException | TypeConversionException e) {
            throw new UsageException("--ladder: " + e.getMessage());
        }
    }

    /** A name and a number, which may end in k, M or G for powers of 1000, or in Ki, Mi or Gi for those of 1024. */
    static Map.Entry<String, Double> target(String text) {
        Matcher target = Pattern.compile("(?i)([\\w-]+)=(\\d{1,15}(?:\\.\\d{1,9})?)(?:([kmg])(i)?b?)?")
                .matcher(text);
        if (!target.matches()) {
            throw new UsageException("--target: expected a target such as pu-psnr=40 or size=700M, not '" + text + "'");
        }
        int power =
                target.group(3) == null ? 0 : 1 + "kmg".indexOf(target.group(3).toLowerCase(Locale.ROOT));
        return Map.entry(
                target.group(1).toLowerCase(Locale.ROOT),
                Double.parseDouble(target.group(2)) * Math.pow(target.group(4) == null ? 1000 : 1024, power));
    }

    /** The δ of motion-guided quantization. */
    static double delta(String text) {
        if (!text.matches("(?i)inf|off|\\d{1,6}(\\.\\d+)?")) {
            throw new TypeConversionException("expected a number of codes, inf or off, not '" + text + "'");
        }
        return text.equalsIgnoreCase("inf")
                ? Double.POSITIVE_INFINITY
                : text.equalsIgnoreCase("off") ? 0 : Double.parseDouble(text);
    }

    /** A luma curve by its name, with a hyphen for the underscore. */
    static EncoderSettings.LumaCurve lumaCurve(String text) {
        return Arrays.stream(EncoderSettings.LumaCurve.values())
                .filter(curve -> curve.name().replace('_', '-').equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException(
                        "expected pu21, jnd, jnd-cie, pq, ptf4 or adaptive-log, not '" + text + "'"));
    }
}
