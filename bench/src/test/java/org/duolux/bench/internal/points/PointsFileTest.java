package org.duolux.bench.internal.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.duolux.bench.internal.rd.ImportedCurve;
import org.duolux.metrics.internal.clip.Figure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointsFileTest {
    private static final String CLIP = "clips/caf\u00e9.mov";

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "clip,codec,crf,bytes,pu_psnr\nclips/caf\u00e9.mov,vvc,22,12345,41.125",
                "\ufeffsep=;\r\nResults\r\n;;;\r\nCodec;QP;Bytes;PU21-PSNR (dB);\r\nvvc;22,0;12.345;41,125;\r\n;;;\r\n",
                "pu-psnr\tbytes\tcodec\tcrf\tclip\r41.125\t12 345\t \033[32mvvc\0 \t22\tCAF\u00c9\r",
                "\"clip\",\"codec\",\"crf\",\"bytes\",\"pu_psnr\"\nC:\\caf\u00e9.mov,vvc,22,\"12,345.00\",\"41,125\"",
                "codec, crf, bytes, pu_psnr, notes\nvvc, 22, 1.2345E+04, 41.125, \"ok\"\nMeasured in May\n"
            })
    void readsWhatSpreadsheetsSave(String text) throws IOException {
        for (String encoding : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
            String saved = encoding.startsWith("UTF") ? text : text.replace("\ufeff", "");
            List<ImportedCurve> curves = read(saved, Charset.forName(encoding), CLIP);
            assertThat(curves).extracting(ImportedCurve::name).containsExactly("vvc");
            assertThat(curves.get(0).rows())
                    .containsExactly(new ImportedCurve.Row(CLIP, 22, 12345, true, 0, Map.of(Figure.PU_PSNR, 41.125)));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1.250|40.5|1.25", "1.250|40,5|1250", "1,250|40.5|1250", "1.250,5|40|1250.5", "0,250|40|0.25"})
    void theScoresShowWhichMarkIsDecimal(String rate, String score, double kilobits) throws IOException {
        List<ImportedCurve> curves =
                read("codec;kbps;pu_psnr\nvvc;" + rate + ";" + score, StandardCharsets.UTF_8, CLIP);
        assertThat(curves.get(0).rows().get(0).rate()).isEqualTo(kilobits);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "codec,pu_psnr/vvc,40|it has no column bytes or kbit_per_s",
                "bytes,pu_psnr/1,40|it has no column codec",
                "codec,bytes/vvc,1|it has no column pu_psnr or delta_e_itp",
                "codec,bytes,pu_psnr|it has no points",
                "codec,bytes,Bytes,pu_psnr|it has two columns for bytes",
                "codec,bytes,pu_psnr//vvc,1,#NUM!|line 3: '#NUM!' under pu_psnr is not a number",
                "codec,bytes,pu_psnr/vvc,0,40|line 2: '0' under bytes is not above zero",
                "codec,bytes,pu_psnr/vvc,,40|line 2: it has nothing under bytes",
                "codec,bytes,pu_psnr/vvc,1,40,5|line 2: it has more cells than the heading",
                "clip,codec,bytes,pu_psnr/b,vvc,1,40|its clips are not among the inputs: b",
                "codec,kbps,pu_psnr/vvc,1.250,40|line 2: '1.250' under kbit_per_s may have decimals or thousands;"
                        + " write it without grouping"
            })
    void aFaultIsNamed(String lines, String reason) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n'), StandardCharsets.UTF_8, CLIP))
                .hasMessage(folder.resolve("p.csv") + ": " + reason);
    }

    @Test
    void severalInputsNeedAColumnOfClipsAndNothingIsLeftOutInSilence() throws IOException {
        assertThatThrownBy(() -> read("codec,bytes,pu_psnr\nvvc,1,40", StandardCharsets.UTF_8, "a", "b"))
                .hasMessageEndingWith("it has no column clip");
        read("clip,codec,bytes,pu_psnr\na,vvc,1,40\nc,vvc,1,40\nThe end", StandardCharsets.UTF_8, "a", "b");
        assertThat(String.join("\n", notices)).contains("no column delta_e_itp", "left out: c", "left out: 4");
    }

    private List<ImportedCurve> read(String text, Charset encoding, String... clips) throws IOException {
        Path file = Files.write(folder.resolve("p.csv"), text.getBytes(encoding));
        return PointsFile.read(file, List.of(clips), List.of(Figure.PU_PSNR, Figure.DELTA_E_ITP), notices::add);
    }
}
