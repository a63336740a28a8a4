package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.value.Card;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the shapes and names that belong to one observation, such as its number of channels, from those of its kind of file. */
final class Accidents {
    /** A vector or a small matrix is part of a design. A longer array is a spectrum, a series or a blob. */
    private static final int MAX_AXIS = 16;

    private static final int MAX_VALUES = 64;

    /** The position in a source's designation, as in PSRJ0030+0451. */
    private static final Pattern POSITION = Pattern.compile("\\d{4}[+-]\\d\\d");

    private final Hdu hdu;
    /** The numbers that the file states elsewhere: as the rows of a table, or in a keyword such as NCHAN. */
    private final Set<Long> stated;

    Accidents(Hdu hdu, Set<Long> rowCounts) {
        this.hdu = hdu;
        this.stated = new HashSet<>(rowCounts);
        for (Card card : hdu.header()) {
            if (card.keyword().startsWith("N")
                    && !Keywords.isOwned(card.keyword())
                    && card.value() instanceof Long count) {
                stated.add(count);
            }
        }
    }

    boolean isAccidental(int[] dims, String form) {
        if (dims.length == 0 || (form.endsWith("X") && JavaArrays.product(dims) <= MAX_VALUES)) {
            return false;
        }
        return JavaArrays.product(dims) > MAX_VALUES
                || JavaArrays.product(dims) <= 1
                || (form.endsWith("B") && dims.length == 1 && hdu.rowCount() == 1)
                || IntStream.of(dims).anyMatch(axis -> axis > MAX_AXIS || (axis > 1 && stated.contains((long) axis)));
    }

    static boolean namesASource(String name) {
        return POSITION.matcher(name).find();
    }

    static boolean isNamedAfterTarget(Hdu extension, Hdu primary) {
        return namesASource(extension.name())
                || Stream.of(extension, primary)
                        .flatMap(hdu -> hdu.header().card("OBJECT").stream())
                        .anyMatch(object -> object.text().strip().equalsIgnoreCase(extension.name()));
    }

    /** Some writers give every column a TDIMn. Where one has none, (1) is an array that happens to be short. */
    boolean showsArraysByTdim() {
        return hdu.columns().stream()
                .anyMatch(
                        column -> !column.form().contains("A") && !hdu.header().contains("TDIM" + column.number()));
    }
}
