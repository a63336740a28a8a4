package io.github.fitsmapper.cli;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.cli.dump.Selection;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.tool.HduSelector;
import io.github.fitsmapper.internal.tool.Hdus;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds the HDUs and columns that arguments name. */
final class Choices {
    static final String HDU_HELP = "A position from 0, an EXTNAME, or EXTNAME,EXTVER.";

    private Choices() {}

    static Hdu hdu(FitsFile file, String choice) {
        return HduSelector.parse(choice).find(file);
    }

    /** Returns the first HDU that passes a test, and reads no further. */
    static Optional<Hdu> first(FitsFile file, Predicate<Hdu> test) {
        return Hdus.from(file, 0).filter(test).findFirst();
    }

    /** Returns whether an HDU has rows or pixels. TOPCAT keeps XML about the tables in the primary array, which is neither. */
    static boolean hasData(Hdu hdu) {
        boolean xml = hdu.index() == 0 && Hdus.text(hdu.header(), "VOTMETA").equals("T");
        return !xml && hdu.rowCount() > 0;
    }

    static boolean hasColumns(Hdu hdu) {
        return hdu.type() != HduType.IMAGE && hdu.type() != HduType.OTHER;
    }

    static boolean hasColumns(Hdu hdu, List<String> names) {
        return hasColumns(hdu)
                && names.stream().allMatch(name -> find(hdu, name).isPresent());
    }

    /** Returns the first HDU with these columns, or else the first with any, to say what it lacks. */
    static Hdu withColumns(FitsFile file, List<String> names) {
        return first(file, hdu -> hasColumns(hdu, names))
                .or(() -> first(file, Choices::hasColumns))
                .orElseThrow(() -> Failure.at(file, "there is no table in which to look for columns."));
    }

    static List<ColumnInfo> columns(Hdu hdu, List<String> names) {
        if (!hasColumns(hdu)) {
            throw Failure.at(hdu, "it is not a table, so it has no columns to choose.");
        }
        return names.stream()
                .map(name -> find(hdu, name)
                        .orElseThrow(() -> Failure.at(
                                hdu,
                                "there is no column " + name
                                        + Names.suggestion(
                                                name,
                                                hdu.columns().stream()
                                                        .map(column -> Selection.title(hdu, column))
                                                        .toList())
                                        + ".")))
                .toList();
    }

    /** Matches as a record does. A column with no name answers to its title, and any column at last to its number from 1. */
    private static Optional<ColumnInfo> find(Hdu hdu, String name) {
        Optional<ColumnInfo> named = name.isBlank()
                ? Optional.empty()
                : hdu.column(ColumnInfo.of(name, double.class).component());
        return hdu.columns().stream()
                .filter(column -> Selection.title(hdu, column).equals(name))
                .findFirst()
                .or(() -> named)
                .or(() -> hdu.columns().stream()
                        .filter(column -> Selection.title(hdu, column).equalsIgnoreCase(name.strip())
                                || column.name().equals(name)
                                || Integer.toString(column.number()).equals(name))
                        .findFirst());
    }
}
