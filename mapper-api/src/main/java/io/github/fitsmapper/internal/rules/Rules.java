package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.Component.Role;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks a whole declaration. The processor and mapper-dynamic both report what it finds. */
public final class Rules {
    static final int MAX_COLUMNS = 999;

    private final RecordSchema schema;
    private final List<Leaf> leaves;
    private final List<Problem> problems = new ArrayList<>();

    private Rules(RecordSchema schema) {
        this.schema = schema;
        this.leaves = Leaf.of(schema);
    }

    /** Returns every problem of a schema. Of the records that a product or group names it asks only kind and identity. */
    public static List<Problem> check(RecordSchema schema) {
        Rules rules = new Rules(schema);
        rules.checkRecord();
        for (Leaf leaf : rules.leaves) {
            rules.checkLeaf(leaf);
        }
        rules.checkCounts();
        rules.checkDuplicates();
        rules.checkSortKeys();
        if (rules.allows(Role.PART)) {
            PartRules.check(schema, rules.with(Role.PART), rules.problems);
        }
        return List.copyOf(rules.problems);
    }

    private List<Leaf> with(Role role) {
        return leaves.stream().filter(leaf -> leaf.role() == role).toList();
    }

    private boolean allows(Role role) {
        return switch (schema.kind()) {
            case TABLE, NESTED -> role == Role.COLUMN || role == Role.KEYWORD || role == Role.OTHER_COLUMNS;
            case HEADER -> role == Role.KEYWORD;
            case IMAGE -> role == Role.KEYWORD || role == Role.PIXELS;
            case RANDOM_GROUPS -> role == Role.KEYWORD || role == Role.PIXELS || role == Role.PARAMETER;
            case PRODUCT -> role == Role.PART;
            case GROUP -> role == Role.PART || role == Role.KEYWORD;
        };
    }

    private void checkRecord() {
        checkText(List.of(), "name", schema.name());
        if (schema.name().replace("'", "''").length() > 68 || schema.name().endsWith(" ")) {
            onRecord("FitsName", "name", "the name of " + schema + " must fit 68 characters, and not end in a blank.");
        }
        if (!schema.aliases().isEmpty()
                && (schema.name().isEmpty() || schema.aliases().stream().anyMatch(String::isBlank))) {
            onRecord(
                    "FitsName",
                    "aliases",
                    "the aliases of " + schema + " are other names for it, so it needs a name, and none can be blank.");
        }
        if (schema.version() < 0 || schema.level() < 0) {
            onRecord(
                    "FitsName",
                    schema.version() < 0 ? "version" : "level",
                    "version and level of " + schema + " cannot be negative.");
        }
    }

    private void checkLeaf(Leaf leaf) {
        Component component = leaf.component();
        if (!allows(leaf.role())) {
            problems.add(leaf.problem(
                    "FitsPlace",
                    "",
                    "@" + title(leaf.role().name()) + " on " + leaf.quoted() + " has no meaning in a @Fits"
                            + title(schema.kind().name()) + " record."));
            return;
        }
        checkText(leaf.path(), "unit", component.unit());
        checkText(leaf.path(), "comment", component.comment());
        checkText(leaf.path(), "nullText", component.nullText());
        Shape element = leaf.shape().isList() ? Shape.of(leaf.shape().element()) : leaf.shape();
        if (component.unsigned() && !element.isInteger()) {
            problems.add(leaf.problem(
                    "FitsUnsigned",
                    "",
                    "@Unsigned is for byte, short, int and long, and " + leaf.quoted() + " is " + component.type()
                            + "."));
        }
        ReadingRules.check(leaf, problems);
        Defaults.check(leaf, problems);
        switch (leaf.role()) {
            case KEYWORD -> KeywordRules.check(leaf, problems);
            case OTHER_COLUMNS -> {}
            case PART -> checkText(leaf.path(), "name", component.name());
            default -> FieldRules.check(TimeColumns.stored(leaf), schema.format(), problems);
        }
    }

    static String title(String constant) {
        StringBuilder title = new StringBuilder();
        for (String word : constant.split("_", -1)) {
            title.append(word.charAt(0)).append(word.substring(1).toLowerCase(Locale.ROOT));
        }
        return title.toString();
    }

    private void checkText(List<String> path, String attribute, String text) {
        int at = Ascii.firstUnprintable(text);
        if (at >= 0) {
            problems.add(new Problem(
                    "FitsText",
                    path,
                    attribute,
                    attribute + " " + Ascii.quote(text) + " " + Ascii.complaint(text, at) + "."));
        }
    }

