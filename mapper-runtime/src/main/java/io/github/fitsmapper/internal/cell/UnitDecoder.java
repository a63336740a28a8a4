package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes reals in the file's unit, and gives them in the component's. */
final class UnitDecoder implements Decoder {
    private static final ValueType DOUBLES = ValueType.DOUBLE.array();

    private final Decoder physical;
    private final Conversion conversion;
    private final Element element;
    private final Leaf leaf;
    private final Place place;

    UnitDecoder(Element element, List<Field> addends, Leaf leaf, Conversion conversion, Place place) {
        this.physical = Decoders.unboxed(element, addends, leaf.asDoubles(), place);
        this.conversion = conversion;
        this.element = element;
        this.leaf = leaf;
        this.place = place;
        if (leaf.shape().kind() == ValueType.Kind.FLOAT && (Rounding.isWiderThanFloat(element) || !addends.isEmpty())) {
            Rounding.warnOfFloat(element, leaf, place);
        }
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
        if (target instanceof double[] doubles) {
            physical.decode(bytes, offset, stride, count, doubles, at, undefined, scratch);
            convert(doubles, at, count);
            return;
        }
        float[] floats = (float[]) target;
        double[] values = (double[]) scratch.primitives(DOUBLES);
        for (int done = 0; done < count; done += values.length) {
            int n = Math.min(values.length, count - done);
            try {
                physical.decode(bytes, offset + done * stride, stride, n, values, 0, null, scratch);
                if ((element.isScaled() || element.ascii() != null) && !Rounding.floatKeeps(element, values, n)) {
                    place.notice(Rounding.ofFloat(element, leaf));
                }
                narrow(values, n, floats, at + done);
            } catch (CellFault fault) {
                throw fault.at(at + done + fault.index());
            }
            for (int i = 0; undefined != null && i < n; i++) {
                undefined[at + done + i] = Double.isNaN(values[i]);
            }
        }
    }

    private void convert(double[] values, int at, int count) {
        double divisor = conversion.divisor();
        double factor = conversion.factor();
        for (int i = at; i < at + count; i++) {
            double converted = divisor == 0 ? values[i] * factor : values[i] / divisor;
            double size = Math.abs(converted);
            if (size > Double.MAX_VALUE || size < Double.MIN_NORMAL) {
                Conversion.checkRange(values[i], converted, false, leaf, i);
            }
            values[i] = converted;
        }
    }

    /** A float has too few digits to show the rounding of the factor. */
    private void narrow(double[] values, int count, float[] floats, int at) {
        double factor = conversion.factor();
        for (int i = 0; i < count; i++) {
            double converted = values[i] * factor;
            double size = Math.abs(converted);
            if (size > Float.MAX_VALUE || size < Float.MIN_NORMAL) {
                Conversion.checkRange(values[i], converted, true, leaf, i);
            }
            floats[at + i] = (float) converted;
        }
    }
}
