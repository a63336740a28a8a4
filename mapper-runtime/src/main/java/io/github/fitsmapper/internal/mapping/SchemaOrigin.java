package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.PartShape;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The table that a schema was taken from, which a name alone cannot tell from an earlier one like it. */
public final class SchemaOrigin {
    private SchemaOrigin() {}

    /** Returns the table that has the position and the columns of a schema's own, if the schema answers to it. */
    public static @Nullable StoredHdu in(OpenFile file, HduMapping mapping) {
        StoredForm form = firstStored(mapping);
        StoredHdu hdu = form == null ? null : file.find(form.source().index());
        return form != null && hdu != null && answers(mapping, hdu) && form.belongsIn(hdu.source()) ? hdu : null;
    }

    /** Says so if such a table is preferred to the first that fits, and is not known to be the schema's own. */
    public static void noticeChoice(StoredHdu chosen, int first, HduMapping mapping) {
        if (first != chosen.index()
                && !Objects.requireNonNull(firstStored(mapping)).source().isSame(chosen.source())) {
            chosen.place()
                    .notice("it was chosen since the schema was taken from HDU " + chosen.index()
                            + " of its file, but HDU " + first
                            + " fits too. Give the position of the one that you mean.");
        }
    }

    private static boolean answers(HduMapping mapping, StoredHdu hdu) {
        return mapping.isNamed() ? mapping.names(hdu) && mapping.accepts(hdu) : mapping.suits(hdu) && mapping.fits(hdu);
    }

    /** Returns null for a record, and for columns of several tables. */
    private static @Nullable StoredForm firstStored(HduMapping mapping) {
        List<StoredForm> forms = mapping.kind() != PartShape.Kind.ROWS
                ? List.of()
                : mapping.leaves().stream()
                        .map(StoredForm::of)
                        .filter(Objects::nonNull)
                        .toList();
        return !forms.isEmpty()
                        && forms.stream()
                                .allMatch(form ->
                                        form.source().isSame(forms.get(0).source()))
                ? forms.get(0)
                : null;
    }
}
