package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.convert.Constants;
import io.github.fitsmapper.internal.convert.Elements;
import io.github.fitsmapper.internal.convert.EnumValues;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.value.PixelArray;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A form may round the number that a user's converter stores, but not one constant into another. It is for one thread. */
public final class RoundedConstants {
    private final Element element;
    private final Leaf leaf;
    private final StoredNumber number;

    private RoundedConstants(Element element, Leaf leaf, StoredNumber number) {
        this.element = element;
        this.leaf = leaf;
        this.number = number;
    }

    /** Returns null where nothing is rounded, or where the encoder itself knows the numbers for codes. */
    public static @Nullable RoundedConstants of(Element element, Leaf leaf) {
        Object converter = Elements.converter(leaf.component().type());
        StoredNumber number = converter == null || converter instanceof EnumValues || !element.isNumber()
                ? null
                : StoredNumber.of(element, leaf);
        return number == null ? null : new RoundedConstants(element, leaf, number);
    }

    /** Throws a CellFault if the stored numbers of a value stand for other constants once they are rounded. */
    public void check(@Nullable Object value, @Nullable Object stored) {
        if (stored == null || !Constants.areIn(value)) {
            return;
        }
        Object rounded = rounded(stored);
        if (Objects.deepEquals(rounded, stored)) {
            return;
        }
        Object back = SingleRecords.wrap(leaf, leaf.shape(), rounded, 0);
        if (!Objects.deepEquals(back, value)
                && !Objects.deepEquals(back, SingleRecords.wrap(leaf, leaf.shape(), stored, 0))) {
            throw new CellFault(
                    0,
                    show(value) + " in " + leaf.label() + " would read back as " + show(back) + " from the form "
                            + element.describe() + ". Use a form and a scale that hold what its converter stores.");
        }
    }

    private Object rounded(Object stored) {
        if (stored instanceof PixelArray<?> flat) {
            return PixelArray.of(rounded(flat.data()), flat.dims());
        } else if (!stored.getClass().isArray()) {
            return Objects.requireNonNullElse(number.readBack(stored), stored);
        }
        int length = JavaArrays.length(stored);
        Object copy = JavaArrays.copyOf(stored, length);
        for (int i = 0; i < length; i++) {
            Object item = JavaArrays.get(stored, i);
            JavaArrays.set(copy, i, item == null ? null : rounded(item));
        }
        return copy;
    }

    private static String show(@Nullable Object value) {
        Object bare = value instanceof Optional<?> optional ? optional.orElse(null) : value;
        String text = bare instanceof Object[] items
                ? Arrays.deepToString(items)
                : bare instanceof boolean[] flags ? Arrays.toString(flags) : String.valueOf(bare);
        return text.length() > 60 ? text.substring(0, 60) + "..." : text;
    }
}
