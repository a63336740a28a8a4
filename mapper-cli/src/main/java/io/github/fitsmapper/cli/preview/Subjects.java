package io.github.fitsmapper.cli.preview;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.tool.Hdus;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses what to draw. It reads no further than the first HDU that is plainly the data of the file. */
public final class Subjects {
    /** Fewer positions than this are dots, not counts in bins. */
    private static final int FEW_POSITIONS = 200;
    /** A grid with no more cells than this shows the detectors, not the sky. */
    private static final int FEW_CELLS = 100;

    private static final int FEW_POINTS = 8;

    /** A drawing, and the HDU that it shows. */
    public record Subject(Hdu hdu, Drawing drawing) {}

    private enum Rank {
        /** An image, an event list, a spectrum or a light curve. */
        DATA,
        /** What is drawn in the absence of those, such as the positions in a catalogue. */
        SECONDARY,
        /** Errors, flags, placeholders and the like. */
        MINOR
    }

    private record Candidate(Hdu hdu, Rank rank, Supplier<Optional<Drawing>> drawing) {}

    private final FitsFile file;
    private final Request request;
    private final List<Candidate> waiting = new ArrayList<>();
    private @Nullable Subject flat;

    /** Starts a choice among the HDUs of a file. */
    public Subjects(FitsFile file, Request request) {
        this.file = file;
        this.request = request;
    }

    /** Looks at an HDU's header for what it could show. */
    public void offer(Hdu hdu) {
        if (hdu.rowCount() == 0) {
            return;
        }
        if (hdu.type() == HduType.IMAGE) {
            Planes planes = new Planes(hdu);
            Long plane = request.plane();
            if (request.row() == null && (plane == null || (plane >= 0 && plane < planes.count()))) {
                add(hdu, planes.isTiny() ? Rank.MINOR : Rank.DATA, () -> Optional.of(planes.draw(file, request)));
            }
        } else if (request.plane() == null || request.plane() == 0) {
            offer(Columns.of(hdu));
        }
    }

    private void offer(Columns table) {
        Hdu hdu = table.hdu();
        Curves curves = new Curves(table, request);
        Optional<ColumnInfo> ordinate = table.find(Vocabulary.ORDINATES, this::isMeasured)
                .or(() -> table.find(List.of("CDELT1|DAT_FREQ"), Columns::isNumeric)
                        .flatMap(axis -> table.find(List.of("DATA"), this::isMeasured)));
        Long row = request.row();
        if (row != null) {
            ordinate.filter(up -> row >= 0 && row < hdu.rowCount())
                    .ifPresent(up -> add(hdu, Rank.DATA, () -> curves.of(null, up)));
            return;
        }
        boolean events = hdu.name().matches("(?i).*EVENTS?")
                || Hdus.text(hdu.header(), "HDUCLAS1").matches("(?i)EVENTS?");
        for (List<ColumnInfo> pair : table.pairs(Vocabulary.BASELINES)) {
            add(
                    hdu,
                    hdu.rowCount() < FEW_POINTS ? Rank.SECONDARY : Rank.DATA,
                    () -> curves.positions(pair.get(0), pair.get(1)));
        }
        if (!events) {
            ordinate.ifPresent(up -> offer(hdu, curves, up));
        }
        for (List<ColumnInfo> pair : table.pairs(Vocabulary.POSITIONS)) {
            if (hdu.rowCount() < FEW_POSITIONS) {
                // Dots tell more than bins only where there is room for their axes.
                add(
                        hdu,
                        events ? Rank.DATA : Rank.SECONDARY,
                        () -> request.size() < PlotPainter.LABELLED
                                ? curves.binned(pair.get(0), pair.get(1))
                                : curves.positions(pair.get(0), pair.get(1)));
            } else {
                add(
                        hdu,
                        Rank.DATA,
                        () -> curves.binned(pair.get(0), pair.get(1)).filter(Subjects::isDetailed));
                add(hdu, Rank.MINOR, () -> curves.binned(pair.get(0), pair.get(1)));
            }
        }
        if (events) {
            table.number("TIME")
                    .ifPresent(time -> add(hdu, Rank.DATA, () -> EventBins.lightCurve(table, time, request)));
        }
    }

    private void offer(Hdu hdu, Curves curves, ColumnInfo up) {
        Supplier<Optional<Drawing>> plot = () -> curves.of(null, up);
        if (Columns.isArray(up)) {
            if (up.isVariable() || JavaArrays.product(up.dims()) >= FEW_POINTS) {
                add(hdu, Rank.DATA, plot);
            }
        } else if (curves.abscissa(up).isEmpty()) {
            add(hdu, Rank.MINOR, plot);
        } else {
            // A catalogue has times and fluxes too, but in no order.
            add(
                    hdu,
                    Rank.DATA,
                    () -> plot.get()
                            .filter(drawn ->
                                    drawn instanceof Plot line && line.joined() && line.count() >= FEW_POINTS));
            add(hdu, Rank.SECONDARY, plot);
        }
    }

    private boolean isMeasured(ColumnInfo column) {
        return Columns.isNumeric(column)
                && !Vocabulary.qualifies(column.name())
                && (request.row() == null || Columns.isArray(column));
    }

    private static boolean isDetailed(Drawing drawing) {
        return !(drawing instanceof Picture grid)
                || grid.values().length > FEW_CELLS
                || Math.max(grid.width(), grid.height()) > grid.request().size() / 2;
    }

    private void add(Hdu hdu, Rank rank, Supplier<Optional<Drawing>> drawing) {
        waiting.add(new Candidate(hdu, Vocabulary.isAuxiliary(hdu) ? Rank.MINOR : rank, drawing));
    }

    /** Returns what no later HDU could better, if that has been offered. */
    public Optional<Subject> certain() {
        return first(Rank.DATA);
    }

    /** Returns the best of all that has been offered, which is flat only if everything is. */
    public Optional<Subject> best() {
        return certain()
                .or(() -> first(Rank.SECONDARY))
                .or(() -> first(Rank.MINOR))
                .or(() -> Optional.ofNullable(flat));
    }

    private Optional<Subject> first(Rank rank) {
        for (Iterator<Candidate> each = waiting.iterator(); each.hasNext(); ) {
            Candidate candidate = each.next();
            if (candidate.rank() == rank) {
                each.remove();
                Optional<Subject> subject =
                        candidate.drawing().get().map(drawing -> new Subject(candidate.hdu(), drawing));
                if (subject.isPresent() && !subject.get().drawing().isFlat()) {
                    return subject;
                }
                flat = flat == null ? subject.orElse(null) : flat;
            }
        }
        return Optional.empty();
    }
}
