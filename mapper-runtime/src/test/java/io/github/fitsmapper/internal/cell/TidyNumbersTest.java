package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TidyNumbersTest {
    private static TidyNumbers parser(String form) {
        AsciiForm ascii = AsciiForm.parse(form);
        return TidyNumbers.of(
                new Element(ascii.code(), ascii.width(), ascii, 1, BigDecimal.ZERO, OptionalLong.empty(), null));
    }

    private static byte[] afterDigits(String field) {
        return ("9-.9 999" + field).getBytes(StandardCharsets.ISO_8859_1);
    }

    /** A printed number is parsed as the JDK parses it, and so is a damaged one unless it is left to the full parser. */
    @Property(tries = 300, seed = "1")
    void aFieldIsParsedRightOrLeftAlone(@ForAll long seed) {
        Random random = new Random(seed);
        for (int trial = 0; trial < 50; trial++) {
            char code = "IFE".charAt(trial % 3);
            int whole = random.nextInt(2, 9);
            int decimals = random.nextInt(1, 9);
            String form = code == 'I' ? "" + whole : (whole + 1 + decimals + (code == 'E' ? 4 : 0)) + "." + decimals;
            double value = random.nextDouble(-0.9, 0.9)
                    * Math.pow(10, code == 'E' ? random.nextInt(-9, 9) : random.nextInt(whole));
            String printed = code == 'I'
                    ? String.format(Locale.ROOT, "%" + form + "d", (long) value)
                    : String.format(Locale.ROOT, "%" + form + (code == 'F' ? 'f' : 'E'), value);
            StringBuilder damaged = new StringBuilder(printed);
            damaged.setCharAt(
                    random.nextInt(printed.length()), " -+.,/:059EDF\0\u00b0\u00ff".charAt(random.nextInt(16)));
            for (String field : List.of(printed, damaged.toString())) {
                TidyNumbers parser = parser(code + form);
                long integer = code == 'I' ? parser.integer(afterDigits(field), 8) : 0;
                double parsed = code != 'I'
                        ? parser.real(afterDigits(field), 8)
                        : integer == TidyNumbers.UNTIDY ? Double.NaN : (double) integer;
                if (field.equals(printed) || !Double.isNaN(parsed)) {
                    assertThat(field).matches(code == 'I' ? " *-?\\d+" : " *-?\\d+\\.\\d+([DE][+-]\\d\\d)?");
                    assertThat(Double.valueOf(parsed))
                            .as(field)
                            .isEqualTo(Double.valueOf(
                                    Double.parseDouble(field.replace('D', 'E')) + (code == 'I' ? 0.0 : -0.0)));
                }
            }
        }
    }
}
