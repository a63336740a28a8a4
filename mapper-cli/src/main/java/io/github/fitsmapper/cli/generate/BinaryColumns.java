package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The type and storage of the component for a column of a binary table. */
final class BinaryColumns {
    private final SeenColumn seen;
    private final Variants<StoredColumn> forms;
    private final StoredColumn first;
    private final boolean text;
    private final boolean variable;
    /** The shape that every cell has and that belongs to the design, or none. */
    private final int[] dims;

    private BinaryColumns(SeenColumn seen) {
        this.seen = seen;
        this.forms = seen.forms;
        this.first = seen.first();
        this.text = first.code() == 'A';
        this.variable = forms.any(StoredColumn::variable);
        this.dims = pinned().stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns null where no one declaration reads and writes every form of the column. */
    static @Nullable Component declare(String javaName, SeenColumn seen, ValueType element, boolean optional) {
        return new BinaryColumns(seen).declare(javaName, element, optional);
    }

    /** A heap column keeps its shape when all of its cells have it, and is then written in the rows. */
    private List<Integer> pinned() {
        if (!variable) {
            return forms.any(StoredColumn::accidental) ? List.of() : forms.common(StoredColumn::dims, List.of());
        }
        List<Integer> tdim =
                forms.every(StoredColumn::variable) ? forms.common(StoredColumn::tdim, List.of()) : List.of();
        List<Integer> shape = text && !tdim.isEmpty() ? tdim.subList(0, tdim.size() - 1) : tdim;
        long size = shape.stream().mapToLong(axis -> axis).reduce(1, (a, b) -> a * b);
        return tdim.size() > 1 && seen.survey.shortest == size && seen.survey.longest == size ? shape : List.of();
    }

    private @Nullable Component declare(String javaName, ValueType bare, boolean optional) {
        boolean array = forms.any(StoredColumn::array);
        if (text && array && variable && !forms.agree(column -> List.of(column.form(), column.tdim()))) {
            return null;
        }
        boolean alike = seen.isStoredAlike();
        boolean nullable = (text || bare.kind() == ValueType.Kind.BOOLEAN)
                ? seen.survey.undefined
                : Shape.of(bare).isInteger() && seen.hasMarker() && !(alike && isFlat(bare, array));
        ValueType type = shaped(nullable ? bare.nullable() : bare, array);
        boolean fixed = array && !variable && dims.length == 0 && type.kind() == ValueType.Kind.ARRAY;
        Component component = Component.of(
                        Component.Role.COLUMN, javaName, !optional ? type : array ? type.optional() : type.nullable())
                .withDims(dims)
                .withFixed(fixed);
        if (text) {
            return component.withForm(array ? textArrayForm() : textForm());
        } else if (!alike) {
            return component.withUnsigned(first.unsigned());
        }
        char code = NumberStorage.code(first);
        String repeat = dims.length > 0 ? Long.toString(JavaArrays.product(dims)) : variable ? "P" : "";
        return NumberStorage.declare(component, first).withForm(code == Storage.defaultCode(bare) ? "" : repeat + code);
    }

    /** A PixelArray holds no boxes, so it shows an undefined element as its nullValue. */
    private boolean isFlat(ValueType element, boolean array) {
        return shaped(element, array).kind() == ValueType.Kind.PIXEL_ARRAY;
    }

    private ValueType shaped(ValueType element, boolean array) {
        if (dims.length > 0 || !array || variable) {
            return ArrayTypes.of(element, dims.length > 0 ? dims.length : array ? 1 : 0);
        }
        return ArrayTypes.of(
                element, forms.common(column -> Math.max(1, column.dims().size()), ArrayTypes.ANY_RANK));
    }

    /** Text that fills its field was measured by the writer, and the next file's may be longer. */
    private String textForm() {
        if (forms.any(column -> column.ascii())
                || !forms.agree(column -> column.form().replace('Q', 'P'))) {
            return "";
        }
        BinaryForm form = first.binaryForm();
        return form.inHeap() && form.count() > 0
                ? "PA"
                : form.count() > seen.survey.longestText ? form.count() + "A" : "";
    }

    private String textArrayForm() {
        if (!forms.agree(column -> List.of(column.form(), column.tdim())) || (dims.length == 0 && !variable)) {
            return "";
        }
        BinaryForm form = first.binaryForm();
        boolean inHeap = form.inHeap() && form.count() > 0;
        int[] tdim = first.tdim().stream().mapToInt(Integer::intValue).toArray();
        boolean byTdim = tdim.length > 1 && (inHeap || JavaArrays.product(tdim) <= form.count());
        int width = byTdim ? tdim[tdim.length - 1] : form.substring();
        if (dims.length > 0) {
            // With no width to be had, the rows decide it.
            return width == 0 ? "" : JavaArrays.product(dims) * width + "A";
        }
        String delimiter = form.delimiter() == 0 || byTdim ? "" : String.format(Locale.ROOT, "/%03d", form.delimiter());
        return (inHeap ? "P" : Long.toString(form.count())) + "A:SSTR" + width + delimiter;
    }
}
