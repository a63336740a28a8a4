package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Components that hold a keyword with the number of a column. */
class NumberedKeywordsTest {
    @FitsTable
    record Swapped(int b, int a) {}

    @FitsTable
    record Limited(int b, int a, @Keyword(name = "TLMAX2") int top) {}

    @FitsHeader
    record Limits(@Keyword(name = "TLMAXn") List<Integer> tops) {}

    @FitsProduct
    record OfLimited(List<Limited> rows) {}

    @FitsProduct
    record OfLimits(Table<Limits, Swapped> table) {}

    private static final Raw LIMITS = Raw.primary()
            .table(
                    1,
                    "0000000100000002",
                    "",
                    2,
                    Raw.split("TTYPE1='A' TFORM1='J' TLMAX1=1024 TTYPE2='B' TFORM2='J' TLMAX2=8192"));

    @Test
    void aNumberedKeywordOfARowWhoseColumnMovesIsWarnedOf() {
        Outcome.copied(LIMITS, OfLimited.class)
                .warned("card TLMAX2: Limited holds it, and its column B has another number");
    }

    @Test
    void aListOfNumberedKeywordsWhoseColumnsMoveIsWarnedOf() {
        Outcome.copied(LIMITS, OfLimits.class)
                .warned("card TLMAX2: Limits holds it, and its column B has another number");
    }
}