    private void checkCounts() {
        long fields = leaves.stream().filter(Leaf::isField).count();
        if (fields > MAX_COLUMNS) {
            onRecord(
                    "FitsColumns",
                    "",
                    schema + " has " + fields + " columns, and a table can have " + MAX_COLUMNS
                            + ". Gather some into an array.");
        }
        int pixels = with(Role.PIXELS).size();
        if (allows(Role.PIXELS) && pixels != 1) {
            onRecord("FitsPixels", "", schema + " needs exactly one @Pixels component, and has " + pixels + ".");
        }
    }

    private void checkDuplicates() {
        Map<String, Leaf> seen = new HashMap<>();
        for (Leaf leaf : leaves) {
            String claim = claim(leaf);
            Leaf twin = claim == null ? null : seen.putIfAbsent(claim, leaf);
            // Real files repeat a column's name, and positions then tell the columns apart.
            if (twin != null
                    && (twin.component().index() == 0 || leaf.component().index() == 0)) {
                duplicate(leaf, twin, "name", "map " + claim);
            }
            int index = leaf.component().index();
            twin = index == 0 ? null : seen.putIfAbsent("index " + index, leaf);
            if (twin != null) {
                duplicate(leaf, twin, "index", "have index " + index);
            }
        }
        for (Leaf leaf : with(Role.KEYWORD)) {
            boolean indexed = !leaf.shape().isList() && Keywords.index(leaf.name()) > 0;
            Leaf list = indexed ? seen.get("the keywords " + Keywords.stem(leaf.name()) + "n") : null;
            if (list != null) {
                duplicate(leaf, list, "name", "map the keyword " + leaf.name());
            }
        }
    }

    /** Blames the component where the two paths part, since a nested record may be sound in itself. */
    private void duplicate(Leaf leaf, Leaf twin, String attribute, String predicate) {
        int depth = 0;
        while (leaf.path().get(depth).equals(twin.path().get(depth))) {
            depth++;
        }
        boolean nested = depth + 1 < leaf.path().size();
        problems.add(new Problem(
                "FitsDuplicate",
                leaf.path().subList(0, depth + 1),
                nested ? "prefix" : attribute,
                (nested ? leaf.label() : leaf.quoted()) + " and " + twin.label() + " both " + predicate + "."
                        + (nested && attribute.equals("name")
                                ? " Tell them apart with @Embedded(prefix = ...)."
                                : "")));
    }

    private static @Nullable String claim(Leaf leaf) {
        if (leaf.role() == Role.OTHER_COLUMNS) {
            return "the columns that no component maps";
        }
        if (leaf.isOthers()) {
            return "the cards that no component claims";
        }
        if (leaf.role() == Role.KEYWORD && leaf.shape().body().kind() != ValueType.Kind.HEADER) {
            String keyword = Keywords.key(leaf.stem(leaf.name()));
            return leaf.shape().isList() && !Keywords.isCommentary(keyword)
                    ? "the keywords " + keyword + "n"
                    : "the keyword " + keyword;
        }
        return leaf.isField() ? "the column " + leaf.name() : null;
    }

    private void checkSortKeys() {
        List<Leaf> columns = with(Role.COLUMN);
        for (String term : SortKey.terms(schema.sortedBy())) {
            SortKey key = SortKey.parse(term);
            Leaf column = key == null ? null : sortColumn(key, columns);
            if (key == null) {
                onRecord(
                        "FitsSort",
                        "sortedBy",
                        Ascii.quote(term)
                                + " is not a sort key. Write one such as \"TIME\", \"-FLUX\" or \"POS(1:2)\".");
            } else if (column == null) {
                List<String> nearest = Names.nearest(
                        key.column(), columns.stream().map(Leaf::name).toList(), 1);
                onRecord(
                        "FitsSort",
                        "sortedBy",
                        "sortedBy names " + Ascii.quote(key.column()) + ", which is not a column of " + schema + "."
                                + (nearest.isEmpty() ? "" : " Did you mean \"" + nearest.get(0) + "\"?"));
            } else if (key.first() > 0 && !hasElement(column, key.last())) {
                onRecord(
                        "FitsSort",
                        "sortedBy",
                        "sortedBy names " + term + ", but " + column.quoted() + " has no such element.");
            }
        }
    }

    private static boolean hasElement(Leaf column, int element) {
        int[] dims = column.component().dims();
        return column.shape().isVector()
                ? dims.length == 0 || element <= JavaArrays.product(dims)
                : column.shape().isText();
    }

    /** Returns the column that a sort key names: exactly, or else without case. */
    public static @Nullable Leaf sortColumn(SortKey key, List<Leaf> columns) {
        return columns.stream()
                .filter(leaf -> leaf.name().equals(key.column()))
                .findFirst()
                .or(() -> columns.stream()
                        .filter(leaf -> leaf.name().equalsIgnoreCase(key.column()))
                        .findFirst())
                .orElse(null);
    }

    private void onRecord(String tag, String attribute, String message) {
        problems.add(new Problem(tag, List.of(), attribute, message));
    }
}
