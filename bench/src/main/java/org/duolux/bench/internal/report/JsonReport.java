package org.duolux.bench.internal.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Locale;
import java.util.regex.Pattern;
import org.duolux.bench.internal.rd.BdTable;
import org.duolux.bench.internal.rd.BenchResult;
import org.duolux.bench.internal.rd.ClipResult;
import org.duolux.bench.internal.rd.RatePoint;
import org.duolux.bench.internal.rd.Series;

/** A whole run but its pictures, as JSON in ASCII. A number that is missing or not finite is null. */
public final class JsonReport {
    private static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .serializeNulls()
            .create();

    private static final Pattern BEYOND_ASCII = Pattern.compile("[^\n -~]");

    private JsonReport() {}

    public static String of(BenchResult result) {
        JsonObject report = GSON.toJsonTree(result.provenance()).getAsJsonObject();
        report.addProperty("pixels_per_degree", result.viewing().pixelsPerDegree());
        report.addProperty("distance_m", result.viewing().distanceMetres());
        var clips = new JsonArray();
        result.clips().forEach(clip -> clips.add(clip(clip)));
        report.add("clips", clips);
        var rates = new JsonArray();
        BdTable.of(result).lines().forEach(line -> rates.add(rates(line, result)));
        report.add("bd_rate_percent", rates);
        return BEYOND_ASCII.matcher(GSON.toJson(report)).replaceAll(letter -> escaped(letter.group())) + "\n";
    }

    private static String escaped(String letter) {
        var text = new StringBuilder();
        letter.chars().forEach(unit -> text.append(String.format(Locale.ROOT, "\\\\u%04x", unit)));
        return text.toString();
    }

    private static JsonObject clip(ClipResult clip) {
        var json = new JsonObject();
        json.addProperty("name", clip.name());
        json.addProperty("width", clip.info().width());
        json.addProperty("height", clip.info().height());
        json.addProperty("frames", clip.frames());
        json.addProperty("fps", clip.info().frameRate().doubleValue());
        json.addProperty("files_sha256", clip.digests().files());
        json.addProperty("pictures_sha256", clip.digests().pictures());
        var points = new JsonArray();
        for (Series series : clip.series()) {
            series.points().forEach(point -> points.add(point(clip, series.codec(), point)));
        }
        json.add("points", points);
        return json;
    }

    private static JsonObject point(ClipResult clip, String codec, RatePoint point) {
        var json = new JsonObject();
        json.addProperty("codec", codec);
        put(json, "crf", point.crf());
        json.addProperty("bytes", point.bytes());
        json.addProperty("sdr_bytes", point.sdrBytes());
        put(json, "kbit_per_s", clip.kilobitsPerSecond(point.bytes()));
        point.scores().forEach((figure, score) -> put(json, figure.key(), score));
        put(json, "encode_s", point.times().encodeSeconds());
        put(json, "decode_s", point.times().decodeSeconds());
        return json;
    }

    private static JsonObject rates(BdTable.Line line, BenchResult result) {
        var json = new JsonObject();
        json.addProperty("codec", line.setting());
        json.addProperty("anchor", line.anchor());
        json.addProperty("clip", line.clip());
        var notes = new JsonObject();
        for (int i = 0; i < line.cells().size(); i++) {
            String key = i < result.figures().size() ? result.figures().get(i).key() : "of_simulcast";
            put(json, key, line.cells().get(i).percent());
            line.cells().get(i).doubt().ifPresent(doubt -> notes.addProperty(key, doubt));
        }
        json.add("notes", notes);
        return json;
    }

    private static void put(JsonObject json, String name, double value) {
        json.addProperty(name, Double.isFinite(value) ? Double.valueOf(value) : null);
    }
}
