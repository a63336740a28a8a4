package io.github.fitsmapper.spark;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.tool.HduSelector;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Chooses the HDUs of a file whose rows are read. Several may answer to one name, as the tables of OIFITS do. */
final class Tables {
    private Tables() {}

    /** Returns the first HDU that the options name, and under allHdus the later ones too. */
    static List<Hdu> of(FitsFile file, Columns columns, Options options) {
        Hdu first = columns.table(file, options.hdu());
        List<Hdu> tables = new ArrayList<>(List.of(first));
        if (options.allHdus()) {
            findNamesakes(file, first, columns, options.hdu(), tables);
        }
        return tables;
    }

    /** Warns of the HDUs that allHdus would add. What lies behind the table is not needed, and so fails no read. */
    static void warnOfUnread(FitsFile file, Hdu first, Columns columns, Options options) {
        if (options.allHdus()) {
            return;
        }
        List<Hdu> unread = new ArrayList<>();
        try {
            findNamesakes(file, first, columns, options.hdu(), unread);
        } catch (FitsException | UncheckedIOException e) {
            Log.warn(first + ": the HDUs after it could not be searched for others of its name: " + e.getMessage());
        }
        if (!unread.isEmpty()) {
            Log.warn(first + ": only this HDU is read, and not those of the same name at "
                    + unread.stream().map(Hdu::index).toList()
                    + ". Set the option allHdus to read them all, or the option hdu to a position.");
        }
    }

    /** Returns the names, in upper case, that the file's other tables have and this one has not. */
    static Set<String> otherNames(FitsFile file, Hdu table) {
        Set<String> names = new HashSet<>();
        try {
            for (int i = 1; file.findHdu(i).isPresent(); i++) {
                if (isTable(file.hdu(i))) {
                    names.add(HeaderColumns.fold(file.hdu(i).name()));
                }
            }
        } catch (FitsException | UncheckedIOException ignored) {
            // The search for namesakes has met this fault, and reported it.
        }
        names.remove(HeaderColumns.fold(table.name()));
        return names;
    }

    private static void findNamesakes(FitsFile file, Hdu first, Columns columns, HduSelector asked, List<Hdu> found) {
        if (asked.index() >= 0) {
            return;
        }
        int version = asked.isEmpty() ? columns.version() : Objects.requireNonNullElse(asked.version(), 0);
        for (int i = first.index() + 1; file.findHdu(i).isPresent(); i++) {
            Hdu hdu = file.hdu(i);
            if (hdu.name().equalsIgnoreCase(first.name())
                    && (version == 0 || hdu.version() == version)
                    && (isTable(first) ? isTable(hdu) : hdu.type() == first.type())) {
                found.add(hdu);
            }
        }
    }

    static boolean isTable(Hdu hdu) {
        return hdu.type() == HduType.BINARY_TABLE || hdu.type() == HduType.ASCII_TABLE;
    }
}
