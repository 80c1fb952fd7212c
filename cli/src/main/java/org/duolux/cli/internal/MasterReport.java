package org.duolux.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.duolux.format.Rational;
import org.duolux.jobs.internal.MasterSurvey;
import org.duolux.media.internal.MasterInfo;

/** What {@code duolux info} prints of a master. */
record MasterReport(MasterSurvey survey) {
    Map<String, Object> fields() {
        MasterInfo info = survey.info();
        Map<String, Object> fields = Json.object(
                "file", info.name(),
                "kind", "master",
                "width", info.width(),
                "height", info.height(),
                "pixel_aspect", info.pixelAspect().toString(),
                "frame_rate", info.frameRate().toString());
        info.frameCount().ifPresent(frames -> fields.put("frames", frames));
        survey.colour().ifPresent(colour -> fields.put("colour", colour));
        if (survey.refusal().isEmpty()) {
            fields.put(
                    "master",
                    Json.object("primaries", Converters.nameOf(info.primaries()), "nits", info.nitsPerUnit()));
            fields.put("graded_peak", info.gradedPeakNits());
        }
        fields.put("keeps", survey.kept());
        fields.put("notices", survey.notices());
        survey.refusal().ifPresent(reason -> fields.put("refusal", reason));
        return fields;
    }

    List<String> lines() {
        MasterInfo info = survey.info();
        List<String> lines = new ArrayList<>();
        lines.add("file       " + info.name() + ", a master with no Duolux HDR data");
        lines.add("picture    " + info.width() + "x" + info.height()
                + (info.pixelAspect().equals(Rational.ONE) ? "" : ", pixel aspect " + info.pixelAspect()));
        lines.add("frames     "
                + (info.frameCount().isPresent() ? info.frameCount().getAsLong() : "an unstated number") + " at "
                + info.frameRate() + " a second");
        survey.colour().ifPresent(colour -> lines.add("colour     " + colour));
        lines.add(survey.refusal()
                .map(reason -> "refused    " + reason)
                .orElse("taken as   " + Converters.nameOf(info.primaries()) + " primaries, "
                        + (info.gradedPeakNits() > 0
                                ? "graded for " + Math.round(info.gradedPeakNits()) + " cd/m2"
                                : "scene-linear, 1.0 = " + Json.of(info.nitsPerUnit()) + " cd/m2")));
        survey.kept().forEach(thing -> lines.add("keeps      " + thing));
        survey.notices().forEach(notice -> lines.add("notice     " + notice));
        return lines.stream().map(Failures::oneLine).toList();
    }
}
