package org.duolux.decoder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.duolux.decoder.contract.Fixture;
import org.duolux.format.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContinuityTest {
    /** The fixture's payloads do not say their place, as those of the first release do not. */
    @Test
    void aMissingGroupShowsAsAGapInTime(@TempDir Path folder) throws IOException {
        var options = new DecodeOptions(Optional.empty(), 1, Limits.DEFAULT, true);
        Path cut = Fixture.RESIDUAL.remux(folder, "cut.mp4", "-i IN -c copy -bsf:v noise=drop=between(n\\,12\\,23)");

        assertThat(Continuity.breaksIn(Fixture.RESIDUAL.copyTo(folder), options))
                .isEmpty();
        assertThat(Continuity.breaksIn(cut, options)).singleElement().asString().startsWith("frame 12: ");
    }
}
