package errors;

import io.github.fitsmapper.annotation.*;
import io.github.fitsmapper.value.*;
import java.time.*;
import java.util.*;
import org.jspecify.annotations.Nullable;

class Records {
    @FitsTable
    abstract static class Bean {}
//                  ^ [FitsRecord] Bean is not a record, or a class of your own that is concrete and top-level or static.

    @FitsTable
    private record Hidden(int n) {}
//          ^ [FitsAccess] Hidden is out of the reach of a codec. Neither it nor a type around it may be private.

    @FitsTable
    record Box<T>(T value) {}
//  ^ [FitsRecord] Box has type parameters, so its components have no fixed type. Remove them.

    @FitsTable
    @FitsHeader
    record Both(int n) {}
//  ^ [FitsRecord] Both has both @FitsTable and @FitsHeader. Keep one.

    private enum Secret { A }

    @FitsTable
    record Leaks(Secret secret) {}
//                      ^ [FitsAccess] Secret is out of the reach of a codec. Neither it nor a type around it may be private.

    record Point(double x) {}

    record Pair<T>(T first) {}

    record Loop(
        Nesting back) {}
//              ^ [FitsEmbedded] 'back' (Nesting) makes Nesting contain itself, so it could never be flattened.

    record Faulty(
        @Column(scale = 0) double y) {}
//                      ^ [FitsScale] scale of 'y' is 0.0, from which no value could be recovered.

    @FitsTable
    record Nesting(
        Point first,
        Point second,
//            ^ [FitsDuplicate] Nesting.second.x and Nesting.first.x both map the column X. Tell them apart with @Embedded(prefix = ...).
        @Nullable Point absent,
//                      ^ [FitsEmbedded] 'absent' (Point) is a nested record, which cannot be missing as a whole. Let its components be null instead.
        Optional<Point> maybe,
//                      ^ [FitsEmbedded] 'maybe' (Optional<Point>) is a nested record, which cannot be missing as a whole. Let its components be null instead.
        @Column(unit = "m") Point described,
//                                ^ [FitsEmbedded] 'described' (Point) is a nested record, so @Column belongs on its components. Use @Embedded for a prefix, or @Convert for one value.
        @Embedded int plain,
//                    ^ [FitsEmbedded] 'plain' (int) is not a record that can be flattened. Remove @Embedded.
        Pair<String> generic,
//                   ^ [FitsEmbedded] 'generic' (Pair<String>) is a nested record, which cannot have type parameters.
        Loop loop,
        @Embedded(prefix = "A_") Faulty once,
        @Embedded(prefix = "B_") Faulty twice) {}

    @FitsTable
    record A_B(int n) {}

    static class A {
        @FitsTable
        record B(int n) {}
//      ^ [FitsCodec] the codec of B would be errors.Records_A_BCodec, which is the codec of errors.Records.A_B. Rename one of them.
    }
}
