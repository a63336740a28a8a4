package io.github.fitsmapper.cli;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.cli.preview.Columns;
import io.github.fitsmapper.cli.preview.Curves;
import io.github.fitsmapper.cli.preview.Drawing;
import io.github.fitsmapper.cli.preview.Planes;
import io.github.fitsmapper.cli.preview.Request;
import io.github.fitsmapper.cli.preview.Stretch;
import io.github.fitsmapper.cli.preview.Subjects;
import io.github.fitsmapper.cli.preview.Subjects.Subject;
import io.github.fitsmapper.internal.tool.Hdus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "preview",
        description = "Draw an image, an event list, a spectrum or a light curve as a PNG.",
        footer = {
            "  fits-mapper preview m13.fits",
            "  fits-mapper preview cube.fits --hdu SCI --plane 40 --stretch linear",
            "  fits-mapper preview obs.fits --columns TIME,PI --out spectrogram.png",
            "  fits-mapper preview lightcurve.fits --plot TIME,SAP_FLUX"
        })
final class PreviewVerb implements Verb {
    private static final int MAX_SIZE = 8192;
    private static final String NOTHING =
            "no image or event list, and no spectrum or light curve under a usual name. --plot names columns to plot, and --columns two to bin.";

    private final Terminal terminal;

    @Mixin
    Input input = new Input();

    @Option(
            names = "--out",
            paramLabel = "PNG",
            description =
                    "The picture, or - for standard output. By default it is named after the file, in the current folder.")
    @Nullable
    String out;

    @Option(
            names = "--hdu",
            paramLabel = "HDU",
            description = Choices.HDU_HELP + " By default it is the first that holds the data of the file.")
    @Nullable
    String hdu;

    @Option(names = "--plane", paramLabel = "N", description = "The plane of a cube, counted from 0.")
    @Nullable
    Long plane;

    @Option(names = "--row", paramLabel = "N", description = "The row whose array is plotted, counted from 0.")
    @Nullable
    Long row;

    @Option(
            names = "--columns",
            paramLabel = "X,Y",
            split = ",",
            hideParamSyntax = true,
            description =
                    "The columns to bin. By default they are the first of X,Y  RA,DEC  DETX,DETY  RAWX,RAWY  CHIPX,CHIPY.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--plot",
            paramLabel = "[X,]Y",
            split = ",",
            hideParamSyntax = true,
            description = "The column to plot, after the one to plot it against.")
    List<String> plotted = new ArrayList<>();

    @Option(names = "--whole", description = "Keep every outlier within the frame.")
    boolean whole;

    @Option(names = "--stretch", paramLabel = "STRETCH", description = "asinh (the default), linear, sqrt or log.")
    Stretch stretch = Stretch.ASINH;

    @Option(names = "--size", paramLabel = "PIXELS", description = "The longest side at most. The default is 1024.")
    int size = 1024;

    @Option(names = "--force", description = "Replace a file that exists with other content.")
    boolean force;

