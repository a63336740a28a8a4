package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Records;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.value.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Whatever names and versions a file's tables have, each part of a copy reads back the tables that it was given. */
class VersionsReadBackTest {
    @FitsTable
    record Point(int x) {}

    @FitsProduct
    record Headed(
            @Part(name = "A", version = 2) Optional<Table<Header, Point>> one,
            @Part(name = "A", aliases = "B") List<Table<Header, Point>> many,
            List<RawHdu> rest) {}

    @FitsProduct(keepLayout = true)
    record Kept(
            @Part(name = "A", aliases = "C") Optional<Table<Header, Point>> one,
            @Part(name = "B") List<Table<Header, Point>> many,
            List<RawHdu> rest) {}

    @FitsProduct
    record Bare(
            @Part(name = "A", version = 2) Optional<List<Point>> one,
            @Part(name = "A", aliases = "B") List<List<Point>> many,
            List<RawHdu> rest) {}

    @FitsProduct
    record Nameless(Optional<Table<Header, Point>> one, List<Table<Header, Point>> many) {}

    @Test
    void partsReadBackAsTheyWereWrittenOrSomethingIsSaid() {
        List<Class<? extends Record>> types = List.of(Headed.class, Kept.class, Bare.class, Nameless.class);
        Random random = new Random(14);
        Map<String, String> faults = new TreeMap<>();
        int compared = 0;
        for (int trial = 0; trial < 1000; trial++) {
            Raw file = Raw.primary();
            List<String> names = new ArrayList<>();
            for (int x = random.nextInt(5); x > 0; x--) {
                int version = random.nextInt(4);
                String name = "EXTNAME='" + "AABC".charAt(random.nextInt(4)) + "'"
                        + (version == 0 ? "" : " EXTVER=" + version);
                names.add(name);
                file.table(1, "0" + x, "", 1, Raw.split("TTYPE1='X' TFORM1='B' " + name));
            }
            Class<? extends Record> type = types.get(random.nextInt(types.size()));
            int change = random.nextInt(4);
            Optional<List<String>> both = copy(file, type, change);
            compared += both.isPresent() ? 1 : 0;
            both.filter(pair -> !pair.get(0).equals(pair.get(1)))
                    .ifPresent(pair -> faults.merge(
                            type.getSimpleName() + " " + change,
                            names + ": " + pair,
                            (old, now) -> old.length() <= now.length() ? old : now));
        }
        assertThat(faults).isEmpty();
        assertThat(compared).isGreaterThan(500);
    }

    /** Returns the parts that were written and those that read back, unless something was said. */
    private static <P extends Record> Optional<List<String>> copy(Raw file, Class<P> type, int change) {
        P given = changed(Outcome.product(file.toBytes(), type), change);
        Outcome<byte[]> written;
        try {
            written = Outcome.write(out -> out.add(CodecOf.product(type), given));
        } catch (FitsException refusal) {
            return Optional.empty();
        }
        return written.warnings().isEmpty()
                ? Optional.of(List.of(parts(given), parts(Outcome.product(written.value(), type))))
                : Optional.empty();
    }

    private static <P extends Record> P changed(P product, int change) {
        List<?> many = new ArrayList<>((List<?>) Records.leaves(product).getOrDefault("many", List.of()));
        if (change == 1) {
            return Records.with(product, "one", Optional.empty());
        } else if (change == 2) {
            Collections.reverse(many);
        } else if (change == 3 && !many.isEmpty()) {
            many.remove(0);
        }
        return Records.with(product, "many", many);
    }

    private static String parts(Record product) {
        Map<String, Object> parts = Records.leaves(product);
        return shown(parts.getOrDefault("one", "")) + " and " + shown(parts.getOrDefault("many", ""));
    }

    private static String shown(Object part) {
        if (part instanceof Optional<?> optional) {
            return optional.map(VersionsReadBackTest::shown).orElse("none");
        } else if (part instanceof List<?> list) {
            return list.stream().map(VersionsReadBackTest::shown).toList().toString();
        }
        return part instanceof Table<?, ?> table ? shown(table.rows()) : part.toString();
    }
}
