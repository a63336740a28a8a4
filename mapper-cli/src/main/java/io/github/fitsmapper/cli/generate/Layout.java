package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.rules.Problem;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The HDUs of a file that one record maps. */
final class Layout {
    /** What a product's component with no name looks for. */
    enum Kind {
        HEADER,
        IMAGE,
        TABLE,
        GROUPS,
        UNKNOWN
    }

    final Kind kind;
    final List<Hdu> hdus = new ArrayList<>();
    /** The components for the data, or null when no record can read them. */
    @Nullable
    List<Component> data;
    /** Why the product must carry these HDUs as bytes, or null when it can map them. */
    @Nullable
    String obstacle;

    private Layout(Kind kind) {
        this.kind = kind;
    }

    /** Returns the layout of each HDU, which is the same object for those that share it. */
    static List<Layout> of(List<Hdu> hdus) {
        Map<List<Object>, Layout> known = new LinkedHashMap<>();
        List<Layout> layouts = new ArrayList<>();
        for (Hdu hdu : hdus) {
            Kind kind = kind(hdu);
            Layout layout = known.computeIfAbsent(key(hdu, kind), key -> new Layout(kind));
            layout.hdus.add(hdu);
            layouts.add(layout);
        }
        known.values().forEach(Layout::declare);
        return layouts;
    }

    private static Kind kind(Hdu hdu) {
        return switch (hdu.type()) {
            case IMAGE -> hdu.rowCount() > 0 ? Kind.IMAGE : Kind.HEADER;
            case BINARY_TABLE, ASCII_TABLE -> Kind.TABLE;
            case RANDOM_GROUPS -> Kind.GROUPS;
            case OTHER -> Kind.UNKNOWN;
        };
    }

    private static List<Object> key(Hdu hdu, Kind kind) {
        return switch (kind) {
            case TABLE ->
                List.of(
                        hdu.type(),
                        StoredColumn.of(hdu).stream().map(StoredColumn::layout).toList());
            case IMAGE -> {
                StoredColumn line = StoredColumn.of(hdu).get(0);
                ColumnInfo info = line.info();
                yield List.of(
                        hdu.index() == 0,
                        hdu.dims().length,
                        line.code(),
                        info.scale(),
                        info.zero().stripTrailingZeros(),
                        info.nullValue());
            }
            default -> List.of(kind, hdu.index() == 0);
        };
    }

    TableFormat format() {
        return hdus.get(0).type() == HduType.ASCII_TABLE ? TableFormat.ASCII : TableFormat.BINARY;
    }

    RecordSchema.Kind recordKind() {
        return switch (kind) {
            case IMAGE -> RecordSchema.Kind.IMAGE;
            case TABLE -> RecordSchema.Kind.TABLE;
            case GROUPS -> RecordSchema.Kind.RANDOM_GROUPS;
            default -> RecordSchema.Kind.HEADER;
        };
    }

    private void declare() {
        Hdu first = hdus.get(0);
        List<Component> components = List.of();
        if (kind == Kind.UNKNOWN) {
            obstacle = "its type of extension is not known";
            return;
        } else if (kind == Kind.IMAGE) {
            StoredColumn line = StoredColumn.of(first).get(0);
            components =
                    List.of(NumberStorage.pixels("pixels", ArrayTypes.of(line.element(), first.dims().length), line));
        } else if (kind == Kind.TABLE) {
            List<Survey> surveys = Survey.of(hdus);
            components = RowComponents.ofTables(hdus, surveys);
            if (surveys.stream().anyMatch(survey -> survey.unprintable)) {
                obstacle = "it holds text that is not printable ASCII, which its row record can read but not write";
            }
        } else if (kind == Kind.GROUPS) {
            components = RowComponents.ofGroups(first);
            if (components.stream()
                    .anyMatch(each -> each.role() == Component.Role.PARAMETER
                            && each.name().isEmpty())) {
                obstacle = "a parameter has no PTYPEn by which a record could find it";
                return;
            }
        }
        List<Problem> problems = Rules.check(RecordSchema.of(recordKind(), "its record")
                .withFormat(format())
                .withComponents(components.toArray(new Component[0])));
        if (problems.isEmpty()) {
            data = components;
        } else {
            obstacle = problems.get(0).message().replaceFirst("\\.$", "");
        }
    }
}
