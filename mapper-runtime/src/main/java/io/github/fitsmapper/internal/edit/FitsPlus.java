package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.WideTable;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Header;
import java.util.Set;
import java.util.stream.Collectors;

/** TOPCAT's form fits-plus, in which the primary array is a VOTable that describes each table once more. No edit rewrites it. */
final class FitsPlus {
    private FitsPlus() {}

    /** Warns of each table that is gone, or whose columns have other names or units than it had. */
    static void warnIfStale(Transaction transaction) {
        Header primary = transaction.hdu(0).header();
        if (!primary.contains("VOTMETA") || !primary.contains("NAXIS1")) {
            return;
        }
        for (StoredHdu old : transaction.file().all()) {
            if (old.isTable()
                    && (transaction.isRemoved(old.index())
                            || !columns(old.storedKeywords().header())
                                    .equals(columns(transaction.hdu(old.index()).header())))) {
                transaction
                        .placeOf(old)
                        .notice(
                                "the VOTable in the primary array still describes its old columns to STIL. Replace the primary HDU with a plain header.");
            }
        }
    }

    private static Set<String> columns(Header stored) {
        return WideTable.unfolded(stored).cards().stream()
                .filter(card -> KeywordName.is(card, KnownKeyword.COLUMN_NAME, KnownKeyword.UNIT))
                .map(card -> card.keyword() + "=" + card.text())
                .collect(Collectors.toSet());
    }
}
