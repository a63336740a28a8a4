package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What refers to a column in another way than by the number in a keyword. */
final class ColumnReferences {
    private ColumnReferences() {}

    /** By the Green Bank convention, a column named TDIM7 or 1CRVL7 gives that keyword for each row. */
    static void checkName(String column, ColumnMap columns, @Nullable CardSource source, Place place) {
        KeywordName name = KeywordName.parse(column);
        if (name == null
                || name.column() == 0
                || source == null
                || !ColumnMap.isColumnOf(source, name)
                || !(name.isReserved()
                        || name.known() == KnownKeyword.CELL_SHAPE
                        || name.known().isCoordinate()
                        || name.known().subject() == KnownKeyword.Subject.HDU)
                || !ColumnMatch.names(source).contains(column)) {
            return;
        }
        String describes = "its name makes it describe " + source.text("TTYPE" + name.column());
        if (name.column() > columns.size() || columns.numberIn(source, name.column()) != name.column()) {
            place.at("column " + column)
                    .warn(describes + ", which no longer has the number " + name.column() + ". Rename it.");
        } else if (name.axis() > 0 && isReshaped(columns.leaf(name.column()), source, name.column())) {
            place.at("column " + column).warn(describes + ", whose cells now have other axes. Rename it if need be.");
        }
    }

    private static boolean isReshaped(@Nullable Leaf leaf, CardSource source, int column) {
        long[] old = ArrayCards.cellAxes(source.header(), column);
        if (leaf == null || old == null) {
            return false;
        }
        int[] dims = leaf.component().dims();
        return dims.length > 0
                ? dims.length != old.length
                        || IntStream.range(0, old.length).anyMatch(i -> old[i] != dims[dims.length - 1 - i])
                : StoredForm.of(leaf) == null
                        && !leaf.shape().isPixelArray()
                        && leaf.shape().rank() != old.length;
    }

    /** Returns a card with the columns that TREFDIR or TRDIRn names under their new names (FITS 4.0, section 9.2.4). */
    static Card followed(Card card, ColumnMap columns, Place place) {
        CardSource source = CardSource.of(card);
        if (source == null
                || !source.isTable()
                || !(card.keyword().equals("TREFDIR") || card.keyword().startsWith("TRDIR"))) {
            return card;
        }
        List<String> names = new ArrayList<>();
        boolean renamed = false;
        for (String part : card.text().split(",", -1)) {
            String old = part.strip();
            boolean column = ColumnMatch.names(source).stream().anyMatch(old::equalsIgnoreCase);
            String name = column ? columns.nameOf(old, source) : old;
            if (name == null) {
                place.at("card " + card.keyword()).warn("it names the column " + old + ", which is not written.");
            }
            renamed |= name != null && !name.equalsIgnoreCase(old);
            names.add(Objects.requireNonNullElse(name, old));
        }
        return renamed ? CardSource.inPlaceOf(card, Card.of(card.keyword(), String.join(",", names))) : card;
    }
}
