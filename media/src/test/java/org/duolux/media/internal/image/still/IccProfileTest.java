package org.duolux.media.internal.image.still;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.nio.ByteBuffer;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.image.Pictures;
import org.junit.jupiter.api.Test;

class IccProfileTest {
    @Test
    void recognizesTheProfilesOfTheJdk() {
        assertThat(IccProfile.read(profile(ColorSpace.CS_sRGB))).isEqualTo(Tags.colour(Primaries.BT709, Transfer.SRGB));
        assertThat(IccProfile.read(profile(ColorSpace.CS_LINEAR_RGB)).transfer())
                .isEqualTo(Transfer.LINEAR);
    }

    @Test
    void readsACicpTag() {
        ByteBuffer profile = ByteBuffer.allocate(156).position(128).putInt(1);
        profile.put(Pictures.latin1("cicp")).putInt(144).putInt(12).put(Pictures.latin1("cicp\0\0\0\0\11\20\0\1"));
        assertThat(IccProfile.read(profile.flip())).isEqualTo(Tags.colour(Primaries.BT2020, Transfer.PQ));
    }

    @Test
    void aCutOffProfileStatesNothing() {
        assertThat(IccProfile.read(profile(ColorSpace.CS_sRGB).limit(200))).isEqualTo(Tags.NONE);
    }

    private static ByteBuffer profile(int space) {
        return ByteBuffer.wrap(ICC_Profile.getInstance(space).getData());
    }
}
