package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The linear step from offsets in pixels to intermediate world coordinates. */
final class Matrix {
    private final double[][] rows;

    private Matrix(double[][] rows) {
        this.rows = rows;
    }

    /** Returns whether CDi_j is in force. */
    static boolean isCd(Description description) {
        return description.all(Term.PC).isEmpty() && !description.all(Term.CD).isEmpty();
    }

    /** Reads PCi_j with CDELTi if there is any PCi_j, else CDi_j if there is any, else CDELTi with CROTAi. */
    static Matrix of(Description description, @Nullable CelestialAxes sky, AxisFaults faults) {
        int axes = description.axes();
        boolean cd = isCd(description);
        List<Entry> terms = description.all(cd ? Term.CD : Term.PC);
        double[][] rows = new double[axes][axes];
        for (int i = 0; i < axes; i++) {
            rows[i][i] = cd ? 0 : 1;
        }
        for (Entry term : terms) {
            int i = description.axisOf(term.i());
            int j = description.axisOf(term.j());
            faults.run(List.of(i), () -> {
                if (j >= 0) {
                    rows[i][j] = term.number();
                } else if (term.number() != 0) {
                    throw new FitsException(term.card().keyword() + " mixes in a column that was not chosen");
                }
            });
        }
        Matrix matrix = new Matrix(rows);
        List<Integer> plane = sky == null ? List.of(0, 1) : List.of(sky.longitude(), sky.latitude());
        // CROTA goes with CDELTi, also where CDi_j describes only the other axes.
        boolean turns = terms.isEmpty() || (cd && axes > 2 && plane.stream().allMatch(matrix::isIdle));
        for (int axis = 0; axis < axes; axis++) {
            int i = axis;
            faults.run(List.of(i), () -> {
                if (cd && matrix.isIdle(i)) {
                    // Cubes often give CDi_j for the sky alone. Only a CDi_i that is written out makes the default 0.
                    boolean zero =
                            terms.stream().anyMatch(term -> term.i() == term.j() && description.axisOf(term.i()) == i);
                    rows[i][i] = description.number(Term.CDELT, i, zero ? 0 : 1);
                } else if (!cd) {
                    requireScaleBesideCd(description, i);
                }
                double increment = cd ? 1 : description.number(Term.CDELT, i, 1);
                scale(rows[i], increment * (sky == null ? 1 : sky.degreesPerUnit(description, i)));
            });
        }
        List<Entry> angles = description.all(Term.CROTA).stream()
                .filter(entry -> !(entry.card().value() instanceof Number angle && angle.doubleValue() == 0))
                .toList();
        if (turns && !angles.isEmpty()) {
            List<Integer> turned = IntStream.concat(
                            angles.stream().mapToInt(entry -> description.axisOf(entry.i())),
                            IntStream.range(0, sky == null ? Math.min(2, axes) : 0))
                    .boxed()
                    .toList();
            faults.run(turned, () -> rotate(rows, description, sky, angles));
            if (sky == null) {
                faults.share(turned);
            }
        }
        return matrix;
    }

    /** PCi_j puts every CDi_j out of force, which would give a step of 1 to an axis that has no other scale. */
    private static void requireScaleBesideCd(Description description, int axis) {
        if (description.find(Term.CDELT, axis).isPresent()
                || description.all(Term.PC).stream().anyMatch(term -> description.axisOf(term.i()) == axis)) {
            return;
        }
        for (Entry term : description.all(Term.CD)) {
            if (description.axisOf(term.i()) == axis && term.number() != (term.i() == term.j() ? 1 : 0)) {
                throw new FitsException(term.card().keyword()
                        + " cannot stand beside PCi_j, and its axis has no other scale; give it as CDELTi");
            }
        }
    }

    /** Returns the world axes that depend on a pixel axis. */
    List<Integer> rowsUsing(int column) {
        return IntStream.range(0, rows.length)
                .filter(i -> rows[i][column] != 0)
                .boxed()
                .toList();
    }

    /** Returns whether an axis has only zeros, in its row and in its column. */
    boolean isIdle(int axis) {
        return rowsUsing(axis).isEmpty() && Arrays.stream(rows[axis]).allMatch(term -> term == 0);
    }

    /** CROTA stands on the latitude axis, or with none on the second axis; either of two columns may be that one. */
    private static void rotate(
            double[][] rows, Description description, @Nullable CelestialAxes sky, List<Entry> angles) {
        int first = 0;
        int second = 1;
        if (sky != null) {
            first = sky.longitude();
            second = sky.latitude();
        } else if (description.isOfColumns() && rows.length == 2 && description.number(Term.CROTA, 1, 0) == 0) {
            first = 1;
            second = 0;
        }
        if (second >= rows.length || description.find(Term.CROTA, second).isEmpty()) {
            throw new FitsException(angles.get(0).card().keyword()
                    + " is not on the latitude axis or the second of a pair, so its rotation has no meaning");
        }
        double angle = description.number(Term.CROTA, second, 0);
        rows[second][first] = rows[first][first] * Degrees.sin(angle);
        rows[first][second] = -rows[second][second] * Degrees.sin(angle);
        rows[first][first] *= Degrees.cos(angle);
        rows[second][second] *= Degrees.cos(angle);
    }

    /** Zero terms are skipped, so that a NaN on one axis does not spread to the axes that are independent of it. */
    double[] times(double[] vector) {
        double[] product = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                if (rows[i][j] != 0) {
                    product[i] += rows[i][j] * vector[j];
                }
            }
        }
        return product;
    }

    /** Returns the inverse by Gauss-Jordan elimination, or null if there is none. An axis with no scale has no pixel. */
    @Nullable
    Matrix inverse() {
        int size = rows.length;
        int[] idle = IntStream.range(0, size).filter(this::isIdle).toArray();
        if (idle.length == size) {
            return null;
        }
        double[][] work = new double[size][];
        for (int i = 0; i < size; i++) {
            work[i] = Arrays.copyOf(rows[i], 2 * size);
            work[i][size + i] = 1;
            // Rows are in different units, and pivots can be compared only once they are alike.
            scale(work[i], 1 / Arrays.stream(rows[i]).map(Math::abs).max().orElse(0));
        }
        for (int i : idle) {
            work[i] = new double[2 * size];
            work[i][i] = 1;
            work[i][size + i] = Double.NaN;
        }
        for (int column = 0; column < size; column++) {
            int best = column;
            for (int i = column + 1; i < size; i++) {
                best = Math.abs(work[i][column]) > Math.abs(work[best][column]) ? i : best;
            }
            double[] pivot = work[best];
            work[best] = work[column];
            work[column] = pivot;
            if (!(Math.abs(pivot[column]) > 1e-15)) {
                return null;
            }
            scale(pivot, 1 / pivot[column]);
            for (int i = 0; i < size; i++) {
                double factor = i == column ? 0 : work[i][column];
                for (int j = 0; factor != 0 && j < 2 * size; j++) {
                    work[i][j] -= factor * pivot[j];
                }
            }
        }
        return new Matrix(Arrays.stream(work)
                .map(row -> Arrays.copyOfRange(row, size, 2 * size))
                .toArray(double[][]::new));
    }

    private static void scale(double[] row, double factor) {
        for (int j = 0; j < row.length; j++) {
            row[j] *= factor;
        }
    }
}
