package org.duolux.metrics.internal.compare;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Summary;

/** A comparison as one JSON object, with the pooled scores at its top level. */
public final class JsonReport {
    /** Escaping all but ASCII keeps names intact whatever the terminal's encoding. */
    private static final JsonFactory FACTORY =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private JsonReport() {}

    public static String of(Comparison comparison) throws IOException {
        var text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeStringField("reference", comparison.reference().name());
            json.writeStringField("test", comparison.test().name());
            json.writeNumberField("width", comparison.reference().width());
            json.writeNumberField("height", comparison.reference().height());
            json.writeNumberField("frames", comparison.summary().frames());
            json.writeObjectFieldStart("viewing");
            json.writeNumberField("pixels_per_degree", comparison.viewing().pixelsPerDegree());
            json.writeNumberField("distance_m", comparison.viewing().distanceMetres());
            json.writeEndObject();
            writeScores(json, comparison.summary().pooled());
            writeWorst(json, comparison.summary());
            json.writeArrayFieldStart("per_frame");
            for (int i = 0; i < comparison.frames().size(); i++) {
                json.writeStartObject();
                json.writeNumberField("frame", i);
                writeScores(json, comparison.frames().get(i));
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        return text + "\n";
    }

    private static void writeScores(JsonGenerator json, Map<Figure, Double> scores) throws IOException {
        for (Map.Entry<Figure, Double> score : scores.entrySet()) {
            json.writeNumberField(score.getKey().key(), score.getValue());
        }
    }

    private static void writeWorst(JsonGenerator json, Summary summary) throws IOException {
        json.writeObjectFieldStart("worst");
        for (Map.Entry<Figure, Summary.Worst> worst : summary.worst().entrySet()) {
            json.writeObjectFieldStart(worst.getKey().key());
            json.writeNumberField("frame", worst.getValue().frame());
            json.writeNumberField("score", worst.getValue().score());
            json.writeEndObject();
        }
        json.writeEndObject();
    }
}
