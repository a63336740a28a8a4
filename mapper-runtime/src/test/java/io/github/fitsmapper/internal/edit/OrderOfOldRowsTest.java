package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.testing.Outcome.refused;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** New rows are held against the keys that the old rows have in the file, which may be finer than their form. */
class OrderOfOldRowsTest {
    private static final String UNSORTED = "Sort the rows";

    @FitsTable(format = TableFormat.ASCII)
    record Tenths(@Column(form = "F4.1") double x) {}

    @TempDir
    Path folder;

    private static Raw sorted(String fields) {
        return Raw.primary()
                .ascii(fields.length() / 4, fields, 1, Raw.split("TTYPE1='X' TSORTKEY='X' TBCOL1=1 TFORM1='F4.1'"));
    }

    private Outcome<byte[]> appended(String fields, double x) {
        return Outcome.edit(
                folder, sorted(fields), edit -> edit.append(1, CodecOf.table(Tenths.class), List.of(new Tenths(x))));
    }

    private Outcome<byte[]> withFirst(String fields, double x) {
        return Outcome.edit(
                folder,
                sorted(fields),
                edit -> edit.replaceRows(1, CodecOf.table(Tenths.class), 0, List.of(new Tenths(x))));
    }

    @Test
    void aDeclaredFormDoesNotRoundTheRowBefore() {
        appended("1.24", 1.3).quietly();
        refused(UNSORTED, () -> appended("1.24", 1.24));
    }

    @Test
    void aDeclaredFormDoesNotRoundTheRowAfter() {
        withFirst("1.001.16", 1.1).quietly();
        refused(UNSORTED, () -> withFirst("1.001.16", 1.2));
    }
}
