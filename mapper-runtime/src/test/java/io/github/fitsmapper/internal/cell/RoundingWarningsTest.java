package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Sums and scaled values that their Java type rounds are warned of. */
class RoundingWarningsTest {
    @FitsRandomGroups
    record Whole(long v, @Pixels double[] data) {}

    @FitsRandomGroups
    record Real(double v, @Pixels double[] data) {}

    private static byte[] addends(int bitpix, String hex) {
        return new Raw()
                .header(
                        List.of("SIMPLE=T", "BITPIX=" + bitpix, "NAXIS=2", "NAXIS1=0", "NAXIS2=1", "GROUPS=T"),
                        "PCOUNT=2",
                        "GCOUNT=1",
                        "PTYPE1='V'",
                        "PTYPE2='V'")
                .data(Raw.bytes(hex + "0000000000000000"), 0)
                .toBytes();
    }

    @Test
    void aStoredZeroDoesNotExcuseAFloatThatRoundsTzero() {
        Outcome.first(Raw.cell("E", "00000000", "TZERO1=2450000.123"), Cell.OfFloat.class)
                .warned("rounds the values of E with zero 2450000.123");
    }

    @Test
    void aFloatThatLosesDigitsOfAScaledFieldIsWarnedOfAsForAnUnscaledOne() {
        Outcome.first(Raw.field("E16.9", " 6.263978651E+09"), Cell.OfFloat.class)
                .warned("rounds");
        Outcome.first(Raw.field("E16.9", " 6.263978651E+09", "TZERO1=32768"), Cell.OfFloat.class)
                .warned("rounds");
    }

    @Test
    void aDoubleThatCannotTellAScaledLongFromItsNeighboursIsWarnedOf() {
        Outcome.first(Raw.cell("K", "001e1cd9e4c6779d", "TSCAL1=1E10", "TZERO1=32768"), Cell.OfDouble.class)
                .warned("a double cannot tell every stored value of K");
    }

    @Test
    void aSumOfIntegersThatADoubleRoundsIsNotSilent() {
        // 2^53 + 1, which is an error as one parameter.
        Outcome.read(
                        addends(64, "0020000000000000 0000000000000001"),
                        in -> in.rows(CodecOf.randomGroups(Real.class)).get(0))
                .warned("a double rounds the sum of its addends");
    }

    @Test
    void aSumWhoseFractionADoubleLosesIsWarnedOf() {
        // 2^52 + 0.25
        Outcome.read(
                        addends(-64, "4330000000000000 3FD0000000000000"),
                        in -> in.rows(CodecOf.randomGroups(Whole.class)).get(0))
                .warned("a double rounds the sum of its addends");
    }
}
