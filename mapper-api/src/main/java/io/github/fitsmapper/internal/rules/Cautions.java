package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.DisplayForm;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what a declaration may say but had better not. These are warnings, since a declaration that once compiled always will. */
public final class Cautions {
    private static final Pattern PLAIN_NAME = Pattern.compile("\\w+");

    private final RecordSchema schema;
    private final List<Leaf> fields;
    private final List<Problem> found = new ArrayList<>();

    private Cautions(RecordSchema schema, List<Leaf> fields) {
        this.schema = schema;
        this.fields = fields;
    }

    /** Returns the warnings about a schema in which {@link Rules} finds no problem. */
    public static List<Problem> check(RecordSchema schema) {
        List<Leaf> leaves = Leaf.of(schema);
        Cautions cautions =
                new Cautions(schema, leaves.stream().filter(Leaf::isField).toList());
        Map<String, Leaf> names = new HashMap<>();
        for (Leaf leaf : leaves) {
            if (leaf.role() == Component.Role.COLUMN) {
                cautions.checkName(leaf, names.putIfAbsent(leaf.name().toUpperCase(Locale.ROOT), leaf));
                cautions.checkDisplay(leaf);
                cautions.checkSubstrings(leaf);
            } else if (leaf.role() == Component.Role.KEYWORD
                    && leaf.shape().body().kind() != ValueType.Kind.HEADER) {
                cautions.checkKeyword(leaf);
            }
        }
        return List.copyOf(cautions.found);
    }

    private void checkName(Leaf leaf, @Nullable Leaf twin) {
        if (!PLAIN_NAME.matcher(leaf.name()).matches()) {
            found.add(leaf.problem(
                    "FitsName",
                    "name",
                    "the standard recommends only letters, digits and '_' in a column's name, so fitsverify warns of "
                            + Ascii.quote(leaf.name()) + "."));
        } else if (twin != null) {
            found.add(leaf.problem(
                    "FitsDuplicate",
                    "name",
                    "other readers compare names without case, and cannot tell the column of " + leaf.quoted()
                            + " from that of " + twin.label() + "."));
        }
    }

    private void checkDisplay(Leaf leaf) {
        DisplayForm display = DisplayForm.parse(leaf.component().display());
        String fault = display == null
                ? null
                : display.fault(Storage.of(leaf, schema.format()).code());
        if (fault != null) {
            found.add(leaf.problem(
                    "FitsDisplay",
                    "display",
                    "display \"" + leaf.component().display() + "\" of " + leaf.quoted() + " " + fault
                            + ", so it is not written."));
        }
    }

    private void checkSubstrings(Leaf leaf) {
        String text = leaf.component().form();
        BinaryForm form = schema.format() == TableFormat.ASCII ? null : BinaryForm.parse(text);
        if (form == null || form.substring() == 0) {
            return;
        }
        if (text.contains(":") || form.delimiter() != 0 || form.inHeap()) {
            found.add(leaf.problem(
                    "FitsForm",
                    "form",
                    "few readers know the form \"" + text + "\" of " + leaf.quoted()
                            + ", and fitsverify refuses it. Use dims if the number of strings is fixed."));
        } else if (form.count() % form.substring() != 0) {
            found.add(leaf.problem(
                    "FitsForm",
                    "form",
                    "form \"" + text + "\" of " + leaf.quoted()
                            + " is not a whole number of strings, so it is written as \""
                            + form.count() / form.substring() * form.substring() + "A" + form.substring() + "\"."));
        }
    }

    private void checkKeyword(Leaf leaf) {
        String keyword = Keywords.key(leaf.stem(leaf.name()) + (leaf.shape().isList() ? "1" : ""));
        Shape shape = leaf.shape().isList() ? Shape.of(leaf.shape().element()) : leaf.shape();
        KeywordName name = KeywordName.parse(keyword);
        if (name == null) {
            if (Keywords.isStandard(keyword)
                    && keyword.startsWith("DATE")
                    && KeywordRules.wanted(KnownKeyword.Type.DATE, shape) != null) {
                found.add(leaf.problem(
                        "FitsReserved",
                        "name",
                        "fitsverify takes " + keyword + " for a date, as it does every keyword that starts so."));
            }
            return;
        }
        String wanted = name.form() == KnownKeyword.Form.IMAGE
                ? KeywordRules.wanted(name.known().type(), shape)
                : null;
        boolean table = schema.kind() == RecordSchema.Kind.TABLE;
        if (wanted != null) {
            found.add(KeywordRules.misfit(leaf, keyword, wanted));
        } else if (!fields.isEmpty() && !name.isAllowed(table ? fields.size() : -1)) {
            found.add(
                    leaf.problem(
                            "FitsReserved",
                            "name",
                            keyword + " describes "
                                    + (name.column() > 0
                                            ? "a column that " + schema + " does not have."
                                            : "an image, and the standard does not allow it in a table. Use the attributes of @Column.")));
        } else if (keyword.equals("EPOCH")) {
            found.add(leaf.problem(
                    "FitsReserved", "name", "EPOCH is deprecated. Name it EQUINOX, which reads EPOCH too."));
        }
    }
}
