package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.WideTable;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** TOPCAT's form fits-plus, in which the primary array is a VOTable that describes each table once more. No edit rewrites it. */
final class FitsPlus {
    private FitsPlus() {}

    /** Warns of each table that is gone, or whose columns have other names, units or forms than it had. */
    static void warnIfStale(Transaction transaction) {
        Header primary = transaction.hdu(0).header();
        if (!primary.contains("VOTMETA") || !primary.contains("NAXIS1")) {
            return;
        }
        for (StoredHdu old : transaction.file().all()) {
            if (old.isTable()
                    && (transaction.isRemoved(old.index()) || !keepsColumns(old, transaction.hdu(old.index())))) {
                transaction
                        .placeOf(old)
                        .notice(
                                "the VOTable in the primary array still describes its old columns to STIL. Replace the primary HDU with a plain header.");
            }
        }
    }

    private static boolean keepsColumns(StoredHdu old, HduEdit edit) {
        return edit.stored().isTable()
                && columns(old.storedKeywords().header()).equals(columns(edit.header()))
                && forms(old.table().fields()).equals(forms(edit.fields()));
    }

    /** When STIL saves a table, it cuts each string to the length that the VOTable gives. */
    private static List<String> forms(List<Field> fields) {
        return fields.stream()
                .map(field -> (field.inHeap() ? "P" : Long.toString(field.width()))
                        + field.element().code())
                .toList();
    }

    private static Set<String> columns(Header stored) {
        return WideTable.unfolded(stored).cards().stream()
                .filter(card -> KeywordName.is(card, KnownKeyword.COLUMN_NAME, KnownKeyword.UNIT))
                .map(card -> card.keyword() + "=" + card.text())
                .collect(Collectors.toSet());
    }
}
