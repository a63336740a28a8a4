package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.internal.syntax.AsciiForm;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AsciiFormatTest {
    private static String format(double value, AsciiForm form) {
        byte[] bytes = new byte[form.width() + 2];
        boolean fits = AsciiFormat.real(value, form, bytes, 1);
        assertThat(new byte[] {bytes[0], bytes[bytes.length - 1]})
                .as("the bytes beside the field")
                .containsOnly(0);
        return fits ? new String(bytes, 1, form.width(), StandardCharsets.US_ASCII).strip() : null;
    }

    @Property(tries = 300, seed = "1")
    void realsAreRoundedAsExactArithmeticRoundsThem(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < 100; i++) {
            // Short decimals and binary fractions lie at or next to a tie.
            double value = switch (i % 3) {
                case 0 -> random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-25, 25));
                case 1 -> (random.nextInt(100_000) * 10 + 5) / Math.pow(10, random.nextInt(-12, 12));
                default -> Math.scalb((double) random.nextInt(-4096, 4096), -random.nextInt(12));
            };
            int decimals = random.nextInt(19);
            BigDecimal exact = new BigDecimal(value);
            assertThat(new BigDecimal(format(value, new AsciiForm('F', 50, decimals))))
                    .isEqualByComparingTo(exact.setScale(decimals, RoundingMode.HALF_EVEN));
            String exponential = format(value, new AsciiForm('E', decimals + 7, decimals));
            assertThat(exponential).matches("-?\\d\\.\\d{" + decimals + "}E[+-]\\d\\d");
            assertThat(new BigDecimal(exponential))
                    .isEqualByComparingTo(exact.round(new MathContext(decimals + 1, RoundingMode.HALF_EVEN)));
        }
    }

    @Property(tries = 30, seed = "1")
    void aNumberOfAnyLengthStandsToTheRightOfEveryFieldThatHoldsIt(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int shift = 0; shift < 64; shift++) {
            long value = random.nextLong() >> shift;
            for (int width = 1; width <= 22; width++) {
                byte[] bytes = new byte[width + 2];
                boolean fits = AsciiFormat.integer(value, false, bytes, 1, width);

                String expected = String.format(Locale.ROOT, "\0%" + width + "d\0", value);
                assertThat(fits ? new String(bytes, StandardCharsets.US_ASCII) : null)
                        .isEqualTo(expected.length() == bytes.length ? expected : null);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-0.5, F3.1, -.5",
        "0.5, F3.1, 0.5",
        "9.96, F3.1,",
        "7, F2.0, 7.",
        "-1, E7.1,",
        "1e-100, E7.1,",
        "1e100, D8.1, 1.0D+100",
        "0, E7.1, 0.0E+00"
    })
    void aValueFitsItsWidthOrIsRefused(double value, String form, String expected) {
        assertThat(format(value, AsciiForm.parse(form))).isEqualTo(expected);
    }
}
