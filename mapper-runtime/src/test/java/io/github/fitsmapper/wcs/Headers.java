package io.github.fitsmapper.wcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;

/** Short headers for tests. */
final class Headers {
    static final String FIELD = "CTYPE1=RA---TAN CTYPE2=DEC--TAN CRPIX1=512.5 CRPIX2=400 CRVAL1=359.9 CRVAL2=62.1 ";
    static final String SCALE = "CDELT1=-3E-4 CDELT2=4E-4 ";
    static final String CD = "CD1_1=-3E-4 CD1_2=1E-4 CD2_1=1.2E-4 CD2_2=4E-4 ";
    static final String SIP = "A_ORDER=3 A_2_0=2E-6 A_1_1=-7E-6 A_0_2=3E-6 A_3_0=-4E-10 A_1_2=5E-10 "
            + "B_ORDER=4 B_2_0=-3E-6 B_1_1=6E-6 B_0_2=-8E-6 B_2_2=1E-13 ";

    private Headers() {}

    /** Makes cards of {@code KEYWORD=value} words. Where a keyword stands twice, the first counts. */
    static Header header(String words) {
        List<Card> cards = new ArrayList<>();
        for (String word : words.strip().split(" +", -1)) {
            String[] parts = word.split("=", -1);
            if (parts[1].isEmpty()) {
                cards.add(Card.undefined(parts[0]));
            } else {
                cards.add(
                        NumberText.kindOf(parts[1]) == null
                                ? Card.of(parts[0], parts[1])
                                : Card.number(parts[0], parts[1]));
            }
        }
        return Header.of(cards);
    }

    static Wcs wcs(String words) {
        return Wcs.from(header(words)).orElseThrow();
    }

    /** Asserts a pixel's world coordinates to 1e-9, and that they lead back to the pixel. */
    static void assertMaps(Wcs wcs, double[] pixel, double... world) {
        assertThat(wcs.toWorld(pixel)).containsExactly(world, within(1e-9));
        assertThat(wcs.toPixel(world)).containsExactly(pixel, within(1e-6));
    }

    static double[] at(double... coordinates) {
        return coordinates;
    }
}
