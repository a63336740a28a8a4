package io.github.fitsmapper.spark;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.tool.HduSelector;
import io.github.fitsmapper.internal.tool.Hdus;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses the HDUs of a file whose rows are read. Several may answer to one name, as the tables of OIFITS do. */
final class Tables {
    private Tables() {}

    /** Returns the first HDU that the options name, and under allHdus the others too, in the order of the file. */
    static List<Hdu> of(FitsFile file, Columns columns, Options options) {
        Hdu first = columns.table(file, options.hdu());
        return options.allHdus()
                ? Stream.concat(Stream.of(first), namesakes(file, first, columns, options.hdu()))
                        .sorted(Comparator.comparingInt(Hdu::index))
                        .toList()
                : List.of(first);
    }

    /** Warns of the HDUs that allHdus would add. */
    static void warnOfUnread(FitsFile file, Hdu first, Columns columns, Options options) {
        if (options.allHdus()) {
            return;
        }
        List<Integer> unread = Hdus.namesakes(first, () -> namesakes(file, first, columns, options.hdu()), Log::warn);
        if (!unread.isEmpty()) {
            Log.warn(first + ": only this HDU is read, and not those of the same name at "
                    + unread
                    + ". Set the option allHdus to read them all, or the option hdu to a position.");
        }
    }

    /** Returns the names, in upper case, that the file's other tables have and this one has not. */
    static Set<String> otherNames(FitsFile file, Hdu table) {
        Set<String> names = new HashSet<>();
        try {
            Hdus.from(file, 1).filter(Hdus::isTable).forEach(hdu -> names.add(HeaderColumns.fold(hdu.name())));
        } catch (FitsException | UncheckedIOException ignored) {
            // The search for namesakes has met this fault, and reported it.
        }
        names.remove(HeaderColumns.fold(table.name()));
        return names;
    }

    private static Stream<Hdu> namesakes(FitsFile file, Hdu first, Columns columns, HduSelector asked) {
        if (asked.index() >= 0) {
            return Stream.empty();
        }
        int version = asked.isEmpty() ? columns.version() : Objects.requireNonNullElse(asked.version(), 0);
        List<String> names = asked.isEmpty() ? columns.alternativeNames() : List.of();
        // A table under an alias may stand before the one that was chosen for its name.
        return Hdus.from(file, names.isEmpty() ? first.index() + 1 : 1)
                .filter(hdu -> hdu.index() != first.index()
                        && (hdu.name().equalsIgnoreCase(first.name())
                                || names.stream().map(String::strip).anyMatch(hdu.name()::equalsIgnoreCase))
                        && (version == 0 || hdu.version() == version)
                        && (Hdus.isTable(first) ? Hdus.isTable(hdu) : hdu.type() == first.type()));
    }
}
