package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.schema.ValueType;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One column, one parameter or the pixels, as all the HDUs that have it store it. */
final class SeenColumn {
    private static final List<Function<StoredColumn, ?>> CASES = List.of(
            column -> List.of(column.element().kind(), column.unsigned(), column.ascii(), column.code()),
            column -> List.of(column.array(), column.variable(), column.dims().size(), column.accidental()),
            column -> List.of(column.nullValue().isPresent(), column.nullText().isPresent(), column.isScaled()),
            column -> column.notes().unit());
    private static final List<Function<StoredColumn, ?>> DETAILS = List.of(
            StoredColumn::number,
            StoredColumn::form,
            StoredColumn::dims,
            StoredColumn::tdim,
            StoredColumn::storage,
            StoredColumn::nullValue,
            StoredColumn::nullText,
            StoredColumn::addends,
            column -> List.of(
                    column.notes().comment().isEmpty(),
                    column.notes().description().isEmpty()));
    private static final List<ValueType> NUMBERS =
            List.of(ValueType.BYTE, ValueType.SHORT, ValueType.INT, ValueType.LONG, ValueType.FLOAT, ValueType.DOUBLE);

    final Variants<StoredColumn> forms = new Variants<>(CASES, DETAILS);
    final Survey survey = new Survey();
    /** The HDUs that have it. */
    long count;
    /** Whether only its position finds it in some table, since its name is blank or repeated. */
    boolean positional;
    /** Whether some table has another column of its name in another case. */
    boolean hasTwin;

    void add(StoredColumn column) {
        forms.add(column);
        count++;
    }

    void addAll(SeenColumn other) {
        forms.addAll(other.forms);
        survey.addAll(other.survey);
        count += other.count;
        positional |= other.positional;
        hasTwin |= other.hasTwin;
    }

    StoredColumn first() {
        return forms.first();
    }

    /** Returns the narrowest type that holds one value of every form, or null if none does. */
    @Nullable
    ValueType element() {
        if (forms.agree(column -> List.of(column.element().kind(), column.unsigned()))) {
            return first().element();
        } else if (forms.any(column -> column.unsigned() || !NUMBERS.contains(column.element()))) {
            return null;
        }
        ValueType widest = forms.all().stream()
                .map(StoredColumn::element)
                .max(Comparator.comparing(NUMBERS::indexOf))
                .orElseThrow();
        if (Shape.of(widest).isInteger()) {
            return widest;
        } else if (has(ValueType.LONG)) {
            return survey.beyondDouble ? null : ValueType.DOUBLE;
        }
        return has(ValueType.INT) ? ValueType.DOUBLE : widest;
    }

    private boolean has(ValueType element) {
        return forms.any(column -> column.element().equals(element));
    }

    /** Returns whether one declared form, scale and null marker stand for all. */
    boolean isStoredAlike() {
        return !first().ascii() && forms.agree(StoredColumn::storage) && forms.agree(StoredColumn::nullValue);
    }

    /** Returns whether some file marks undefined integers. */
    boolean hasMarker() {
        return forms.any(column -> column.nullValue().isPresent() || (column.ascii() && survey.undefined));
    }

    /** Returns the first text of its kind that any file has. */
    String note(Function<StoredColumn.Notes, String> kind) {
        return forms.all().stream()
                .map(column -> kind.apply(column.notes()))
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse("");
    }
}
