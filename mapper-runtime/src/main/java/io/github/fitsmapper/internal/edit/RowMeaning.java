package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.keyword.Conversions;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Card;
import java.util.List;
import java.util.function.Predicate;

/** The cards on which it depends how the rows of a record are stored in a table. */
final class RowMeaning {
    private RowMeaning() {}

    /** Returns the test for them: the names, units and frames of columns, and the keywords that a row may hold. */
    static Predicate<Card> of(TableCodec<?> codec) {
        List<Leaf> leaves = Leaf.of(codec.schema());
        boolean hasKeywords = leaves.stream().anyMatch(leaf -> leaf.role() == Component.Role.KEYWORD);
        return card -> hasKeywords
                || KeywordName.is(
                        card,
                        KnownKeyword.COLUMN_NAME,
                        KnownKeyword.UNIT,
                        KnownKeyword.INHERIT,
                        KnownKeyword.CTYPE,
                        KnownKeyword.CUNIT,
                        KnownKeyword.CRPIX,
                        KnownKeyword.CRVAL,
                        KnownKeyword.CDELT)
                || Conversions.givesFrame(card);
    }
}