    PreviewVerb(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public int run() {
        if (size < 1 || size > MAX_SIZE) {
            throw Failure.usage("--size must be from 1 to " + MAX_SIZE + ".");
        }
        if (!columns.isEmpty() && columns.size() != 2) {
            throw Failure.usage("--columns takes two names, such as X,Y.");
        }
        if (plotted.size() > 2 || (!plotted.isEmpty() && !columns.isEmpty())) {
            throw Failure.usage("--plot takes one name or two, such as TIME,RATE, and does not go with --columns.");
        }
        Request request = new Request(size, stretch, whole, plane, row);
        return input.read(terminal, file -> {
            Subject subject = !columns.isEmpty() || !plotted.isEmpty()
                    ? named(file, request)
                    : hdu != null ? within(file, Choices.hdu(file, hdu), request) : best(file, request);
            Drawing drawing = subject.drawing();
            byte[] png = drawing.png();
            if (Input.STANDARD.equals(out)) {
                terminal.write(png);
            } else {
                OutputFiles.write(
                        Map.of(Path.of(out != null ? out : input.stem("preview") + ".png"), png), force, terminal);
            }
            if (drawing.isFlat()) {
                terminal.warning(subject.hdu() + ": no two of the values differ, so the picture is flat.");
            }
            if (drawing.leftOut() > 0) {
                terminal.warning(subject.hdu() + ": the frame leaves out " + Words.count(drawing.leftOut(), "outlier")
                        + ". --whole shows everything.");
            }
        });
    }

    /** An HDU whose header is faulty is passed over, unless nothing else can be drawn. */
    private Subject best(FitsFile file, Request request) {
        Subjects subjects = new Subjects(file, request);
        List<FitsException> faults = new ArrayList<>();
        Optional<Subject> found = Optional.empty();
        Iterator<Hdu> hdus = Hdus.from(file, 0).iterator();
        for (boolean more = true; more && found.isEmpty(); found = subjects.certain()) {
            more = false;
            try {
                more = hdus.hasNext();
                if (more) {
                    Optional.of(hdus.next()).filter(Choices::hasData).ifPresent(subjects::offer);
                }
            } catch (FitsException fault) {
                faults.add(fault);
            }
        }
        found = found.or(subjects::best);
        if (!faults.isEmpty() && found.isEmpty()) {
            throw faults.get(0);
        }
        faults.forEach(fault -> input.tolerate(fault, terminal));
        if (found.isEmpty() && (plane != null || row != null)) {
            Choices.first(file, Choices::hasData).ifPresent(this::checkPart);
        }
        return found.orElseThrow(() -> Failure.at(file, "there is " + NOTHING));
    }

    private Subject within(FitsFile file, Hdu chosen, Request request) {
        if (!Choices.hasColumns(chosen) && chosen.rowCount() == 0) {
            throw Failure.at(chosen, "it has no pixels to draw.");
        }
        checkPart(chosen);
        Subjects subjects = new Subjects(file, request);
        subjects.offer(chosen);
        return subjects.best().orElseThrow(() -> Failure.at(chosen, "it has " + NOTHING));
    }

    private void checkPart(Hdu chosen) {
        boolean table = Choices.hasColumns(chosen);
        if (table && plane != null && plane != 0) {
            throw Failure.at(chosen, "it is not an image, so it has no plane " + plane + ".");
        }
        if (!table && row != null) {
            throw Failure.at(chosen, "it is not a table, so it has no row " + row + ".");
        }
        Long part = table ? row : plane;
        String noun = table ? "row" : "plane";
        long count = table ? chosen.rowCount() : new Planes(chosen).count();
        if (part != null && (part < 0 || part >= count)) {
            throw Failure.at(
                    chosen,
                    "there is no " + noun + " " + part + ". It has " + Words.count(count, noun) + ", counted from 0.");
        }
    }

    private Subject named(FitsFile file, Request request) {
        boolean binned = plotted.isEmpty();
        List<String> names = binned ? columns : plotted;
        Hdu table = hdu != null ? Choices.hdu(file, hdu) : Choices.withColumns(file, names);
        List<ColumnInfo> axes = Choices.columns(table, names);
        ColumnInfo up = axes.get(axes.size() - 1);
        for (ColumnInfo axis : axes) {
            if (binned && !Columns.isNumber(axis)) {
                throw Failure.at(table, axis + " does not hold one number a row, so it cannot be binned.");
            }
            if (!Columns.isNumeric(axis)) {
                throw Failure.at(table, axis + " does not hold numbers, so it cannot be plotted.");
            }
        }
        if (!Columns.areAlike(axes.get(0), up)) {
            throw Failure.at(table, axes.get(0) + " and " + up + " do not have as many values as each other.");
        }
        checkPart(table);
        if (row != null && Columns.isNumber(up)) {
            throw Failure.at(table, up + " holds no arrays, so --row chooses nothing.");
        }
        Curves curves = new Curves(Columns.of(table), request);
        Optional<Drawing> drawing = table.rowCount() == 0
                ? Optional.empty()
                : binned ? curves.binned(axes.get(0), up) : curves.of(axes.size() == 2 ? axes.get(0) : null, up);
        return new Subject(
                table,
                drawing.orElseThrow(() -> Failure.at(
                        table,
                        "no row has a value in " + (names.size() == 2 ? "both " : "") + String.join(" and ", names)
                                + ".")));
    }
}
