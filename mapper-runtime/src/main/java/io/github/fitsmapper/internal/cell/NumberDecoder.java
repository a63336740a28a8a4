package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.cell.NumberSource.Domain;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import org.jspecify.annotations.Nullable;

/** The second half of a conversion: physical numbers into a component's type, refusing any that would change. */
final class NumberDecoder implements Decoder {
    private final NumberSource source;
    private final Domain domain;
    private final Leaf leaf;
    private final boolean unsigned;
    private final int bits;
    private final long least;
    private final long most;
    private final long[] nullValue;

    private final Element element;
    private final Place place;
    private final boolean watchesFloat;
    private final boolean watchesDouble;
    private final boolean watchesNullValue;

    /** Whether the source leaves in the longs the stored integer of each double. */
    private final boolean scalesIntegers;

    NumberDecoder(NumberSource source, Element element, Leaf leaf, boolean watchesFloat, Place place) {
        this.element = element;
        this.place = place;
        this.watchesFloat = watchesFloat;
        this.watchesDouble = Rounding.mayExceedDouble(element);
        this.watchesNullValue = canHoldNullValue(element, leaf);
        this.scalesIntegers = element.storesInteger() && !(source instanceof SummedNumbers);
        this.source = source;
        this.domain = source.domain();
        this.leaf = leaf;
        this.unsigned = leaf.component().unsigned();
        this.bits = leaf.shape().bits();
        this.nullValue = leaf.component().nullValue();
        // An unsigned long on one side only shares with the other just the values that look positive.
        boolean allBits = bits == 64 && unsigned == (domain == Domain.UNSIGNED);
        this.least = allBits ? Long.MIN_VALUE : unsigned || domain == Domain.UNSIGNED ? 0 : -1L << (bits - 1);
        this.most = bits == 64 ? Long.MAX_VALUE : (1L << (unsigned ? bits : bits - 1)) - 1;
    }

    @Override
    public void decode(
            byte[] bytes,
            int offset,
            int stride,
            int count,
            Object target,
            int at,
            boolean @Nullable [] undefined,
            Scratch scratch) {
        for (int done = 0; done < count; done += scratch.chunk()) {
            int n = Math.min(scratch.chunk(), count - done);
            try {
                scratch.swamped = 0;
                boolean flagged = source.load(bytes, offset + done * stride, stride, n, scratch);
                if (bits == 0 && scratch.swamped >= 1) {
                    place.notice("some stored values of " + element.describe()
                            + " are too small to show once they are scaled, and read as a stored 0 does.");
                }
                if (watchesDouble && !Rounding.doubleKeeps(element, scratch.doubles, n)) {
                    place.warn("a double cannot tell every stored value of " + element.describe()
                            + " from the next, so " + leaf.label() + " holds them rounded.");
                }
                if (bits == 0) {
                    storeReals(n, flagged, target, at + done, undefined, scratch);
                } else {
                    storeIntegers(n, flagged, target, at + done, undefined, scratch);
                }
            } catch (CellFault fault) {
                throw fault.at(at + done + fault.index());
            }
        }
    }

    private boolean loadsIntegers() {
        return domain == Domain.SIGNED || domain == Domain.UNSIGNED;
    }

    /** Returns whether a defined value in the file can be the one that the component takes for undefined. */
    private static boolean canHoldNullValue(Element element, Leaf leaf) {
        long[] declared = leaf.component().nullValue();
        return declared.length > 0
                && leaf.shape().isInteger()
                && !leaf.shape().elementNullable()
                && !(element.isInteger()
                        && element.marker().isPresent()
                        && element.marker().getAsLong() + element.offset() == declared[0]);
    }

    boolean watchesNullValue() {
        return watchesNullValue;
    }

    private void storeReals(
            int count, boolean flagged, Object target, int at, boolean @Nullable [] undefined, Scratch scratch) {
        double[] values = scratch.doubles;
        if (loadsIntegers()) {
            boolean wide = domain == Domain.UNSIGNED;
            boolean exact = target instanceof double[];
            for (int i = 0; i < count; i++) {
                long value = scratch.longs[i];
                if (exact && !Integers.fitsReal(value, wide, 53)) {
                    throw misfit(
                            i,
                            Integers.show(value, wide),
                            wide ? Advice.unsignedLong(leaf) : Advice.type(leaf, "long"));
                }
                values[i] = flagged && scratch.undefined[i] ? Double.NaN : Integers.toDouble(value, wide);
            }
        }
        for (int i = 0; undefined != null && i < count; i++) {
            undefined[at + i] = Double.isNaN(values[i]);
        }
        if (target instanceof float[] floats) {
            for (int i = 0; i < count; i++) {
                floats[at + i] = (float) values[i];
                if (Float.isInfinite(floats[at + i]) && !Double.isInfinite(values[i])) {
                    throw misfit(i, Double.toString(values[i]), Advice.type(leaf, "double"));
                }
            }
            if (watchesFloat && !Rounding.floatKeeps(element, values, count)) {
                // A float is as near to a scaled real as it can be, so a file that strict reading has accepted still
                // passes.
                if (element.storesInteger()) {
                    Rounding.warnOfFloat(element, leaf, place);
                } else {
                    place.notice(Rounding.ofFloat(element, leaf));
                }
            }
        } else {
            System.arraycopy(values, 0, target, at, count);
        }
    }

