package io.github.fitsmapper.internal.layout;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Header;
import java.util.Objects;
import java.util.function.Predicate;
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
                        && column.nullValue().length == 0
                ? form
                : null;
    }

    /** Returns the cards of the column that pass a test, under the number that they have in their file. */
    public Header cards(Predicate<KeywordName> test) {
        return source.stamp(Header.of(source.cardsOf(field.number()).stream()
                .filter(card -> test.test(Objects.requireNonNull(KeywordName.of(card))))
                .toList()));
    }
}
