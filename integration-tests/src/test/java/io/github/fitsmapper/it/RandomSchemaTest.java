package io.github.fitsmapper.it;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.RandomGroupsCodec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.dynamic.Codecs;
import io.github.fitsmapper.it.RandomSchemaPeer.Measure;
import io.github.fitsmapper.it.RandomSchemas.Kind;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.testkit.Samples;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.PixelArray;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random records, mapped by mapper-dynamic and filled by the test kit, must come back from our reader and from another.
 * The properties fits.schemas and fits.seed choose how many there are, and the first one's seed.
 */
class RandomSchemaTest {
    private static final int SCHEMAS = Integer.getInteger("fits.schemas", 200);
    private static final int FIRST_SEED = Integer.getInteger("fits.seed", 0);
    private static final List<Kind> KINDS =
            List.of(Kind.BINARY, Kind.ASCII, Kind.BINARY, Kind.IMAGE, Kind.BINARY, Kind.GROUPS);

    @TempDir
    Path folder;

    private static Kind kind(int seed) {
        return KINDS.get(seed % KINDS.size());
    }

    private static String source(int seed) {
        return new RandomSchemas(seed).record("R" + seed, kind(seed));
    }

    private static IntStream seeds() {
        return IntStream.range(FIRST_SEED, FIRST_SEED + SCHEMAS);
    }

