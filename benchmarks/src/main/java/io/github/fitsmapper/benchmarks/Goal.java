package io.github.fitsmapper.benchmarks;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;

/**
 * How fast a side should be beside the fastest of some others.
 *
 * @param speed the least that their time over its time may be
 */
record Goal(String side, Predicate<Side> others, double speed, String text) {
    static Goal atLeast(String side, double speed, Library... libraries) {
        List<Library> others = List.of(libraries);
        String name = others.size() == 1
                ? libraries[0].title
                : others.size() == 2 ? "the faster Java peer" : "the fastest peer";
        return new Goal(
                side, other -> others.contains(other.library()), speed, "at least " + plain(speed) + " × " + name);
    }

    static Goal atLeast(String side, double speed, String other, String name) {
        return new Goal(side, each -> each.id().equals(other), speed, "at least " + plain(speed) + " × " + name);
    }

    static Goal within(String side, double time, String other, String name) {
        return new Goal(
                side, each -> each.id().equals(other), 1 / time, "within " + plain(time) + " × the time of " + name);
    }

    /** Returns a measured speed as the text counts it: a goal to stay within some time counts time. */
    double shown(double measured) {
        return speed < 1 ? 1 / measured : measured;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
