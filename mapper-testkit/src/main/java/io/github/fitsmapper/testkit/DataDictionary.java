package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.rules.StandardUnit;
import io.github.fitsmapper.internal.rules.TimeColumns;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.internal.tool.StoredColumns;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Describes a product as Markdown, for a reader who does not know the code: its HDUs, and their keywords, columns, forms,
 * units and legal values, with the Javadoc of the records. {@link CodecAssert#hasDataDictionary} holds a committed copy to
 * the code.
 *
 * <pre>{@code
 * String markdown = DataDictionary.of(EventCodec.INSTANCE);
 * }</pre>
 */
public final class DataDictionary {
    private static final List<String> PART =
            List.of("HDU", "Position", "Version", "Occurs", "Content", "Also read as", "Description");
    private static final List<String> KEYWORD = List.of(
            "Keyword", "Type", "Unit", "Required", "Default", "Values", "Converter", "Also read as", "Description");
    private static final List<String> FIELD = List.of(
            "Column",
            "Data",
            "Form",
            "Type",
            "Axes",
            "Unit",
            "Scale",
            "Zero",
            "Null",
            "Min",
            "Max",
            "Range",
            "Default",
            "Values",
            "Converter",
            "Display",
            "Also read as",
            "Description");
    private static final List<List<String>> LEGEND = List.of(
            List.of(
                    "HDU",
                    "EXTNAME, or GRPNAME for a group. One with no name goes by the program's name for it, in parentheses."),
            List.of(
                    "Position",
                    "Whether the HDU is the primary one or an extension. HDUs stand in the order of the table."),
            List.of("Version", "EXTVER."),
            List.of("Occurs", "How often the HDU is in a file. One that occurs at most once is optional."),
            List.of(
                    "Required",
                    "Whether every header has the keyword. A name that ends in n stands for keywords numbered from 1."),
            List.of(
                    "Form",
                    "TFORMn, or BITPIX. P or Q marks an array of varying length, and the data decide a count n or a width w."),
            List.of(
                    "Type",
                    "The physical value, after scaling. The number is its bits, and an optional value may be undefined."),
            List.of("Axes", "The shape of an array, fastest axis first, as in TDIMn and NAXISn. The data decide an n."),
            List.of("Unit", "TUNITn, BUNIT, or the unit in brackets in a keyword's comment."),
            List.of("Scale", "TSCALn, PSCALn or BSCALE: physical = zero + scale * stored."),
            List.of("Zero", "TZEROn, PZEROn or BZERO."),
            List.of("Null", "TNULLn or BLANK: the stored value that marks an undefined one."),
            List.of("Min", "TLMINn, the least legal value."),
            List.of("Max", "TLMAXn, the greatest legal value."),
            List.of("Range", "The keywords in which each file gives the least and the greatest of its values."),
            List.of("Default", "What is read from a file that lacks the keyword or column."),
            List.of("Values", "Every legal value as it is stored, with its meaning where that is spelt otherwise."),
            List.of(
                    "Converter",
                    "The program's own type, the class that converts it, and an example of what is stored."),
            List.of("Display", "TDISPn, the format in which to show a value."),
            List.of("Also read as", "Other names that a reader accepts. They are never written."));

    private final Markdown page = new Markdown();
    private final Set<RecordSchema> groups = new HashSet<>();

    private DataDictionary() {}

    /** Returns the page for a codec of any kind, with a section for each HDU and a legend. Lines end in a line feed. */
    public static String of(Codec<?> codec) {
        DataDictionary dictionary = new DataDictionary();
        RecordSchema schema = Schemas.declared(codec);
        Markdown page = dictionary.page;
        page.heading(1, schema.typeName());
        if (schema.kind() == RecordSchema.Kind.PRODUCT) {
            page.paragraph(schema.description());
            if (schema.keepLayout()) {
                page.paragraph(
                        "A copy of a file keeps that file's order of HDUs and columns, and its column forms, in place of those below.");
            }
            dictionary.parts(schema, "");
        } else {
            DeclaredHdu hdu = DeclaredHdu.of(schema);
            dictionary.hdu(hdu, hdu.mayBePrimary(), schema.typeName(), schema);
        }
        List<List<String>> legend =
                LEGEND.stream().filter(entry -> page.shows(entry.get(0))).toList();
        if (!legend.isEmpty()) {
            page.heading(2, "Legend");
            page.table(List.of("Heading", "Meaning"), legend);
        }
        return page.toString();
    }

    /** Returns the page with nothing but what the annotations tell, by record. Users have committed such pages. */
    static String brief(Codec<?> codec) {
        Markdown page = new Markdown();
        int level = 1;
        for (RecordSchema schema : Schemas.reachable(codec.schema())) {
            page.heading(level, schema.typeName());
            page.paragraph(summary(schema, DeclaredName.of(schema), schema.level()));
            page.table(
                    PART,
                    DeclaredHdu.parts(schema).stream()
                            .map(hdu -> Entries.part(hdu, Objects.requireNonNull(hdu.part()))));
            page.table(
                    KEYWORD,
                    Leaf.of(schema).stream()
                            .filter(leaf -> leaf.role() == Component.Role.KEYWORD)
                            .map(Entries::keyword));
            page.table(FIELD, DeclaredHdu.fields(schema).stream().map(leaf -> Entries.field(leaf, schema)));
            level = 2;
        }
        return page.toString();
    }

    /** Takes the title of the group, and none for a product. */
    private void parts(RecordSchema owner, String group) {
        List<DeclaredHdu> parts = DeclaredHdu.parts(owner);
        boolean file = group.isEmpty();
        DeclaredHdu primary = file && !parts.isEmpty() && parts.get(0).mayBePrimary() ? parts.get(0) : null;
        List<Map<String, String>> rows = new ArrayList<>();
        if (file && primary == null) {
            boolean carried = parts.stream().anyMatch(part -> part.kind() == PartShape.Kind.RAW);
            rows.add(Map.of(
                    "HDU",
                    "(no name)",
                    "Position",
                    "primary",
                    "Occurs",
                    "once",
                    "Content",
                    carried ? "carried unchanged" : "empty"));
        }
        for (DeclaredHdu part : parts) {
            Leaf leaf = Objects.requireNonNull(part.part());
            Map<String, String> row = Entries.part(part, leaf);
            if (part.kind() != PartShape.Kind.RAW) {
                row.put("HDU", title(part));
            }
            if (file) {
                row.put(
                        "Position",
                        !part.equals(primary)
                                ? "extension"
                                : part.count() == PartShape.Count.LIST ? "primary, then extensions" : "primary");
            }
            row.put("Also read as", String.join(", ", part.aliases()));
            row.put("Description", leaf.component().description());
            rows.add(row);
        }
        page.table(PART, rows.stream());
        for (DeclaredHdu part : parts) {
            if (part.kind() != PartShape.Kind.RAW) {
                boolean twin = parts.stream()
                                .filter(other -> title(other).equals(title(part)))
                                .count()
                        > 1;
                String title = (file ? "" : group + " / ") + title(part) + (twin ? " (" + path(part) + ")" : "");
                page.heading(2, title);
                page.paragraph(Objects.requireNonNull(part.part()).component().description());
                hdu(part, part.equals(primary), title, owner);
            }
        }
    }

    private static String title(DeclaredHdu part) {
        return part.name().name().isEmpty()
                ? "(" + path(part) + ")"
                : part.name().name();
    }

    private static String path(DeclaredHdu part) {
        return String.join(".", Objects.requireNonNull(part.part()).path());
    }

    private void hdu(DeclaredHdu hdu, boolean primary, String title, RecordSchema owner) {
        RecordSchema record = hdu.record();
        hdu.records().forEach(each -> page.paragraph(each.description()));
        page.paragraph(summary(
                        record == null ? RecordSchema.of(RecordSchema.Kind.HEADER, "") : record,
                        hdu.name(),
                        hdu.level())
                + (primary ? (hdu.count() == PartShape.Count.LIST ? " The first" : " It") + " is the primary HDU." : "")
                + switch (hdu.count()) {
                    case ONE -> "";
                    case NULLABLE, OPTIONAL -> " It is optional.";
                    case LIST -> " There may be any number of them.";
                }
                + (hdu.part() != null || hdu.aliases().isEmpty()
                        ? ""
                        : " It is also read as " + String.join(", ", hdu.aliases()) + ".")
                + (hdu.hasPlainHeader() ? " It may have any keywords." : "")
                + (hdu.takesAnyColumn() ? " It may have other columns too." : "")
                + (RunTimeValues.isAnyImage(record) ? " Its pixels may have any BITPIX, scaling and axes." : ""));
        page.table(
                KEYWORD,
                hdu.records().stream()
                        .flatMap(each -> Leaf.of(each).stream()
                                .filter(leaf -> leaf.role() == Component.Role.KEYWORD)
                                .map(leaf -> explained(Entries.keyword(leaf), leaf, each))));
        if (record != null && !RunTimeValues.isAnyImage(record)) {
            fields(record, hdu.keywords(), hdu.takesAnyKeyword());
        }
        hdu.records().forEach(this::composites);
        RecordSchema columns = hdu.userColumns();
        if (columns != null) {
            page.paragraph("The table of its group has these columns for it.");
            fields(columns.withFormat(owner.format()), List.of(), false);
            composites(columns);
        }
        if (record != null && hdu.kind() == PartShape.Kind.GROUP) {
            if (groups.add(record)) {
                parts(record, title);
            } else {
                page.paragraph("Its members are those of " + record.typeName() + ", above.");
            }
        }
    }

    private void composites(RecordSchema record) {
        Composite.of(record).stream()
                .flatMap(Composite::withInner)
                .forEach(composite -> page.paragraph(ConverterEntries.describe(composite)));
    }

    private void fields(RecordSchema record, List<Leaf> keywords, boolean anyKeyword) {
        page.table(
                FIELD,
                DeclaredHdu.fields(record).stream()
                        .map(leaf -> explained(field(leaf, record, keywords, anyKeyword), leaf, record)));
    }

    /** Instants are numbers in a table whose header gives a reference time, which only the file can tell for sure. */
    private static Map<String, String> field(Leaf leaf, RecordSchema record, List<Leaf> keywords, boolean anyKeyword) {
        Map<String, String> row = Entries.field(leaf, record);
        if (hasCountOfFirstRow(leaf, record)) {
            row.replace("Axes", "variable", "(n)");
        }
        if ((anyKeyword || keywords.stream().anyMatch(Times::givesReference))
                && TimeColumns.areNumbers(leaf, keywords.stream().anyMatch(Times::isFrame))) {
            row.put(
                    "Form",
                    Entries.field(leaf.asDoubles(), record).get("Form") + ", or " + row.get("Form")
                            + " with no reference time");
            row.merge("Type", "; a number counts from the header's reference time", String::concat);
        } else if (TimeColumns.declaresNumbers(leaf)) {
            row.merge("Type", "; counted from the header's reference time", String::concat);
        }
        return row;
    }

    /** Strings in a fixed cell are as many in every row, unless a delimiter parts them. */
    private static boolean hasCountOfFirstRow(Leaf leaf, RecordSchema record) {
        BinaryForm form = StoredColumns.storage(leaf, record.format()).form();
        return leaf.shape().isText() && form != null && !form.inHeap() && form.substring() == 0;
    }

    private static Map<String, String> explained(Map<String, String> row, Leaf leaf, RecordSchema record) {
        Component component = leaf.component();
        if (component.dataRange()) {
            row.put("Range", row.containsKey("Column") ? "TDMINn, TDMAXn" : "DATAMIN, DATAMAX");
        }
        if (component.convert()
                && leaf.shape().kind() == ValueType.Kind.INSTANT
                && !TimeColumns.declaresNumbers(leaf)
                && !(leaf.role() == Component.Role.KEYWORD && leaf.name().equals("DATE"))) {
            row.merge("Type", "; in the scale of TIMESYS", String::concat);
        }
        row.put(
                "Default",
                component.defaultValue().stream()
                        .map(text -> leaf.shape().isText() ? "'" + text + "'" : text)
                        .collect(Collectors.joining()));
        ConverterEntries.add(row, leaf);
        standardUnit(row, leaf);
        physical(row);
        // A nested record's components are told after what the outer record says of it.
        List<String> words = new ArrayList<>();
        RecordSchema outer = record;
        for (String step : leaf.path().subList(0, leaf.path().size() - 1)) {
            Component nested = outer.components().stream()
                    .filter(each -> each.javaName().equals(step))
                    .findFirst()
                    .orElseThrow();
            words.add(nested.description());
            outer = nested.type().codec().schema();
        }
        words.add(component.description());
        words.add(component.description().equalsIgnoreCase(component.comment()) ? "" : component.comment());
        row.put("Description", words.stream().filter(text -> !text.isEmpty()).collect(Collectors.joining("; ")));
        return row;
    }

    /** What a converter gives is not yet what is stored, where the field is scaled. */
    private static void physical(Map<String, String> row) {
        if (!(row.getOrDefault("Scale", "") + row.getOrDefault("Zero", "")).isEmpty()) {
            row.computeIfPresent(
                    "Converter", (title, text) -> text.replace(" is stored as ", " has the physical value "));
            row.computeIfPresent("Values", (title, text) -> "physical values: " + text);
        }
    }

    /** A keyword that the writer converts does not stand in the file in its declared unit. */
    private static void standardUnit(Map<String, String> row, Leaf leaf) {
        StandardUnit standard = StandardUnit.target(leaf);
        String declared = leaf.component().unit();
        if (standard == null || (standard.isFixed() && !PhysicalUnit.conflict(declared, standard.otherwise()))) {
            return;
        }
        String namedBy = leaf.shape().isList() ? standard.namedBy().replace("1", "n") : standard.namedBy();
        String unit = standard.isFixed()
                ? standard.otherwise()
                : "that of " + namedBy + ", or else "
                        + (standard.isOfAxis()
                                ? "deg on a celestial axis"
                                : standard.isOfValues() ? declared : standard.otherwise());
        row.put("Unit", unit + "; the program has it in " + declared);
        // The default and the example of a converter are numbers on the program's side.
        row.computeIfPresent("Default", (title, text) -> text.isEmpty() ? text : text + " " + declared);
        row.computeIfPresent(
                "Converter",
                (title, text) -> text.contains(" is stored as ")
                        ? text.replace(" is stored as ", " is ") + " " + declared
                        : text);
    }

    private static String summary(RecordSchema schema, DeclaredName name, int level) {
        String table = schema.format() == TableFormat.ASCII ? "An ASCII table" : "A binary table";
        String kind = switch (schema.kind()) {
            case TABLE, NESTED -> table;
            case HEADER -> "A header";
            case IMAGE -> "An image";
            case RANDOM_GROUPS -> "Random groups";
            case PRODUCT -> "A file";
            case GROUP -> table + " that lists the members of a group";
        };
        return kind
                + (name.name().isEmpty() ? "" : " named " + name.name())
                + (name.version() == 0 ? "" : ", version " + name.version())
                + (level == 0 ? "" : ", level " + level)
                + (schema.sortedBy().isEmpty()
                        ? ""
                        : ", sorted by " + String.join(", ", SortKey.terms(schema.sortedBy())))
                + ".";
    }
}