    private void storeIntegers(
            int count, boolean flaggedOnLoad, Object target, int at, boolean @Nullable [] undefined, Scratch scratch) {
        long[] values = scratch.longs;
        boolean flagged = flaggedOnLoad;
        if (loadsIntegers()) {
            for (int i = 0; i < count; i++) {
                if (values[i] < least || values[i] > most) {
                    throw tooLarge(i, values[i]);
                }
            }
        } else {
            if (domain == Domain.ROUNDED && element.isScaled() && Rounding.mayHideFraction(element, scratch, count)) {
                place.warn("a double is too coarse to show whether each value of " + element.describe()
                        + " is whole, so " + leaf.label() + " may hold them rounded.");
            }
            flagged = toIntegers(count, scratch);
        }
        for (int i = 0; watchesNullValue && i < count; i++) {
            if (values[i] == nullValue[0] && !(flagged && scratch.undefined[i])) {
                place.notice("it holds " + nullValue[0] + " as a defined value, which " + leaf.label()
                        + " declares as its nullValue. A copy will make it undefined.");
                break;
            }
        }
        if (undefined != null) {
            for (int i = 0; i < count; i++) {
                undefined[at + i] = flagged && scratch.undefined[i];
            }
        } else if (flagged) {
            substitute(count, scratch);
        }
        narrow(values, count, target, at);
    }

    private boolean toIntegers(int count, Scratch scratch) {
        boolean flagged = false;
        double limit = Math.scalb(1.0, unsigned ? bits : bits - 1);
        for (int i = 0; i < count; i++) {
            double value = scratch.doubles[i];
            if (scalesIntegers && value != Math.rint(value) && !Double.isNaN(value)) {
                value = Rounding.wholeOr(element, scratch.longs[i], value);
            }
            scratch.undefined[i] = Double.isNaN(value);
            flagged |= scratch.undefined[i];
            boolean fits = value == Math.rint(value)
                    && value < limit
                    && value >= (unsigned ? 0 : -limit)
                    && (domain == Domain.EXACT || Math.abs(value) < 0x1p53);
            if (!fits && !scratch.undefined[i]) {
                throw misfit(i, Double.toString(value), Advice.type(leaf, "double"));
            }
            scratch.longs[i] = value >= 0x1p63 ? (long) (value - 0x1p63) + Long.MIN_VALUE : (long) value;
        }
        return flagged;
    }

    private void substitute(int count, Scratch scratch) {
        for (int i = 0; i < count; i++) {
            if (scratch.undefined[i]) {
                if (nullValue.length == 0) {
                    throw new CellFault(
                            i,
                            "the value is undefined, which " + leaf.label() + " ("
                                    + leaf.component().type() + ") cannot be. "
                                    + (leaf.shape().converted() == null
                                            ? Advice.undefined(leaf)
                                            : leaf.shape().isVector()
                                                    ? "Mark its elements @Nullable."
                                                    : "Make it an Optional."));
                }
                scratch.longs[i] = nullValue[0];
            }
        }
    }

    private static void narrow(long[] values, int count, Object target, int at) {
        if (target instanceof int[] ints) {
            for (int i = 0; i < count; i++) {
                ints[at + i] = (int) values[i];
            }
        } else if (target instanceof short[] shorts) {
            for (int i = 0; i < count; i++) {
                shorts[at + i] = (short) values[i];
            }
        } else if (target instanceof byte[] small) {
            for (int i = 0; i < count; i++) {
                small[at + i] = (byte) values[i];
            }
        } else {
            System.arraycopy(values, 0, target, at, count);
        }
    }

    private CellFault tooLarge(int index, long value) {
        if (value < 0 && domain == Domain.UNSIGNED) {
            return misfit(index, Long.toUnsignedString(value), Advice.unsignedLong(leaf));
        }
        String wider = value == (short) value ? "short" : value == (int) value ? "int" : "long";
        return misfit(index, Long.toString(value), Advice.type(leaf, wider + (unsigned ? ", without @Unsigned" : "")));
    }

    private CellFault misfit(int index, String value, String cure) {
        return new CellFault(
                index,
                value + " does not fit " + leaf.label() + " (" + (unsigned ? "@Unsigned " : "")
                        + leaf.component().type() + "). " + cure);
    }
}
