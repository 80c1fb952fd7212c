package org.duolux.media;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Where HDR frames are to be written, and in what form. Immutable: each method that takes a value gives a changed copy.
 * A job refuses values that the format cannot honour with an {@link IllegalArgumentException}, before it does any work.
 */
public final class Output {
    private final Values values;

    /** The formats that can be written whatever the name. */
    public enum Format {
        /** Planes of red, green and blue as little-endian floats, with no header. */
        RAW,
        Y4M,
        PFS,
        /**
         * Uncompressed PQ or HLG in Matroska, with its colour tags and the sound, for a player at the end of a pipe.
         */
        MKV,
        /** ProRes 422 HQ in a QuickTime file, with the sound. A name that ends in {@code .mov} implies it. */
        PRORES,
        /** The same with ProRes 4444, which has chroma for every pixel. */
        PRORES4444
    }

    private static final class Values extends Fields<Values> {
        private static final long serialVersionUID = 1L;

        String name = "-";

        @Nullable
        Format format;

        @Nullable
        TransferFunction transfer;

        @Nullable
        Primaries primaries;

        @Nullable
        Double nits;

        @Nullable
        Double peakNits;

        @Nullable
        Double crf;

        long startNumber;
        boolean masterNumbers;
        boolean overwrite;
    }

    private Output(Values values) {
        this.values = values;
    }

    /** An image, a pattern such as {@code f.%04d.exr}, an MP4, MKV or MOV file, or a Y4M or pfs file. */
    public static Output to(Path path) {
        return to(path.toString());
    }

    /** The same, or {@code -} for standard output. */
    public static Output to(String name) {
        return new Output(new Values().with(v -> v.name = Objects.requireNonNull(name)));
    }

    public String name() {
        return values.name;
    }

    /** In place of the format that the name implies. */
    public Output format(Format value) {
        return new Output(values.with(v -> v.format = Objects.requireNonNull(value)));
    }

    public Optional<Format> format() {
        return Optional.ofNullable(values.format);
    }

    /** The default is linear for floats, and otherwise PQ. */
    public Output transfer(TransferFunction value) {
        return new Output(values.with(v -> v.transfer = Objects.requireNonNull(value)));
    }

    public Optional<TransferFunction> transfer() {
        return Optional.ofNullable(values.transfer);
    }

    /** The default is the master's for floats, and otherwise BT.2020. */
    public Output primaries(Primaries value) {
        return new Output(values.with(v -> v.primaries = Objects.requireNonNull(value)));
    }

    public Optional<Primaries> primaries() {
        return Optional.ofNullable(values.primaries);
    }

    /** The cd/m² that 1.0 stands for in linear files. The default is the master's. */
    public Output nits(double perUnit) {
        Master.checkNits(perUnit);
        return new Output(values.with(v -> v.nits = perUnit));
    }

    public Optional<Double> nits() {
        return Optional.ofNullable(values.nits);
    }

    /** Fits the highlights to a display of this peak, by ITU-R BT.2390. */
    public Output peak(double nits) {
        return new Output(values.with(v -> v.peakNits = nits));
    }

    public Optional<Double> peak() {
        return Optional.ofNullable(values.peakNits);
    }

    /** The rate factor of an MP4 or MKV file, from 0 to 51 as in x265. The default is 14. */
    public Output crf(double value) {
        return new Output(values.with(v -> v.crf = value));
    }

    public Optional<Double> crf() {
        return Optional.ofNullable(values.crf);
    }

    /** The number of a sequence's first image. The default is 0. */
    public Output startNumber(long number) {
        if (number < 0) {
            throw new IllegalArgumentException("images cannot be numbered from " + number);
        }
        return new Output(values.with(v -> v.startNumber = number));
    }

    public long startNumber() {
        return values.startNumber;
    }

    /** Whether decoded images get the numbers that their frames had in the master. By default they do not. */
    public Output masterNumbers(boolean value) {
        return new Output(values.with(v -> v.masterNumbers = value));
    }

    public boolean masterNumbers() {
        return values.masterNumbers;
    }

    /** Whether existing files may be replaced. By default they may not. */
    public Output overwrite(boolean value) {
        return new Output(values.with(v -> v.overwrite = value));
    }

    public boolean overwrite() {
        return values.overwrite;
    }
}
