package io.github.fitsmapper.cli;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.cli.dump.CsvDump;
import io.github.fitsmapper.cli.dump.JsonDump;
import io.github.fitsmapper.cli.dump.Selection;
import io.github.fitsmapper.cli.dump.TableDump;
import io.github.fitsmapper.internal.tool.HduSelector;
import io.github.fitsmapper.internal.tool.Hdus;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "dump",
        description = "Print the values of a table or an image.",
        footer = {
            "  fits-mapper dump obs.fits --rows 10",
            "  fits-mapper dump obs.fits --hdu EVENTS --columns TIME,PI --format csv",
            "  gunzip -c obs.fits.gz | fits-mapper dump - --format json"
        })
final class DumpVerb implements Verb {
    enum Format {
        TABLE,
        CSV,
        JSON
    }

    private static final Pattern RANGE = Pattern.compile("(?:(\\d{0,18}):)?(\\d{0,18})");

    private final Terminal terminal;

    @Mixin
    Input input = new Input();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), csv or json.")
    Format format = Format.TABLE;

    @Option(
            names = "--hdu",
            paramLabel = "HDU",
            description = Choices.HDU_HELP + " By default it is the first with data, and for json all.")
    @Nullable
    String hdu;

    @Option(
            names = "--columns",
            paramLabel = "NAME",
            split = ",",
            description = "The columns to print, by name or by number from 1.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--rows",
            paramLabel = "[FROM:]TO",
            description = "The rows, or the lines of an image, counted from 0 and without TO.")
    String rows = ":";

    @Option(
            names = "--elements",
            paramLabel = "N",
            description = "How many elements of an array the table format shows. The default is 6.")
    int elements = 6;

    DumpVerb(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public int run() {
        Matcher range = RANGE.matcher(rows);
        if (!range.matches() || rows.isEmpty()) {
            throw Failure.usage("--rows " + rows + " is not a range such as 10, 100:200 or 100:.");
        }
        long from = range.group(1) == null || range.group(1).isEmpty() ? 0 : Long.parseLong(range.group(1));
        long to = range.group(2).isEmpty() ? Long.MAX_VALUE : Long.parseLong(range.group(2));
        if (to < from) {
            throw Failure.usage("--rows " + rows + " ends before it starts.");
        }
        if (elements < 0) {
            throw Failure.usage("--elements cannot be negative.");
        }
        return input.read(terminal, file -> {
            if (format == Format.JSON) {
                Stream<Hdu> hdus = hdu == null && columns.isEmpty() ? Hdus.from(file, 0) : Stream.of(chosen(file));
                JsonDump.print(hdus.map(each -> select(each, from, to)).iterator(), terminal::print);
                warnOfNamesakes(file);
                return;
            }
            Hdu chosen = chosen(file);
            if (!Choices.hasColumns(chosen) && chosen.rowCount() == 0) {
                throw Failure.at(
                        chosen,
                        "it has no table or pixels to print. 'fits-mapper info' lists the HDUs and their cards.");
            }
            if (format == Format.CSV) {
                CsvDump.print(select(chosen, from, to), terminal::print);
            } else {
                TableDump.print(select(chosen, from, to), elements, terminal::print);
            }
            warnOfNamesakes(file);
        });
    }

    /** Several HDUs may answer to one name, as the tables of OIFITS do. */
    private void warnOfNamesakes(FitsFile file) {
        HduSelector asked = HduSelector.parse(hdu == null ? "" : hdu);
        boolean byColumns = hdu == null && !columns.isEmpty();
        if (asked.name().isEmpty() && !byColumns) {
            return;
        }
        terminal.flush();
        Hdu printed = chosen(file);
        List<Integer> others = Hdus.namesakes(
                printed,
                () -> Hdus.from(file, 0)
                        .filter(each -> each.index() != printed.index()
                                && (!byColumns || Choices.hasColumns(each, columns))
                                && each.name().equalsIgnoreCase(printed.name())
                                && (asked.version() == null || each.version() == printed.version())),
                terminal::warning);
        if (!others.isEmpty()) {
            terminal.warning(printed + ": only this HDU was printed, and not those of the same name at " + others
                    + ". Give --hdu a position to print one of those.");
        }
    }

    private Hdu chosen(FitsFile file) {
        if (hdu != null) {
            return Choices.hdu(file, hdu);
        }
        return !columns.isEmpty()
                ? Choices.withColumns(file, columns)
                : Choices.first(file, Choices::hasData)
                        .or(() -> Choices.first(file, Choices::hasColumns))
                        .orElseGet(() -> file.hdu(0));
    }

    private Selection select(Hdu from, long start, long end) {
        return new Selection(
                from,
                columns.isEmpty() ? from.columns() : Choices.columns(from, columns),
                Math.min(start, from.rowCount()),
                Math.min(end, from.rowCount()));
    }
}
