package io.github.fitsmapper.internal.layout;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a column is stored in the file that it was read from. A column that is carried to another table is written in the
 * same way, whether or not a declaration could say that.
 */
public record StoredForm(Field field, CardSource source) {
    /** Returns null for a column that was declared. */
    public static @Nullable StoredForm of(Leaf leaf) {
        return of(leaf.component());
    }

    public static @Nullable StoredForm of(Component component) {
        return Origins.of(component) instanceof StoredForm form ? form : null;
    }

    /** Returns the form of a leaf if it can be kept in a kind of table, and else null. */
    public static @Nullable StoredForm in(Leaf leaf, boolean ascii) {
        StoredForm form = of(leaf);
        Component column = leaf.component();
        return form != null
                        && form.source.isTable()
                        && (form.field.element().ascii() != null) == ascii
                        && column.form().isEmpty()
                        && column.dims().length == 0
                ? form
                : null;
    }

    /** Returns the names that an HDU gives its columns or parameters, in order. */
    public static List<String> names(CardSource hdu) {
        String stem = hdu.isTable() ? "TTYPE" : "PTYPE";
        return LongStream.rangeClosed(1, Math.min(999, hdu.count(hdu.isTable() ? "TFIELDS" : "PCOUNT")))
                .mapToObj(n -> hdu.text(stem + n))
                .toList();
    }

    /** Returns whether these are the names of the columns of this one's table, in their order. */
    public boolean isAmong(List<String> names) {
        return names(source).equals(names);
    }

    /** Returns whether an HDU is this column's, or has the same columns, as the files of one product do. */
    public boolean belongsIn(CardSource hdu) {
        return source.isSame(hdu) || (source.isTable() == hdu.isTable() && isAmong(names(hdu)));
    }

    /** Returns whether another column is this one, here or in an HDU that has the same columns. */
    public boolean isSameColumn(@Nullable StoredForm other) {
        return other != null && other.field.number() == field.number() && belongsIn(other.source);
    }

    /** Returns the cards of the column that pass a test, under the number that they have in their file. */
    public Header cards(Predicate<KeywordName> test) {
        return source.stamp(Header.of((source.isTable() ? source.cardsOf(field.number()).stream() : arrayCards())
                .filter(card -> test.test(Objects.requireNonNull(KeywordName.of(card))))
                .toList()));
    }

    /** The array of random groups is described as an image is, and a parameter has no cards but those of its storage. */
    private Stream<Card> arrayCards() {
        return field.number() <= source.count("PCOUNT")
                ? Stream.empty()
                : source.header().cards().stream().filter(StoredForm::describesArray);
    }

    /** Returns whether a card of random groups gives their array its unit or an axis. */
    public static boolean describesArray(Card card) {
        KeywordName name = KeywordName.of(card);
        return name != null
                && name.column() == 0
                && (name.known() == KnownKeyword.UNIT || name.known().subject() == KnownKeyword.Subject.AXIS);
    }

    /** Returns the unit that the column has in its file, or "". */
    public String unit() {
        return source.isTable()
                ? source.text("TUNIT" + field.number()).strip()
                : field.number() > source.count("PCOUNT") ? source.text("BUNIT").strip() : "";
    }

    /** Returns the fault if this column has taken the name of another of its table, and a table that is not its own has both names. */
    public @Nullable String ambiguity(String name, Predicate<String> present) {
        return !field.name().equalsIgnoreCase(name)
                        && !field.name().isBlank()
                        && present.test(field.name())
                        && present.test(name)
                        && names(source).stream().anyMatch(name::equalsIgnoreCase)
                ? "the schema calls " + field.name() + " " + name
                        + ", and this table has a column of each name. Use this table's own schema."
                : null;
    }

    /** Returns whether some of these columns are from another HDU with the same names as this one's, so that names cannot tell the two apart. */
    public boolean hasTwinIn(Stream<Component> columns) {
        return columns.map(StoredForm::of)
                .anyMatch(other -> other != null && !source.isSame(other.source) && belongsIn(other.source));
    }

    /** Returns whether a name that was found without case is that of another column of this one's table. */
    public boolean isNamesake(String wanted, String found) {
        return !found.equals(wanted)
                && wanted.equals(field.name())
                && names(source).contains(found);
    }

    /** Returns whether this column's table has another of its name, in either case. */
    public boolean hasNamesake() {
        return names(source).stream().filter(field.name()::equalsIgnoreCase).count() > 1;
    }
}
