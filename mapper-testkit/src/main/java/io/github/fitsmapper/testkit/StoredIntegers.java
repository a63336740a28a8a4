package io.github.fitsmapper.testkit;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.convert.Unscaled;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;

/** Reads a scaled column of longs as it is stored, since its neighbouring values may be the same double. */
final class StoredIntegers implements Converter<Object, Object>, Unscaled {
    private StoredIntegers() {}

    /** Returns whether a column stores longs, and reads as reals. */
    static boolean areHiddenIn(Hdu hdu, ColumnInfo column) {
        BinaryForm binary = BinaryForm.parse(column.form());
        AsciiForm ascii = AsciiForm.parse(column.form());
        boolean longs = ascii != null ? ascii.code() == 'I' : binary != null && binary.code() == 'K';
        return longs
                && hdu.type() != HduType.RANDOM_GROUPS
                && column.scale() != 0
                && Shape.of(column.component().type()).isReal();
    }

    static Component of(ColumnInfo column) {
        Component physical = column.component();
        ValueType stored =
                Shape.of(physical.type()).isVector() ? ValueType.LONG.nullable().array() : ValueType.LONG;
        ValueType type = ValueType.converted("the stored integer", stored, new StoredIntegers());
        return physical.withType(Shape.of(physical.type()).isVector() ? type : type.nullable());
    }

    static RowStepper rows(Hdu hdu, List<ColumnInfo> columns) {
        return new RowStepper(
                columns.isEmpty()
                        ? null
                        : hdu.cursor(columns.stream().map(StoredIntegers::of).toList(), 0, hdu.rowCount()));
    }

    @Override
    public Object toFits(Object value) {
        return value;
    }

    @Override
    public Object fromFits(Object stored) {
        return stored;
    }
}
