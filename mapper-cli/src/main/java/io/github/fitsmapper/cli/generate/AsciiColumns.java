package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import java.util.Optional;

/** The type and storage of the component for a column of an ASCII table. */
final class AsciiColumns {
    /** The width of the default form of a double, which holds any. */
    private static final int ANY_DOUBLE = 24;

    private AsciiColumns() {}

    static Component declare(String javaName, SeenColumn seen, ValueType element, boolean optional) {
        StoredColumn column = seen.first();
        Survey survey = seen.survey;
        boolean text = column.code() == 'A';
        Optional<String> marker = seen.forms
                .common(StoredColumn::nullText, Optional.<String>empty())
                .filter(nullText -> nullText.length() <= survey.width);
        boolean marked = seen.forms.any(each -> each.nullText()
                .filter(nullText -> nullText.length() <= survey.width)
                .isPresent());
        // Forms that differ were fitted to the values of each file, and would cut or round those of the next.
        boolean steady = seen.forms.agree(each -> List.of(each.storage(), each.form()));
        boolean nullable = optional || marked || (survey.undefined && !text);
        Component component = Component.of(Component.Role.COLUMN, javaName, nullable ? element.nullable() : element)
                .withUnsigned(column.unsigned())
                .withForm(!steady ? "" : text ? "A" + survey.width : numberForm(column, survey));
        return marker.isEmpty() || survey.likeMarker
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
            return "I" + survey.width;
        }
        boolean fixed = form.code() == 'F';
        int decimals = Math.max(Math.max(0, form.decimals()), fixed ? survey.decimals : survey.digits - 1);
        int needed = fixed
                ? Math.max(decimals == 0 ? 2 : 0, survey.whole) + 1 + decimals
                : 2 + decimals + Math.max(4, survey.signAndExponent);
        int width = Math.max(survey.width, needed);
        return needed > Math.max(survey.width, ANY_DOUBLE)
                ? ""
                : new AsciiForm(form.code(), width, decimals).toString();
    }
}
