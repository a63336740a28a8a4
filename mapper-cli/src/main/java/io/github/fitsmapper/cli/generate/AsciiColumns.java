package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.schema.Component;
import java.util.List;
import java.util.Optional;

/** The type and storage of the component for a column of an ASCII table. */
final class AsciiColumns {
    /** The width of the default form of a double, which holds any. */
    private static final int ANY_DOUBLE = 24;

    private AsciiColumns() {}

    /** Takes the same column of each table that the record maps. */
    static Component declare(String javaName, List<StoredColumn> columns, Survey survey) {
        StoredColumn column = columns.get(0);
        int width = columns.stream()
                .mapToInt(each -> each.asciiForm().width())
                .max()
                .orElseThrow();
        boolean text = column.code() == 'A';
        Optional<String> marker = column.nullText().filter(nullText -> nullText.length() <= width);
        boolean nullable = marker.isPresent() || (survey.undefined && !text);
        Component component = Component.of(
                        Component.Role.COLUMN,
                        javaName,
                        nullable ? column.element().nullable() : column.element())
                .withForm(text ? "A" + width : numberForm(column, survey));
        return marker.isEmpty() || survey.equalsMarker
                ? component
                : component.withNullText(marker.get().isEmpty() ? " " : marker.get());
    }

    /** Fields often hold more than their form says, so it is widened until it neither rounds nor overflows. */
    private static String numberForm(StoredColumn column, Survey survey) {
        AsciiForm form = column.asciiForm();
        if (column.isScaled()) {
            return "";
        }
        if (!form.isReal()) {
            return form.toString();
        }
        boolean fixed = form.code() == 'F';
        int decimals = Math.max(Math.max(0, form.decimals()), fixed ? survey.decimals : survey.digits - 1);
        int needed = fixed
                ? Math.max(decimals == 0 ? 2 : 0, survey.whole) + 1 + decimals
                : 2 + decimals + Math.max(4, survey.signAndExponent);
        int width = Math.max(form.width(), needed);
        return needed > Math.max(form.width(), ANY_DOUBLE)
                ? ""
                : new AsciiForm(form.code(), width, decimals).toString();
    }
}
