package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleToLongFunction;

/** Splits a parameter of random groups over the fields that share its name, so that their sum is the value. */
final class AddendEncoder implements Encoder {
    /** How a writer may make whole the addends before the last: to nearest, downwards, or towards zero. */
    private static final List<DoubleToLongFunction> ROUNDINGS =
            List.of(Math::round, stored -> (long) Math.floor(stored), stored -> (long) stored);

    private final List<Field> addends = new ArrayList<>();
    private final double[] zeros;
    private final Leaf leaf;
    private final ComponentNumbers numbers;

    /** How far a sum may lie from its value: half of the scale that a real declares. */
    private final double tolerance;

    /** Takes the first addend, and the others with offsets that count from it. */
    AddendEncoder(Element first, List<Field> others, Leaf leaf) {
        addends.add(Field.fixed(0, "", 0, 1, new int[0], first));
        addends.addAll(others);
        this.zeros = addends.stream()
                .mapToDouble(addend -> addend.element().zero().doubleValue())
                .toArray();
        this.leaf = leaf;
        this.numbers = new ComponentNumbers(leaf, false);
        double scale = leaf.component().scale();
        this.tolerance = leaf.shape().isReal() && scale != 1 ? Math.abs(scale) / 2 : 0;
    }

    @Override
    public void encode(Object values, int from, int count, byte[] bytes, int offset, int stride, Scratch scratch) {
        for (int i = 0; i < count; i++) {
            try {
                numbers.load(values, from + i, 1, scratch);
                double value = scratch.undefined[0] ? Double.NaN : numbers.exactDouble(scratch, 0);
                put(value, bytes, offset + i * stride);
            } catch (CellFault fault) {
                throw fault.at(from + i);
            }
        }
    }

    /** Sums that are equal in theory differ in their last bits, so each usual way to split a value is tried. */
    private void put(double value, byte[] bytes, int row) {
        for (DoubleToLongFunction rounding : ROUNDINGS) {
            if (isSame(split(value, rounding, false, bytes, row), value)
                    || isSame(split(value, rounding, true, bytes, row), value)) {
                return;
            }
        }
        double sum = split(value, Math::round, true, bytes, row);
        if (!(Math.abs(sum - value) <= tolerance)) {
            throw new CellFault(
                    0,
                    value + " in " + leaf.label() + " would read back as " + sum + " from " + addends.size()
                            + " parameters of the form "
                            + addends.get(0).element().code() + ". "
                            + (leaf.shape().isReal() && Double.isFinite(value)
                                    ? "Declare a scale that is coarse enough to have it rounded, or use"
                                    : "Use")
                            + " pixels of a wider type.");
        }
    }

    private static boolean isSame(double sum, double value) {
        return sum == value || (Double.isNaN(sum) && Double.isNaN(value));
    }

    /**
     * Stores in each addend as much of the rest as it can hold, and returns the sum that a reader will get.
     *
     * @param reserving whether an addend leaves out what the zeros of the later ones will add
     */
    private double split(double value, DoubleToLongFunction rounding, boolean reserving, byte[] bytes, int row) {
        double sum = 0;
        for (int n = 0; n < zeros.length; n++) {
            Element element = addends.get(n).element();
            int at = row + (int) addends.get(n).offset();
            double rest = n > 0 && !Double.isFinite(value) ? 0 : value - sum;
            for (int later = n + 1; reserving && later < zeros.length; later++) {
                rest -= zeros[later];
            }
            double stored = (rest - zeros[n]) / element.scale();
            if (element.storesInteger()) {
                long rounded = n < zeros.length - 1 ? rounding.applyAsLong(stored) : Math.round(stored);
                long whole =
                        Math.max(BinaryForm.min(element.code()), Math.min(BinaryForm.max(element.code()), rounded));
                NumberEncoder.put(element.code(), whole, bytes, at);
                stored = (double) whole;
            } else {
                stored = element.code() == 'E' ? (float) stored : stored;
                NumberEncoder.put(element.code(), stored, bytes, at);
            }
            sum += stored * element.scale() + zeros[n];
        }
        return sum;
    }
}
