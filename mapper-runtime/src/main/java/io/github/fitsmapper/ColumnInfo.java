package io.github.fitsmapper;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.table.NaturalTypes;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import java.math.BigDecimal;
import java.util.OptionalLong;

/** A column as its file describes it. Text that the header lacks is empty. */
public final class ColumnInfo {
    private final StoredHdu hdu;
    private final Field field;

    ColumnInfo(StoredHdu hdu, Field field) {
        this.hdu = hdu;
        this.field = field;
    }

    /** Returns the n of TTYPEn or of the first PTYPEn, from 1. */
    public int number() {
        return field.number();
    }

    /** Returns TTYPEn or PTYPEn. */
    public String name() {
        return field.name();
    }

    /** Returns the comment of the card that names the column. */
    public String comment() {
        return hdu.header()
                .card((hdu.isTable() ? "TTYPE" : "PTYPE") + number())
                .map(Card::comment)
                .orElse("");
    }

    /** Returns TFORMn, or the like for parameters and pixels. */
    public String form() {
        return hdu.isTable()
                ? text("TFORM")
                : field.count() + String.valueOf(field.element().code());
    }

    /** Returns TUNITn. */
    public String unit() {
        return text("TUNIT");
    }

    /** Returns TDISPn. */
    public String display() {
        return text("TDISP");
    }

    private String text(String stem) {
        return hdu.isTable() ? hdu.keywords().text(stem + number()).strip() : "";
    }

    /** Returns whether the number of elements differs from row to row. */
    public boolean isVariable() {
        return !field.isSingle() && (field.inHeap() || field.isDelimited());
    }

    /** Returns the axes of a fixed array in Java order, without the width of strings. A single value or a variable array has none. */
    public int[] dims() {
        if (isVariable() || component().type().kind() != ValueType.Kind.ARRAY) {
            return new int[0];
        }
        return field.dims().length > 0
                ? field.dims().clone()
                : new int[] {(int) Math.min(field.count(), Integer.MAX_VALUE)};
    }

    /** Returns the scale: physical = zero + scale × stored. */
    public double scale() {
        return field.element().scale();
    }

    /** Returns the zero, exactly. */
    public BigDecimal zero() {
        return field.element().zero();
    }

    /** Returns the stored integer that marks an undefined value. */
    public OptionalLong nullValue() {
        return field.element().marker();
    }

    /**
     * Returns a component that reads this column, with the narrowest type that holds every physical value. An array is
     * flat, an element that can be undefined is nullable unless it has NaN for that, and only a long is ever unsigned.
     */
    public Component component() {
        Component natural = NaturalTypes.of(field);
        boolean unsignedText = field.element().ascii() != null
                && field.element().isInteger()
                && !field.element().isScaled()
                && field.width() >= 19
                && text("TLMIN").matches("\\+?\\d+");
        return natural.withUnsigned(natural.unsigned() || unsignedText)
                .withIndex(hdu.isTable() ? number() : hdu.table().fields().indexOf(field) + 1);
    }

    @Override
    public String toString() {
        return field.title() + " (" + form() + ")";
    }
}
