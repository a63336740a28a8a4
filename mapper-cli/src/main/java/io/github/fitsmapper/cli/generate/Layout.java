package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.rules.Problem;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known of all the HDUs that one record maps. It does not grow with their number. */
final class Layout {
    /** What a product's component with no name looks for. */
    enum Kind {
        HEADER,
        IMAGE,
        TABLE,
        GROUPS,
        UNKNOWN;

        static Kind of(Hdu hdu) {
            return switch (hdu.type()) {
                case IMAGE -> hdu.rowCount() > 0 ? IMAGE : HEADER;
                case BINARY_TABLE, ASCII_TABLE -> TABLE;
                case RANDOM_GROUPS -> GROUPS;
                case OTHER -> UNKNOWN;
            };
        }

        /** An image with no pixels is an image all the same. */
        Kind broadly() {
            return this == HEADER ? IMAGE : this;
        }
    }

    /** Why HDUs must be carried as bytes, and one HDU that shows it. */
    record Obstacle(String place, String reason) {}

    /**
     * The components for the data.
     *
     * @param data null when no record can read them
     * @param obstacle null when a product can map them
     */
    record Declared(
            @Nullable List<Component> data, @Nullable Obstacle obstacle, List<String> warnings) {}

    final SeenColumns columns = new SeenColumns();
    final SeenColumn pixels = new SeenColumn();
    final SeenKeywords keywords = new SeenKeywords();
    final Titles titles = new Titles();
    long count;
    boolean hasEmptyTable;

    private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    private boolean binary;
    private String place = "";

    /** Takes the numbers of rows of the other tables in the file. */
    void add(Hdu hdu, Set<Long> rowCounts, KeywordChoice choice) {
        Kind kind = Kind.of(hdu);
        kinds.add(kind);
        place = count++ == 0 ? hdu.toString() : place;
        binary |= hdu.type() != HduType.ASCII_TABLE;
        keywords.add(hdu.header(), choice, kind == Kind.TABLE);
        titles.add(hdu);
        List<StoredColumn> stored = kind == Kind.HEADER ? List.of() : StoredColumn.of(hdu, rowCounts);
        if (kind == Kind.IMAGE) {
            pixels.add(stored.get(0).ofRank(hdu.dims().length));
        } else if (kind == Kind.GROUPS) {
            columns.add(stored.subList(0, stored.size() - 1));
            pixels.add(stored.get(stored.size() - 1));
        } else if (kind == Kind.TABLE) {
            hasEmptyTable |= hdu.rowCount() == 0;
            Survey.read(hdu, stored, columns.add(stored));
        }
    }

    void addAll(Layout other) {
        kinds.addAll(other.kinds);
        place = count == 0 ? other.place : place;
        count += other.count;
        binary |= other.binary;
        hasEmptyTable |= other.hasEmptyTable;

        columns.addAll(other.columns);
        pixels.addAll(other.pixels);
        keywords.addAll(other.keywords);
        titles.addAll(other.titles);
    }

    Kind kind() {
        if (kinds.size() == 1) {
            return kinds.iterator().next();
        }
        return kinds.equals(EnumSet.of(Kind.HEADER, Kind.IMAGE)) ? Kind.IMAGE : Kind.UNKNOWN;
    }

    TableFormat format() {
        return binary ? TableFormat.BINARY : TableFormat.ASCII;
    }

    RecordSchema.Kind recordKind() {
        return switch (kind()) {
            case IMAGE -> RecordSchema.Kind.IMAGE;
            case TABLE -> RecordSchema.Kind.TABLE;
            case GROUPS -> RecordSchema.Kind.RANDOM_GROUPS;
            default -> RecordSchema.Kind.HEADER;
        };
    }

    Obstacle obstacle(String reason) {
        return new Obstacle(place, reason);
    }

    Declared declare() {
        Declared declared = switch (kind()) {
            case HEADER -> new Declared(List.of(), null, List.of());
            case IMAGE -> image();
            case TABLE -> table();
            case GROUPS -> groups();
            case UNKNOWN ->
                refused(
                        kinds.size() == 1
                                ? "its type of extension is not known"
                                : "it is an image in some files and a table in others");
        };
        List<Problem> problems = declared.data == null
                ? List.of()
                : Rules.check(RecordSchema.of(recordKind(), "its record")
                        .withFormat(format())
                        .withComponents(declared.data.toArray(new Component[0])));
        return problems.isEmpty() ? declared : refused(problems.get(0).message().replaceFirst("\\.$", ""));
    }

    private Declared refused(String reason) {
        return new Declared(null, obstacle(reason), List.of());
    }

    private Declared image() {
        int rank = kinds.size() > 1
                ? ArrayTypes.ANY_RANK
                : pixels.forms.common(each -> each.dims().size(), ArrayTypes.ANY_RANK);
        Component component = NumberStorage.image("pixels", pixels, element -> ArrayTypes.of(element, rank));
        return component == null
                ? refused("no one type holds the pixels of every file")
                : new Declared(List.of(component), null, List.of());
    }

    private Declared table() {
        List<String> warnings = new ArrayList<>();
        List<Component> components = new ArrayList<>(RowComponents.ofTables(
                this,
                title -> true,
                (column, reason) ->
                        warnings.add(place + ": " + column + " is left to the TableRow, since " + reason + ".")));
        components.add(Component.of(RowComponents.OTHERS, ValueType.TABLE_ROW));
        for (SeenColumn seen : columns.all()) {
            List<String> units = RowComponents.units(seen);
            if (units.size() > 1) {
                warnings.add(place + ": the files give the column "
                        + seen.first().title() + " in " + String.join(" or ", units)
                        + ", and its component holds the values of each as they are.");
            }
        }
        return new Declared(components, null, warnings.stream().distinct().toList());
    }

    private Declared groups() {
        List<Component> components = RowComponents.ofGroups(this);
        if (components == null) {
            return refused("no one type holds the groups of every file");
        } else if (columns.all().stream().anyMatch(seen -> seen.positional)) {
            return refused("a parameter has no PTYPEn by which a record could find it");
        }
        boolean same = columns.all().stream().allMatch(seen -> seen.count == count);
        return new Declared(
                components,
                same
                        ? null
                        : obstacle(
                                "the files have different parameters, which its record can read but not write as they were"),
                List.of());
    }
}
