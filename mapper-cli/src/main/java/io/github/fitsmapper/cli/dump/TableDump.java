package io.github.fitsmapper.cli.dump;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.internal.rules.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prints an aligned table for people to read. */
public final class TableDump {
    /** The values that are held back to measure the columns. */
    private static final int PAGE_VALUES = 100_000;

    private final Selection selection;
    private final int elements;
    private final Consumer<CharSequence> out;
    private final List<Display> displays;
    private final boolean image;
    private final Grid grid;
    private long held;

    private TableDump(Selection selection, int elements, Consumer<CharSequence> out) {
        this.selection = selection;
        this.elements = elements;
        this.out = out;
        this.image = selection.isImage();
        this.displays = selection.columns().stream()
                .map(column -> Display.of(selection.hdu(), column))
                .toList();
        List<Boolean> numeric = selection.columns().stream()
                .map(column -> Shape.of(column.component().type()))
                .map(shape -> shape.isNumber() && !shape.isVector())
                .toList();
        this.grid = new Grid(column -> image || numeric.get(column));
    }

    /** Prints names, units and rows, with at most so many elements of each array in a cell. */
    public static void print(Selection selection, int elements, Consumer<CharSequence> out) {
        TableDump dump = new TableDump(selection, elements, out);
        if (!dump.image) {
            List<String> units =
                    selection.columns().stream().map(ColumnInfo::unit).toList();
            dump.grid.add(selection.titles());
            if (units.stream().anyMatch(unit -> !unit.isEmpty())) {
                dump.grid.add(units);
            }
        }
        try {
            selection.forEachRow(dump::add);
        } finally {
            dump.grid.flush(out);
        }
    }

    private void add(List<@Nullable Object> cells) {
        List<String> texts = new ArrayList<>(cells.size());
        for (int i = 0; i < cells.size(); i++) {
            texts.add(text(cells.get(i), displays.get(image ? 0 : i)));
        }
        grid.add(texts);
        held += Math.max(1, cells.size());
        if (held >= PAGE_VALUES) {
            // Rows that are yet to be read must line up with these.
            int[] widest = IntStream.range(0, displays.size()).map(this::widest).toArray();
            for (int i = 0; i < cells.size(); i++) {
                grid.widen(i, widest[image ? 0 : i]);
            }
            grid.flush(out);
            held = 0;
        }
    }

    private int widest(int index) {
        ColumnInfo column = selection.columns().get(index);
        Shape shape = Shape.of(column.component().type());
        if (displays.get(index).width() > 0) {
            return displays.get(index).width();
        }
        return switch (shape.kind()) {
            case BYTE -> 4;
            case SHORT -> 6;
            case INT -> 11;
            case LONG -> 20;
            case FLOAT -> 15;
            case DOUBLE -> 24;
            case STRING ->
                column.form().matches("\\d{1,3}A|A\\d{1,3}")
                        ? Integer.parseInt(column.form().replace("A", ""))
                        : 0;
            default -> 0;
        };
    }

    private String text(@Nullable Object cell, Display display) {
        if (!(cell instanceof List<?> array)) {
            return display.show(cell);
        }
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (int i = 0; i < Math.min(elements, array.size()); i++) {
            text.add(display.show(array.get(i)));
        }
        if (array.size() > elements) {
            text.add("... " + (array.size() - elements) + " more");
        }
        held += Math.min(elements, array.size());
        return text.toString();
    }
}