    @TestFactory
    Stream<DynamicTest> everySchemaIsReadAlikeByAnotherLibrary() throws IOException {
        Path file = Files.writeString(
                folder.resolve("Records.java"),
                seeds().mapToObj(RandomSchemaTest::source).collect(Collectors.joining("", RandomSchemas.IMPORTS, "")));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                file.toString()))
                .isZero();
        URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
        Stream<DynamicTest> schemas = seeds().mapToObj(seed -> dynamicTest("seed " + seed, () -> {
            try {
                check(loader.loadClass("R" + seed), seed);
            } catch (RuntimeException | IOException | AssertionError e) {
                throw new AssertionError("-Dfits.seed=" + seed + " -Dfits.schemas=1\n" + source(seed) + e, e);
            }
        }));
        return Stream.concat(schemas, Stream.of(dynamicTest("fitsverify", this::verifyAll)));
    }

    private void verifyAll() throws IOException {
        // fitsverify refuses the colon of the substring convention.
        List<String> files = seeds().filter(seed -> !source(seed).contains(":SSTR"))
                .mapToObj(seed -> path(seed).toString())
                .toList();
        Path list = Files.write(folder.resolve("files.txt"), files);
        List<String> verdicts =
                Shared.run("fitsverify", "-q", "@" + list).lines().toList();
        assertThat(verdicts.stream().filter(line -> !line.startsWith("verification OK")))
                .isEmpty();
        assertThat(verdicts).hasSameSizeAs(files);
    }

    private Path path(int seed) {
        return folder.resolve(seed + ".fits");
    }

    private <T> void check(Class<T> record, int seed) throws IOException, ReflectiveOperationException {
        Codec<T> codec = switch (kind(seed)) {
            case BINARY, ASCII -> Codecs.table(record);
            case IMAGE -> Codecs.image(record);
            case GROUPS -> Codecs.randomGroups(record);
        };
        // Some tables are longer than a batch. All outnumber their parameters, whose indices fitsverify holds against
        // GCOUNT.
        List<T> samples = Samples.of(codec)
                .onlyStorable()
                .withSeed(seed)
                .list(kind(seed) == Kind.IMAGE ? 4 : seed % 23 == 0 ? 1100 : 90);
        assertThatCodec(codec).roundTrips(samples);
        if (codec instanceof RandomGroupsCodec<T> groups) {
            assertThatCodec(groups.asTable()).roundTrips(samples);
        }
        List<T> written = codec instanceof TableCodec<T> ? samples : samples.subList(0, 1);
        if (codec instanceof TableCodec<T> table) {
            Fits.write(path(seed), table, written);
        } else {
            Fits.write(path(seed), (SingleCodec<T>) codec, written.get(0));
        }
        assertThatFits(path(seed)).isWellFormed().hasValidChecksums().hasLayoutOf(codec);
        RandomSchemaPeer peer = new RandomSchemaPeer(path(seed));
        for (RecordComponent component : record.getRecordComponents()) {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            for (int row = 0; row < written.size(); row++) {
                compare(peer, component, row, accessor.invoke(written.get(row)));
            }
        }
    }

    private static void compare(RandomSchemaPeer peer, RecordComponent component, int row, Object wrapped)
            throws IOException {
        String name = component.getName().toUpperCase(Locale.ROOT);
        boolean pixels = component.isAnnotationPresent(Pixels.class);
        Object value = wrapped instanceof Optional<?> optional ? optional.orElse(null) : wrapped;
        List<Object> found = peer.values(name, row, pixels);
        List<Object> expected = new ArrayList<>();
        Deque<Integer> axes = new ArrayDeque<>();
        flatten(value, 0, expected, axes);
        if (value instanceof BitSet bits) {
            expected = IntStream.range(0, Math.max(bits.length(), found.size()))
                    .<Object>mapToObj(bits::get)
                    .toList();
        } else if (value == null) {
            expected = Collections.nCopies(found.size(), null);
        }
        if (peer.isAscii() && value instanceof String text) {
            // STIL trims both ends of an ASCII field.
            expected = List.of(text.strip());
        }

        boolean same = found.size() == expected.size();
        for (int i = 0; same && i < expected.size(); i++) {
            same = matches(component, expected.get(i), found.get(i))
                    || (peer.isAscii() && isBeyondStil(component, expected.get(i)));
        }
        if (!same) {
            throw new AssertionError(
                    name + ", row " + row + ": wrote " + expected + ", the other library read " + found);
        }
        if (axes.size() > 1) {
            assertThat(peer.axes(name, pixels)).as("the axes of " + name).endsWith(axes.toArray(new Integer[0]));
        }
    }

    /** STIL takes the least long for its own null, and applies TZEROn in doubles. */
    private static boolean isBeyondStil(RecordComponent component, Object written) {
        boolean offset = component.isAnnotationPresent(Column.class)
                && component.getAnnotation(Column.class).zero() != 0;
        return written instanceof Long whole
                && (whole == Long.MIN_VALUE
                        || (whole < 0 && component.isAnnotationPresent(Unsigned.class))
                        || (offset && Math.abs(whole) > 1L << 52));
    }

    /** Collects the elements in file order, and the axes fastest first. */
    private static void flatten(Object value, int depth, List<Object> into, Deque<Integer> axes) {
        if (value instanceof PixelArray<?> flat) {
            Arrays.stream(flat.dims()).forEach(axes::push);
            flatten(flat.data(), -1, into, axes);
        } else if (value instanceof Complex complex) {
            into.addAll(List.of(complex.re(), complex.im()));
        } else if (value != null && value.getClass().isArray()) {
            if (depth == axes.size()) {
                axes.push(Array.getLength(value));
            }
            IntStream.range(0, Array.getLength(value))
                    .forEach(i -> flatten(Array.get(value, i), depth + 1, into, axes));
        } else {
            into.add(value);
        }
    }

    private static boolean matches(RecordComponent component, Object written, Object found) {
        if (written instanceof Number number) {
            return matchesNumber(component, number, found);
        }
        // Neither library tells an empty string from an undefined one.
        String text = found == null ? "" : found.toString().stripTrailing();
        if (written instanceof Boolean flag) {
            return flag.equals(found) || text.equals(flag ? "T" : "F");
        } else if (written instanceof Instant instant) {
            return instant.equals(Instant.parse(text + "Z"));
        } else if (written instanceof LocalDateTime time) {
            return time.equals(LocalDateTime.parse(text));
        }
        return text.equals(written == null ? "" : written.toString());
    }

    private static boolean matchesNumber(RecordComponent component, Number written, Object found) {
        if (written instanceof Float || written instanceof Double) {
            double real = written.doubleValue();
            if (!Double.isFinite(real)) {
                return Double.isNaN(real) ? found == null : Objects.equals(real, found);
            }
            return found instanceof Measure measure
                    && ((written instanceof Float
                                            ? measure.value().floatValue()
                                            : measure.value().doubleValue())
                                    == real
                            || measure.value()
                                            .subtract(new BigDecimal(real))
                                            .abs()
                                            .doubleValue()
                                    <= measure.slack());
        }
        int bits = written instanceof Byte ? 8 : written instanceof Short ? 16 : written instanceof Integer ? 32 : 64;
        BigInteger whole = BigInteger.valueOf(written.longValue());
        if (component.isAnnotationPresent(Unsigned.class)) {
            whole = whole.mod(BigInteger.ONE.shiftLeft(bits));
        }
        if (found instanceof Measure measure) {
            return measure.value().compareTo(new BigDecimal(whole)) == 0;
        }
        Column column = component.getAnnotation(Column.class);
        Pixels pixels = component.getAnnotation(Pixels.class);
        long[] marker = column != null ? column.nullValue() : pixels != null ? pixels.nullValue() : new long[0];
        return found == null && Arrays.equals(marker, new long[] {whole.longValue()});
    }
}
