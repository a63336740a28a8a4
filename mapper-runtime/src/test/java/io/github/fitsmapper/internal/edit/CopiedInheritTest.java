package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An update with the header of another HDU may bring INHERIT = T, and with it all that the primary header says. */
class CopiedInheritTest {
    private static final String PRIMARY = "CTYPE1='FREQ' CRPIX1=2. BUNIT='Jy'";

    @FitsHeader
    record Cards(Header others) {}

    @TempDir
    Path folder;

    private static Raw file(String primary, int pixels, String... cards) {
        return Raw.primary(Raw.split(primary)).imageExtension(8, List.of(pixels), "01".repeat(pixels), cards);
    }

    private static Header ofHeir(String primary) {
        try (FitsFile file = file(primary, 4, "INHERIT=T").open()) {
            return file.hdu(1).image().header();
        }
    }

    private Outcome<byte[]> updated(Raw raw, Header cards) {
        return Outcome.edit(folder, raw, edit -> edit.update(1, cards));
    }

    @Test
    void tellsOfValuesThatTheOtherHduDidNotInherit() {
        Raw target = file("CTYPE1='FREQ' CRPIX1=50. BUNIT='K'", 4);
        updated(target, ofHeir(PRIMARY)).warned("inherit CRPIX1, BUNIT from");
        Outcome.edit(folder, target, edit -> edit.update(1, CodecOf.header(Cards.class), new Cards(ofHeir(PRIMARY))))
                .warned("inherit CRPIX1, BUNIT from");
    }

    @Test
    void tellsOfTheCoordinatesOfAnArrayOfAnotherSize() {
        updated(file(PRIMARY, 2), ofHeir(PRIMARY)).warned("inherit CTYPE1, CRPIX1 from");
    }

    @Test
    void tellsOfTheRangeOfOtherPixels() {
        updated(file("DATAMAX=0", 4), ofHeir("DATAMAX=0")).warned("inherit DATAMAX from");
    }

    @Test
    void saysNothingOfWhatHeldThereOrWasAskedFor() {
        assertThat(Raw.value(updated(file(PRIMARY, 4), ofHeir(PRIMARY)).quietly(), 1, "INHERIT"))
                .isEqualTo("T");
        updated(file("BUNIT='K'", 2), Header.of(Card.of("INHERIT", true))).quietly();
        updated(file("BUNIT='K'", 2, "INHERIT=T"), ofHeir(PRIMARY)).quietly();
    }
}
