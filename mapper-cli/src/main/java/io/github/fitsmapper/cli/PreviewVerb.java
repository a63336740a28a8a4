package io.github.fitsmapper.cli;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.cli.preview.EventBins;
import io.github.fitsmapper.cli.preview.ImagePlane;
import io.github.fitsmapper.cli.preview.Picture;
import io.github.fitsmapper.cli.preview.Stretch;
import io.github.fitsmapper.internal.rules.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "preview",
        description = "Draw an image plane, or an event list binned on two columns, as a PNG.",
        footer = {
            "  fits-mapper preview m13.fits",
            "  fits-mapper preview cube.fits --hdu SCI --plane 40 --stretch linear",
            "  fits-mapper preview obs.fits --columns TIME,PI --out spectrogram.png"
        })
final class PreviewVerb implements Verb {
    private static final int MAX_SIZE = 8192;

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
            description = Choices.HDU_HELP + " By default it is the first image or event list.")
    @Nullable
    String hdu;

    @Option(names = "--plane", paramLabel = "N", description = "The plane of a cube, counted from 0.")
    long plane;

    @Option(
            names = "--columns",
            paramLabel = "X,Y",
            split = ",",
            hideParamSyntax = true,
            description =
                    "The columns to bin. By default they are the first of X,Y  RA,DEC  DETX,DETY  RAWX,RAWY  CHIPX,CHIPY.")
    List<String> columns = new ArrayList<>();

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
        return input.read(terminal, file -> {
            Hdu chosen = chosen(file);
            byte[] png = (columns.isEmpty() && !Choices.hasColumns(chosen) ? image(chosen) : events(chosen))
                    .png(stretch, size);
            if (Input.STANDARD.equals(out)) {
                terminal.write(png);
            } else {
                OutputFiles.write(
                        Map.of(Path.of(out != null ? out : input.stem("preview") + ".png"), png), force, terminal);
            }
        });
    }

    private Hdu chosen(FitsFile file) {
        if (hdu != null) {
            return Choices.hdu(file, hdu);
        }
        if (!columns.isEmpty()) {
            return Choices.withColumns(file, columns);
        }
        return Choices.first(
                        file,
                        each -> each.rowCount() > 0
                                && (each.dims().length > 1 || usualColumns(each).isPresent()))
                .or(() -> Choices.first(file, each -> each.rowCount() > 0 && each.dims().length > 0))
                .orElseThrow(() -> Failure.at(
                        file, "there is no image or event list to draw. --columns names two columns to bin."));
    }

    private static Optional<List<String>> usualColumns(Hdu table) {
        return EventBins.USUAL_COLUMNS.stream()
                .filter(pair -> Choices.hasColumns(table, pair)
                        && Choices.columns(table, pair).stream().allMatch(PreviewVerb::isNumber))
                .findFirst();
    }

    private static boolean isNumber(ColumnInfo column) {
        Shape shape = Shape.of(column.component().type());
        return shape.isNumber() && !shape.isVector();
    }

    private Picture image(Hdu image) {
        if (image.rowCount() == 0) {
            throw Failure.at(image, "it has no pixels to draw.");
        }
        long planes = ImagePlane.count(image);
        if (plane < 0 || plane >= planes) {
            throw Failure.at(
                    image,
                    "there is no plane " + plane + ". It has " + Words.count(planes, "plane") + ", counted from 0.");
        }
        return ImagePlane.of(image, plane, size);
    }

    private Picture events(Hdu table) {
        List<String> names = !columns.isEmpty()
                ? columns
                : usualColumns(table)
                        .orElseThrow(() -> Failure.at(
                                table, "it has no usual pair of position columns. --columns names two to bin."));
        List<ColumnInfo> axes = Choices.columns(table, names);
        for (ColumnInfo axis : axes) {
            if (!isNumber(axis)) {
                throw Failure.at(table, axis + " does not hold one number a row, so it cannot be binned.");
            }
        }
        if (plane != 0) {
            throw Failure.at(table, "it is not an image, so it has no plane " + plane + ".");
        }
        return EventBins.of(table, axes.get(0), axes.get(1), size)
                .orElseThrow(
                        () -> Failure.at(table, "no row has a value in both " + String.join(" and ", names) + "."));
    }
}
