package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A table's own header comes back with names that have gone from one column to another. */
class ColumnRenamesTest {
    @FitsTable
    record Star(
            @Column(unit = "deg") double ra,
            @Column(unit = "rad") double dec) {}

    @TempDir
    Path folder;

    private Path file() {
        return Edits.write(folder.resolve("t.fits"), Raw.written(CodecOf.table(Star.class), new Star(1, 2)));
    }

    private static List<String> namesAndUnits(Path path) {
        return Stream.of("TTYPE1", "TUNIT1", "TTYPE2", "TUNIT2")
                .map(keyword ->
                        Raw.value(bytes(path), 1, keyword).replace("'", "").strip())
                .toList();
    }

    @Test
    void aNameThatAnotherColumnHasIsRefusedInAWholeHeaderToo() {
        Path path = file();
        Header read;
        try (FitsFile file = FitsFile.open(path)) {
            read = file.hdu(1).header();
        }
        for (Header names : List.of(
                Header.of(Card.of("TTYPE1", "DEC"), Card.of("TTYPE2", "RA")),
                Header.of(Card.of("TTYPE1", "DEC"), Card.of("TTYPE2", "OLD")),
                Header.of(Card.of("TTYPE1", "DEC")))) {
            refused(path, "another column is named DEC", edit -> edit.update(1, read.with(names)));
        }
    }

    @Test
    void theCardsOfTheOldHeaderStayWithTheirColumnWhenAnotherTakesItsName() {
        Path path = file();
        edit(path, edit -> {
            edit.update(1, Header.of(Card.of("TTYPE1", "OLD")));
            edit.update(1, Header.of(Card.of("TTYPE2", "RA")));
            edit.update(1, edit.file().hdu(1).header().with(Card.of("OBJECT", "Crab")));
        });
        assertThat(namesAndUnits(path)).containsExactly("OLD", "deg", "RA", "rad");
    }

    @Test
    void theOldHeaderLeavesTheUnitsOfColumnsWhoseNamesWereSwapped() {
        Path path = file();
        edit(path, edit -> {
            Header header = edit.file().hdu(1).header();
            edit.update(1, header.with(Card.of("TTYPE1", "SPARE")));
            edit.update(1, header.with(Card.of("TTYPE2", "RA")));
            edit.update(1, header.with(Card.of("TTYPE1", "DEC")));
            edit.update(1, header.with(Card.of("OBJECT", "Crab")));
        });
        assertThat(namesAndUnits(path)).containsExactly("DEC", "deg", "RA", "rad");
    }
}
