package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.DisplayForm;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

    /** Returns the warnings about a declaration that has no problem: those of its schema, and those that need its Java types. */
    public static List<Problem> check(Declaration declaration) {
        List<Declaration.Entry> entries = declaration.leaves();
        List<Problem> found = new ArrayList<>(
                check(declaration.schema(), slot -> entries.get(slot).use().element()));
        for (Leaf leaf : Leaf.of(declaration.schema())) {
            TypeUse use = entries.get(leaf.slot()).use();
            if (leaf.role() != Component.Role.PART && !use.arguments().isEmpty() && skipsConverter(use)) {
                found.add(
                        leaf.problem(
                                "FitsConvert",
                                "",
                                "the converter of " + use.element().simpleName() + " does not reach into "
                                        + leaf.quoted()
                                        + ", so its constants are stored by name. Give the component a @Convert that stores what you want."));
            }
        }
        HiddenConstants.check(declaration, found);
        return List.copyOf(found);
    }

    /** Returns whether an enum that has a converter lies too deep in a type for that to apply. */
    private static boolean skipsConverter(TypeUse use) {
        return use.arguments().isEmpty()
                ? use.source().sort() == JavaType.Sort.ENUM
                        && Mark.find(use.source().annotations(), "Convert") != null
                : use.arguments().stream().anyMatch(Cautions::skipsConverter);
    }

    /** Returns the warnings about a schema in which {@link Rules} finds no problem. */
    public static List<Problem> check(RecordSchema schema) {
        return check(schema, slot -> null);
    }

    private static List<Problem> check(RecordSchema schema, IntFunction<@Nullable JavaType> elements) {
        List<Leaf> leaves = Leaf.of(schema);
        Cautions cautions =
                new Cautions(schema, leaves.stream().filter(Leaf::isField).toList());
        Map<String, Leaf> names = new HashMap<>();
        for (Leaf leaf : leaves) {
            if (leaf.role() == Component.Role.COLUMN || leaf.role() == Component.Role.PIXELS) {
                NarrowForms.check(leaf, elements.apply(leaf.slot()), schema.format(), cautions.found);
            }
            cautions.checkUnit(leaf);
            Defaults.caution(leaf, cautions.found);
            cautions.checkAliases(leaf, leaves);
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

    private void checkAliases(Leaf leaf, List<Leaf> leaves) {
        if (!leaf.isField() && leaf.role() != Component.Role.KEYWORD) {
            return;
        }
        for (String alias : leaf.names().subList(1, leaf.names().size())) {
            leaves.stream()
                    .filter(other -> other.slot() != leaf.slot()
                            && other.role() == leaf.role()
                            && other.shape().isList() == leaf.shape().isList()
                            && other.shape().body().kind() != ValueType.Kind.HEADER
                            && other.stem(other.name()).equalsIgnoreCase(leaf.stem(alias)))
                    .findFirst()
                    .ifPresent(other -> found.add(leaf.problem(
                            "FitsDuplicate",
                            "aliases",
                            "the alias " + Ascii.quote(alias) + " of " + leaf.quoted() + " is the name of "
                                    + other.label() + ", so both read the same values from a file with no "
                                    + leaf.name() + ".")));
        }
    }

    private void checkUnit(Leaf leaf) {
        String unit = leaf.component().unit();
        if (!unit.isBlank() && PhysicalUnit.parse(unit) == null) {
            found.add(leaf.problem(
                    "FitsUnit",
                    "unit",
                    "the unit " + Ascii.quote(unit) + " of " + leaf.quoted()
                            + " is not one that the standard can spell. The nearest is "
                            + Ascii.quote(PhysicalUnit.nearest(unit)) + "."));
        } else if (leaf.role() == Component.Role.KEYWORD && !unit.isEmpty()) {
            checkStandardUnit(leaf, unit);
        }
    }

    private void checkStandardUnit(Leaf leaf, String unit) {
        String keyword = StandardUnit.keyword(leaf);
        StandardUnit standard = StandardUnit.of(keyword);
        boolean converts = leaf.component().convert();
        if (standard == null) {
            if (converts && KeywordName.parse(keyword) != null) {
                found.add(leaf.problem(
                        "FitsUnit",
                        "convert",
                        "other readers take the unit of " + keyword
                                + " from the standard and not from its comment, so they would misread it in " + unit
                                + ". Use this record only to read."));
            }
        } else if (!converts && standard.isFixed() && PhysicalUnit.conflict(unit, standard.otherwise())) {
            found.add(leaf.problem(
                    "FitsUnit",
                    "unit",
                    "the standard has " + keyword + " in " + standard.otherwise() + ", and " + leaf.quoted()
                            + " would take that number for " + unit + ". Declare that unit, or convert = true."));
        } else if (converts && standard.isOfAxis() && !maps(standard.namedBy())) {
            found.add(leaf.problem(
                    "FitsUnit",
                    "convert",
                    "other readers would misread " + keyword + " in " + unit + " unless its axis is celestial or has "
                            + standard.namedBy() + ". Map that keyword too."));
        }
    }

    private boolean maps(String keyword) {
        return Leaf.of(schema).stream()
                .anyMatch(leaf -> leaf.role() == Component.Role.KEYWORD
                        && StandardUnit.keyword(leaf).equals(keyword));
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
        String keyword = StandardUnit.keyword(leaf);
        Shape shape = leaf.shape().isList() ? Shape.of(leaf.shape().element()) : leaf.shape();
        KeywordName name = KeywordName.parse(keyword);
        if (name == null) {
            String meant = meant(leaf, shape);
            if (meant != null) {
                found.add(leaf.problem(
                        "FitsKeyword",
                        "name",
                        leaf.quoted() + " maps " + leaf.name()
                                + ", but the standard's keyword is " + meant + ". Write @Keyword(name = \"" + meant
                                + "\"), or name \"" + leaf.name() + "\" to keep it."));
            } else if (Keywords.isStandard(keyword)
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

    /** Returns the known keyword that a leaf's default name misses, if the leaf's type would suit it, or else null. */
    private static @Nullable String meant(Leaf leaf, Shape shape) {
        String name = leaf.name();
        boolean unnamed = leaf.component().name().isEmpty()
                && name.equals(Names.upperSnake(leaf.component().javaName()));
        String index = leaf.shape().isList() ? "1" : "";
        String spelling = unnamed ? nearKeyword(name, index) : null;
        KeywordName known = spelling == null ? null : KeywordName.parse(spelling + index);
        return known != null && KeywordRules.wanted(known.known().type(), shape) == null ? spelling : null;
    }

    /** Returns whether a keyword would be warned of as a default name, and so should be spelt out. */
    public static boolean needsName(String keyword) {
        return Stream.of("", "1")
                .anyMatch(index -> KeywordName.parse(keyword + index) == null && nearKeyword(keyword, index) != null);
    }

    /** Returns the known keyword, or its stem, that differs from a name by its underscores or its length. */
    private static @Nullable String nearKeyword(String name, String index) {
        String cut = name.contains("_") ? name : name.substring(0, Math.min(name.length(), 8));
        for (String spelling : List.of(name.replace('_', '-'), name.replace("_", ""), cut)) {
            KeywordName known = KeywordName.parse(spelling + index);
            if (known != null && known.form() == KnownKeyword.Form.IMAGE && !Keywords.isOwned(spelling + index)) {
                return spelling;
            }
        }
        return null;
    }
}
