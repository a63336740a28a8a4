package io.github.fitsmapper.internal.tool;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.grouping.MemberColumn;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.internal.table.CarriedColumns;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Card;
import java.math.BigDecimal;
import java.util.Objects;

/** Tells what a column declares, whether a program made it or it keeps the form that it has in a file. */
public final class StoredColumns {
    private StoredColumns() {}

    /** Returns whether a field is written as it is stored in the file that it came from. */
    public static boolean keepsItsForm(Leaf leaf, TableFormat format) {
        return StoredForm.in(leaf, format == TableFormat.ASCII) != null;
    }

    /** Returns how a field is written. */
    public static Storage storage(Leaf leaf, TableFormat format) {
        StoredForm stored = StoredForm.in(leaf, format == TableFormat.ASCII);
        if (stored == null) {
            return Storage.of(leaf, format);
        }
        Field field = stored.field();
        Element element = field.element();
        BinaryForm form = element.ascii() != null ? null : BinaryForm.parse(text(leaf, "TFORM"));
        String nullText = element.nullText();
        boolean varies = field.inHeap() || field.isDelimited();
        return new Storage(
                form == null
                        ? null
                        : new BinaryForm(
                                form.count(), form.descriptor(), form.code(), form.substring(), form.delimiter(), ""),
                element.ascii(),
                !leaf.shape().isVector()
                        ? new int[0]
                        : field.dims().length > 0 || varies ? field.dims() : new int[] {(int) field.count()},
                element.isText() && !(field.inHeap() && field.isSingle()) ? element.size() : 0,
                element.scale(),
                element.zero(),
                element.marker(),
                nullText == null ? "" : nullText.isEmpty() ? " " : nullText);
    }

    /** Returns a leaf whose component has the unit, display and limits that its column has in its file. */
    public static Leaf described(Leaf leaf) {
        if (StoredForm.of(leaf) == null) {
            return leaf;
        }
        Component column = leaf.component();
        return leaf.with(column.withUnit(CarriedColumns.unit(column))
                .withDisplay(text(leaf, "TDISP"))
                .withMin(number(leaf, "TLMIN"))
                .withMax(number(leaf, "TLMAX")));
    }

    private static String text(Leaf leaf, String stem) {
        StoredForm stored = Objects.requireNonNull(StoredForm.of(leaf));
        return stored.source().isTable()
                ? stored.source().text(stem + stored.field().number()).strip()
                : "";
    }

    private static double number(Leaf leaf, String stem) {
        String text = text(leaf, stem);
        Card.Kind kind = NumberText.kindOf(text);
        return kind == null || kind == Card.Kind.COMPLEX
                ? Double.NaN
                : Card.number(stem, text).decimal().map(BigDecimal::doubleValue).orElse(Double.NaN);
    }

    /** Returns whether a column of a group's table is one of those that tell which member a row stands for. */
    public static boolean identifiesMembers(String column) {
        return MemberColumn.isTitle(column);
    }
}
