package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.keyword.Conversions;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Card;
import java.util.function.Predicate;

/** The cards on which it depends how the rows of a record are stored in a table. */
final class RowMeaning {
    /** The names, units and frames of columns. */
    static final Predicate<Card> COLUMNS = card -> KeywordName.is(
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

    private RowMeaning() {}

    /** Returns the test for those of the columns, and for the keywords that a row may hold. */
    static Predicate<Card> of(TableCodec<?> codec) {
        return Leaf.of(codec.schema()).stream().anyMatch(leaf -> leaf.role() == Component.Role.KEYWORD)
                ? card -> true
                : COLUMNS;
    }
}
