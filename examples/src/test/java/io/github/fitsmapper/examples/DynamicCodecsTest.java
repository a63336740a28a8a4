package io.github.fitsmapper.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.dynamic.Codecs;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.testkit.Samples;
import java.io.File;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds mapper-dynamic against the processor, over every record of the examples. */
class DynamicCodecsTest {
    private static final Path CLASSES = Path.of("target/classes");
    private static final Map<Class<? extends Annotation>, Function<Class<?>, Codec<?>>> MAKERS = Map.of(
            FitsTable.class, Codecs::table,
            FitsHeader.class, Codecs::header,
            FitsImage.class, Codecs::image,
            FitsRandomGroups.class, Codecs::randomGroups,
            FitsGroup.class, Codecs::group,
            FitsProduct.class, Codecs::product);

    @TempDir
    Path folder;

    static List<Class<?>> records() throws IOException, ClassNotFoundException {
        List<Class<?>> records = new ArrayList<>();
        try (Stream<Path> files = Files.walk(CLASSES)) {
            for (Path file : files.sorted().toList()) {
                String name = CLASSES.relativize(file).toString().replace(File.separatorChar, '.');
                if (name.endsWith(".class") && !name.endsWith("-info.class")) {
                    records.add(Class.forName(name.substring(0, name.lastIndexOf('.'))));
                }
            }
        }
        records.removeIf(type -> MAKERS.keySet().stream().noneMatch(type::isAnnotationPresent));
        return records;
    }

    private static Codec<?> generated(Class<?> record) throws ReflectiveOperationException {
        var instance =
                Class.forName(record.getName().replace('$', '_') + "Codec").getField("INSTANCE");
        instance.setAccessible(true);
        return (Codec<?>) instance.get(null);
    }

    private static Codec<?> dynamic(Class<?> record) {
        return MAKERS.get(MAKERS.keySet().stream()
                        .filter(record::isAnnotationPresent)
                        .findFirst()
                        .orElseThrow())
                .apply(record);
    }

    @ParameterizedTest
    @MethodSource("records")
    void bothCodecsHaveTheSameSchema(Class<?> record) throws ReflectiveOperationException {
        assertSameSchema(dynamic(record).schema(), generated(record).schema());
    }

    private static void assertSameSchema(RecordSchema actual, RecordSchema expected) {
        assertThat(actual)
                .usingRecursiveComparison()
                // Class files hold no Javadoc.
                .ignoringFieldsMatchingRegexes(".*description")
                .withEqualsForType(Double::equals, Double.class)
                .withEqualsForType((a, b) -> spell(a).equals(spell(b)), ValueType.class)
                .isEqualTo(expected);
        for (int at = 0; at < expected.components().size(); at++) {
            Component component = expected.components().get(at);
            if (component.role() == Component.Role.EMBEDDED) {
                assertSameSchema(
                        actual.components().get(at).type().codec().schema(),
                        component.type().codec().schema());
            }
        }
    }

    private static String spell(ValueType type) {
        return type.kind() + " " + type + (type.isNullable() ? "?" : "")
                + type.arguments().stream().map(DynamicCodecsTest::spell).toList();
    }

    @ParameterizedTest
    @MethodSource("records")
    @SuppressWarnings("unchecked") // Both are codecs of this record.
    <T> void bothCodecsWriteTheSameBytesAndReadTheSameRecords(Class<T> record) throws ReflectiveOperationException {
        Codec<T> generated = (Codec<T>) generated(record);
        Codec<T> dynamic = (Codec<T>) dynamic(record);
        boolean rows = generated instanceof TableCodec<T>;
        for (long seed = 1; seed <= 3; seed++) {
            List<T> samples = Samples.of(generated).withSeed(seed).list(rows ? 40 : 1);
            Path expected = write("generated", generated, samples);

            assertThat(write("dynamic", dynamic, samples))
                    .as("written, seed %d", seed)
                    .hasSameBinaryContentAs(expected);
            assertThat(write("read-dynamic", generated, read(expected, dynamic)))
                    .as("read, seed %d", seed)
                    .hasSameBinaryContentAs(write("read-generated", generated, read(expected, generated)));
        }
    }

    private <T> Path write(String name, Codec<T> codec, List<T> values) {
        Path path = folder.resolve(name + ".fits");
        if (codec instanceof TableCodec<T> table) {
            Fits.write(path, table, values);
        } else {
            Fits.write(path, (SingleCodec<T>) codec, values.get(0));
        }
        return path;
    }

    private static <T> List<T> read(Path path, Codec<T> codec) {
        return codec instanceof TableCodec<T> table
                ? Fits.read(path, table)
                : List.of(Fits.read(path, (SingleCodec<T>) codec));
    }
}
