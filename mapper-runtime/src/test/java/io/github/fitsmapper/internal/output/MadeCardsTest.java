package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cards that a program makes, and that the standard frowns on. */
class MadeCardsTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    private static Outcome<byte[]> under(Header cards) {
        return Outcome.write(out -> out.add(CodecOf.image(Plane.class), new Plane(new int[2][2], cards)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "CTYPE1  = 'X';CRVAL1  = 1.0;CDELT1  = 2.0 | no CRPIX for axis 1",
                "CTYPE1  = 'X';CRPIX1  = 1.0;CDELT1  = 2.0 | no CRVAL for axis 1",
                "WCSAXES = 2;CTYPE1  = 'X';CRPIX1  = 1.0;CRVAL1  = 1.0 | no CTYPE for axis 2"
            })
    void anIncompleteDescriptionIsWarnedOf(String lines, String warning) {
        under(Header.parse(lines.replace(';', '\n'))).warned(warning);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "PC1_1   = 1.0;CD1_1   = 1.0 | card CD1_1: the standard does not allow it beside PCi_j",
                "PC1_1   = 1.0;CROTA2  = 1.0 | card CROTA2: the standard does not allow it beside PCi_j",
                "CRPIX1  = 1.0;CRVAL1  = 1.0;CDELT1  = 1.0 | no CTYPE for axis 1",
                "RADESYS = 'J2000' | none of the standard's frames",
                "SPECSYS = 'LSR' | none of the standard's frames",
                "EPOCH   = 2000.0 | replaced this keyword by EQUINOX",
                "DATE-LOC= 'today' | a keyword that starts with DATE"
            })
    void cardsThatBreakTheStandardAreWarnedOf(String lines, String warning) {
        under(Header.parse(lines.replace(';', '\n'))).warned(warning);
    }

    @Test
    void aReservedKeywordWithNoValueIsWarnedOf() {
        under(Header.of(Card.undefined("OBJECT")))
                .warned("card OBJECT: the keyword is reserved, and should have a value");
    }
}
