package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import java.util.ArrayList;
import java.util.List;

/** Splits a parameter of random groups over the fields that share its name, so that their sum is the value. */
final class AddendEncoder implements Encoder {
    private final List<Field> addends = new ArrayList<>();
    private final double[] zeros;
    private final Leaf leaf;
    private final ComponentNumbers numbers;

    /** Takes the first addend, and the others with offsets that count from it. */
    AddendEncoder(Element first, List<Field> others, Leaf leaf) {
        addends.add(Field.fixed(0, "", 0, 1, new int[0], first));
        addends.addAll(others);
        this.zeros = addends.stream()
                .mapToDouble(addend -> addend.element().zero().doubleValue())
                .toArray();
        this.leaf = leaf;
        this.numbers = new ComponentNumbers(leaf, false);
    }

    @Override
    public void encode(Object values, int from, int count, byte[] bytes, int offset, int stride, Scratch scratch) {
        for (int i = 0; i < count; i++) {
            try {
                numbers.load(values, from + i, 1, scratch);
                double value = scratch.undefined[0] ? Double.NaN : numbers.exactDouble(scratch, 0);
                double sum = split(value, bytes, offset + i * stride);
                if (sum != value && !(Double.isNaN(sum) && Double.isNaN(value))) {
                    throw new CellFault(
                            0,
                            value + " in " + leaf.label() + " is not a sum of " + addends.size()
                                    + " parameters of the form "
                                    + addends.get(0).element().code()
                                    + ". Declare a scale to have it rounded, or use pixels of a wider type.");
                }
            } catch (CellFault fault) {
                throw fault.at(from + i);
            }
        }
    }

    /** Stores in each addend as much of the rest as it can hold, and returns the sum that a reader will get. */
    private double split(double value, byte[] bytes, int row) {
        double sum = 0;
        for (int n = 0; n < zeros.length; n++) {
            Element element = addends.get(n).element();
            int at = row + (int) addends.get(n).offset();
            double rest = n > 0 && !Double.isFinite(value) ? 0 : value - sum;
            double stored = (rest - zeros[n]) / element.scale();
            if (element.storesInteger()) {
                long whole = Math.max(
                        BinaryForm.min(element.code()), Math.min(BinaryForm.max(element.code()), Math.round(stored)));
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
