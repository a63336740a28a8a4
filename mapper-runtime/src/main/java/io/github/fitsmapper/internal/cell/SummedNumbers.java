package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import java.util.List;

/** Loads a parameter of random groups whose name is repeated: each addend is scaled, and they are added in double. */
final class SummedNumbers implements NumberSource {
    private final NumberSource[] sources;
    private final int[] offsets;
    private final Leaf leaf;
    private final Place place;

    /** Takes the first addend, and the others with offsets that count from it. */
    SummedNumbers(Element first, List<Field> others, Leaf leaf, Place place) {
        this.leaf = leaf;
        this.place = place;
        sources = new NumberSource[others.size() + 1];
        offsets = new int[sources.length];
        sources[0] = new BinaryNumbers(first);
        for (int i = 1; i < sources.length; i++) {
            sources[i] = new BinaryNumbers(others.get(i - 1).element());
            offsets[i] = (int) others.get(i - 1).offset();
        }
    }

    @Override
    public Domain domain() {
        return Domain.ROUNDED;
    }

    @Override
    public boolean load(byte[] bytes, int offset, int stride, int count, Scratch scratch) {
        double[] sums = new double[count];
        for (int addend = 0; addend < sources.length; addend++) {
            sources[addend].load(bytes, offset + offsets[addend], stride, count, scratch);
            Domain domain = sources[addend].domain();
            for (int i = 0; i < count; i++) {
                if ((domain == Domain.SIGNED || domain == Domain.UNSIGNED)
                        && !Integers.fitsReal(scratch.longs[i], domain == Domain.UNSIGNED, 53)) {
                    throw new CellFault(
                            i,
                            "addends are summed in double, which cannot hold "
                                    + Integers.show(scratch.longs[i], domain == Domain.UNSIGNED)
                                    + ".");
                }
                double value = domain == Domain.SIGNED
                        ? (double) scratch.longs[i]
                        : domain == Domain.UNSIGNED ? Integers.unsignedToDouble(scratch.longs[i]) : scratch.doubles[i];
                double sum = addend == 0 ? value : sums[i] + value;
                if (addend > 0
                        && (leaf.shape().isInteger() || Math.abs(sum) >= 0x1p53)
                        && Double.isFinite(sum)
                        && (sum - sums[i] != value || sum - value != sums[i])) {
                    place.notice("a double rounds the sum of its addends, and " + leaf.label() + " holds that.");
                }
                sums[i] = sum;
            }
        }
        System.arraycopy(sums, 0, scratch.doubles, 0, count);
        return false;
    }
}
