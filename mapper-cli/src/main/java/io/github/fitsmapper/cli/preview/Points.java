package io.github.fitsmapper.cli.preview;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Pairs of values that can be gone through more than once, so that none need be kept. NaN is undefined. */
interface Points {
    interface Visitor {
        void visit(double x, double y);
    }

    void forEach(Visitor visitor);

    default void forEachDefined(Visitor visitor) {
        forEach((x, y) -> {
            if (Double.isFinite(x) && Double.isFinite(y)) {
                visitor.visit(x, y);
            }
        });
    }

    default Points mapX(DoubleUnaryOperator change) {
        return visitor -> forEach((x, y) -> visitor.visit(change.applyAsDouble(x), y));
    }

    static Points of(int count, IntToDoubleFunction x, IntToDoubleFunction y) {
        return visitor -> IntStream.range(0, count).forEach(i -> visitor.visit(x.applyAsDouble(i), y.applyAsDouble(i)));
    }
}
