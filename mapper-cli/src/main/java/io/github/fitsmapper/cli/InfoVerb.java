package io.github.fitsmapper.cli;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.cli.dump.Grid;
import io.github.fitsmapper.cli.dump.Selection;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.tool.Hdus;
import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "info",
        description = "List the HDUs and groups of a file, or the columns or cards of one HDU.",
        footer = {
            "  fits-mapper info obs.fits",
            "  fits-mapper info obs.fits --hdu EVENTS",
            "  fits-mapper info obs.fits --hdu SCI,2 --cards"
        })
final class InfoVerb implements Verb {
    private final Terminal terminal;

    @Mixin
    Input input = new Input();

    @Option(
            names = "--hdu",
            paramLabel = "HDU",
            description = Choices.HDU_HELP + " It lists the columns of a table, and the cards of any other HDU.")
    @Nullable
    String hdu;

    @Option(names = "--cards", description = "List the cards: those of the HDU, or else of every HDU.")
    boolean cards;

    InfoVerb(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public int run() {
        return input.read(terminal, file -> {
            if (hdu != null) {
                Hdu chosen = Choices.hdu(file, hdu);
                if (cards || !Choices.hasColumns(chosen)) {
                    printCards(chosen);
                } else {
                    printColumns(chosen);
                }
            } else if (cards) {
                Hdus.from(file, 0).forEach(each -> {
                    terminal.print(each.index() == 0 ? "" : "\n");
                    terminal.line("# " + each);
                    printCards(each);
                });
            } else {
                printHdus(file);
                try {
                    GroupTree.print(file, terminal);
                } catch (FitsException fault) {
                    input.tolerate(fault, terminal);
                }
            }
        });
    }

    private void printHdus(FitsFile file) {
        Grid grid = new Grid(column -> column == 0 || column == 2 || column == 4);
        grid.add(List.of("HDU", "Name", "Version", "Type", "Cards", "Data"));
        try {
            Hdus.from(file, 0)
                    .forEach(each -> grid.add(List.of(
                            Integer.toString(each.index()),
                            each.index() == 0 && each.name().isEmpty() ? "PRIMARY" : each.name(),
                            Hdus.text(each.header(), "EXTVER"),
                            type(each),
                            Integer.toString(each.header().cards().size()),
                            dataIfKnown(each))));
        } finally {
            grid.flush(terminal::print);
        }
    }

    private static String type(Hdu hdu) {
        return switch (hdu.type()) {
            case IMAGE -> Hdus.text(hdu.header(), "NAXIS").matches("[+0]+") ? "header" : "image";
            case BINARY_TABLE -> "binary table";
            case ASCII_TABLE -> "ASCII table";
            case RANDOM_GROUPS -> "random groups";
            case OTHER -> Hdus.text(hdu.header(), "XTENSION") + " extension";
        };
    }

    private String dataIfKnown(Hdu of) {
        try {
            return data(of);
        } catch (FitsException fault) {
            input.tolerate(fault, terminal);
            return "(cannot be read)";
        }
    }

    private static String data(Hdu hdu) {
        List<ColumnInfo> columns = hdu.columns();
        String data = switch (hdu.type()) {
            case IMAGE -> hdu.dims().length == 0 ? "" : array(hdu, Arrays.stream(hdu.dims()));
            case BINARY_TABLE, ASCII_TABLE ->
                Words.count(hdu.rowCount(), "row") + ", " + Words.count(columns.size(), "column");
            case RANDOM_GROUPS ->
                Words.count(hdu.rowCount(), "group") + ", " + Words.count(columns.size() - 1L, "parameter") + ", "
                        + array(
                                hdu,
                                Arrays.stream(columns.get(columns.size() - 1).dims())
                                        .asLongStream());
            case OTHER -> "";
        };
        return hdu.isCompressed()
                ? data + (", compressed " + Hdus.text(hdu.storedHeader(), "ZCMPTYPE")).stripTrailing()
                : data;
    }

    /** Gives the axes as the header does, NAXIS1 first. */
    private static String array(Hdu hdu, LongStream dims) {
        List<String> axes = dims.mapToObj(Long::toString).collect(Collectors.toCollection(ArrayList::new));
        Collections.reverse(axes);
        return String.join(" x ", axes) + ", BITPIX " + Hdus.text(hdu.header(), "BITPIX");
    }

    private void printColumns(Hdu table) {
        Grid grid = new Grid(column -> column == 0);
        grid.add(List.of("#", "Name", "Form", "Type", "Unit", "Storage", "Comment"));
        for (ColumnInfo column : table.columns()) {
            grid.add(List.of(
                    Integer.toString(column.number()),
                    Selection.title(table, column),
                    column.form(),
                    javaType(column),
                    column.unit(),
                    storage(table, column),
                    column.comment()));
        }
        grid.flush(terminal::print);
    }

    private static String javaType(ColumnInfo column) {
        String element = Shape.of(column.component().type()).kind().name().toLowerCase(Locale.ROOT);
        String axes = column.isVariable()
                ? "[]"
                : Arrays.stream(column.dims())
                        .mapToObj(axis -> "[" + axis + "]")
                        .collect(Collectors.joining());
        return (column.component().unsigned() ? "unsigned " : "") + element + axes;
    }

    private static String storage(Hdu table, ColumnInfo column) {
        StringJoiner storage = new StringJoiner(", ");
        if (column.scale() != 1) {
            storage.add("scale " + column.scale());
        }
        if (column.zero().signum() != 0) {
            storage.add("zero " + column.zero());
        }
        column.nullValue().ifPresent(marker -> storage.add("null " + marker));
        if (table.type() == HduType.ASCII_TABLE) {
            table.header()
                    .card("TNULL" + column.number())
                    .ifPresent(marker -> storage.add("null '" + marker.text() + "'"));
        }
        return storage.toString();
    }

    private void printCards(Hdu of) {
        for (Card card : of.header()) {
            String keyword = String.format(Locale.ROOT, "%-8s", card.keyword());
            String value = card.kind() == Card.Kind.STRING
                    ? String.format(Locale.ROOT, "%-20s", "'" + card.text().replace("'", "''") + "'")
                    : String.format(Locale.ROOT, "%20s", card.text());
            String line = card.kind() == Card.Kind.COMMENTARY
                    ? keyword + card.text()
                    : keyword
                            + (keyword.length() > 8 ? " = " : "= ")
                            + value
                            + (card.comment().isEmpty() ? "" : " / " + card.comment());
            terminal.line(line.stripTrailing());
        }
    }
}
