package org.duolux.bench.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.duolux.bench.internal.codec.Anchor;
import org.duolux.bench.internal.codec.Command;
import org.duolux.bench.internal.codec.DuoluxSetting;
import org.duolux.bench.internal.codec.OutsideCodec;
import org.duolux.bench.internal.rd.Codec;
import org.duolux.bench.internal.rd.RateCurve;
import org.duolux.bench.internal.rival.Rival;
import org.duolux.bench.internal.rival.RivalCodec;
import org.duolux.bench.internal.stream.Coder;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.tone.ToneMapping;

/**
 * The curves that are asked for, in the user's terms. Each preset among the settings gets its own anchors and rivals.
 *
 * @param anchors an encoder, perhaps with {@code -hlg}, or the name of any other curve
 */
public record Curves(
        List<Setting> settings,
        List<Double> crfs,
        List<String> anchors,
        List<Double> anchorCrfs,
        Rivals rivals,
        List<Outside> outside) {
    private static final int MAX_CRF = 51;
    private static final String HLG = "hlg";
    private static final String HDR_MPEG = "hdr-mpeg";
    private static final String ALL = "all";

    /** One curve of ours. */
    public record Setting(String name, EncoderSettings encoder, ToneMapping tone) {}

    /** The encoders that the rivals can use. */
    public enum Encoder {
        X264,
        X265
    }

    /** @param offsets each gives a curve for each scheme of two streams, and is added to its second rate factor */
    public record Rivals(List<String> names, Encoder encoder, List<Double> crfs, List<Integer> offsets) {}

    /**
     * A codec that is run as two programs.
     *
     * @param version a command that prints the version; empty if there is none
     */
    public record Outside(
            String name, List<String> encode, List<String> decode, List<String> version, List<Double> crfs) {}

    /** The codecs to run, and the names of those curves that are anchors. */
    record Lineup(List<Codec> codecs, List<String> anchors) {}

    /** @throws IllegalArgumentException if a name is unknown or taken, or a codec's rate factors make no curve */
    Lineup lineUp(InputOptions playback) {
        Set<Codec> codecs = new LinkedHashSet<>();
        settings.forEach(one -> codecs.add(new DuoluxSetting(one.name, one.encoder, one.tone, crfs, playback)));
        List<EncoderSettings.Preset> presets =
                settings.stream().map(one -> one.encoder.preset()).distinct().toList();
        Set<String> anchorNames = new LinkedHashSet<>();
        for (EncoderSettings.Preset preset : presets) {
            for (String name : anchors) {
                Optional<Codec> anchor = anchor(name, preset, playback);
                anchor.ifPresent(codecs::add);
                anchorNames.add(anchor.map(Codec::name).orElse(name));
            }
        }
        for (EncoderSettings.Preset preset : presets) {
            rivalKeys().flatMap(key -> rival(key, preset, playback)).forEachOrdered(codecs::add);
        }
        codecs.forEach(Curves::checkRange);
        for (Outside one : outside) {
            Optional<Command> version =
                    Optional.of(one.version).filter(words -> !words.isEmpty()).map(Command::new);
            codecs.add(new OutsideCodec(
                    one.name, new Command(one.encode), new Command(one.decode), version, one.crfs, playback));
        }
        Set<String> names = new HashSet<>();
        for (Codec codec : codecs) {
            checkCount(codec);
            if (codec.name().isBlank() || !names.add(codec.name())) {
                throw new IllegalArgumentException("each curve needs a name of its own, not '" + codec.name() + "'");
            }
        }
        return new Lineup(List.copyOf(codecs), List.copyOf(anchorNames));
    }

    private Optional<Codec> anchor(String name, EncoderSettings.Preset preset, InputOptions playback) {
        if (outside.stream().anyMatch(one -> one.name.equals(name))) {
            return Optional.empty();
        }
        String key = name.toLowerCase(Locale.ROOT).replace("svt-av1", "svtav1");
        String library = key.equals(HLG) ? "x264" : key.replaceFirst("-" + HLG + "$", "");
        Transfer transfer = key.endsWith(HLG) ? Transfer.HLG : Transfer.PQ;
        return Stream.of(VideoCodec.values())
                .filter(codec -> CodecProfile.of(codec).library().equals(library))
                .findFirst()
                .map(codec -> new Anchor(coder(codec, preset), transfer, anchorCrfs, playback));
    }

    private Stream<String> rivalKeys() {
        List<String> known = new ArrayList<>(Rival.keys());
        known.addAll(List.of(HDR_MPEG, HLG));
        return rivals.names.stream().map(name -> name.toLowerCase(Locale.ROOT)).flatMap(key -> {
            if (!key.equals(ALL) && !known.contains(key)) {
                throw new IllegalArgumentException(
                        "'" + key + "' is not one of the rivals " + String.join(", ", known) + ", or " + ALL);
            }
            return key.equals(ALL) ? known.stream() : Stream.of(key);
        });
    }

    private Stream<Codec> rival(String key, EncoderSettings.Preset preset, InputOptions playback) {
        Coder coder = coder(rivals.encoder == Encoder.X264 ? VideoCodec.H264 : VideoCodec.HEVC, preset);
        if (key.equals(HLG)) {
            return Stream.of(new Anchor(coder, Transfer.HLG, anchorCrfs, playback));
        }
        if (key.equals(HDR_MPEG)) {
            // Our encoder has this scheme already, as its published method.
            EncoderSettings published = EncoderSettings.builder()
                    .method(EncoderSettings.Method.PUBLISHED)
                    .codec(EncoderSettings.Codec.valueOf(coder.codec().name()))
                    .preset(preset)
                    .tunePsnr(true)
                    .threads(playback.workers().threads())
                    .build();
            String name = key + " on " + coder.profile().library() + coder.presetSuffix();
            return Stream.of(new DuoluxSetting(name, published, ToneMapping.DEFAULT, rivals.crfs, playback));
        }
        Rival rival = Rival.ofKey(key);
        return (rival.hasSecondStream() ? rivals.offsets : List.of(0))
                .stream()
                        .map(offset -> new RivalCodec(
                                rival,
                                coder(rival.codec(coder.codec()), preset),
                                offset,
                                rivals.crfs,
                                playback.workers()));
    }

    private static Coder coder(VideoCodec codec, EncoderSettings.Preset preset) {
        return new Coder(codec, CodecProfile.Effort.valueOf(preset.name()));
    }

    private static void checkRange(Codec codec) {
        if (!codec.crfs().stream().allMatch(crf -> crf >= 0 && crf <= MAX_CRF)) {
            throw new IllegalArgumentException(
                    codec.name() + " needs rate factors from 0 to " + MAX_CRF + ", not " + codec.crfs());
        }
    }

    private static void checkCount(Codec codec) {
        List<Double> given = codec.crfs();
        if (given.size() < RateCurve.FEWEST_POINTS
                || Set.copyOf(given).size() < given.size()
                || !given.stream().allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(codec.name() + " needs at least " + RateCurve.FEWEST_POINTS
                    + " different rate factors, not " + given);
        }
    }
}
