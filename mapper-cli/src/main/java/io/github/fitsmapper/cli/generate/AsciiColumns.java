package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.Optional;

/**
 * The type and storage of the component for a column of an ASCII table. A number gets no form, since the default holds
 * any value of its type, and that of these files would round or refuse the values of the next.
 */
final class AsciiColumns {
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
        // Text that fills its field was measured by the writer, and the next file's may be longer.
        boolean roomy = text && seen.forms.agree(StoredColumn::form) && survey.width > survey.longestText;
        boolean nullable = optional || marked || (survey.undefined && !text);
        Component component = Component.of(Component.Role.COLUMN, javaName, nullable ? element.nullable() : element)
                .withUnsigned(column.unsigned())
                .withForm(roomy ? "A" + survey.width : "");
        return marker.isEmpty() || survey.likeMarker
                ? component
                : component.withNullText(marker.get().isEmpty() ? " " : marker.get());
    }
}
