package io.github.fitsmapper.internal.tool;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Looks through the HDUs of a file. */
public final class Hdus {
    private Hdus() {}

    /** Returns the HDUs from a position on, each read only when it is reached. */
    public static Stream<Hdu> from(FitsFile file, int first) {
        return Stream.iterate(
                        file.findHdu(first),
                        Optional::isPresent,
                        last -> file.findHdu(last.orElseThrow().index() + 1))
                .map(Optional::orElseThrow);
    }

    /** Returns the positions that a search for an HDU's namesakes finds. They are not needed, so a fault only warns. */
    public static List<Integer> namesakes(Hdu chosen, Supplier<Stream<Hdu>> search, Consumer<String> warnings) {
        List<Integer> found = new ArrayList<>();
        try {
            search.get().forEach(hdu -> found.add(hdu.index()));
        } catch (FitsException | UncheckedIOException e) {
            warnings.accept(
                    chosen + ": the HDUs after it could not be searched for others of its name: " + e.getMessage());
        }
        return found;
    }

    public static boolean isTable(Hdu hdu) {
        return hdu.type() == HduType.BINARY_TABLE || hdu.type() == HduType.ASCII_TABLE;
    }

    /** Returns the text of a keyword's value, whatever its type, or "". */
    public static String text(Header header, String keyword) {
        return header.card(keyword).map(Card::text).orElse("");
    }
}
