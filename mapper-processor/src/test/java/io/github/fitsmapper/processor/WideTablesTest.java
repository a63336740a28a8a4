package io.github.fitsmapper.processor;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.internal.rules.Leaf;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WideTablesTest {
    @TempDir
    Path folder;

    /** Returns a table of flat ints and nested records of up to 250 more, each with several attributes. */
    private static Source table(int columns) {
        StringBuilder nested = new StringBuilder();
        StringJoiner components = new StringJoiner(",\n", "", "").add(components(0, 250));
        for (int first = 250; first < columns; first += 250) {
            nested.append("record Part" + first + "(" + components(first, Math.min(first + 250, columns)) + ") {}\n");
            components.add("Part" + first + " part" + first);
        }
        return Source.of("p.Wide", "@FitsTable record Wide(" + components + ") {\n" + nested + "}");
    }

    private static String components(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(n -> "@Column(aliases = \"A" + n + "\", unit = \"m\", comment = \"number " + n
                        + "\", form = \"J\", nullValue = -1, display = \"I9\", min = 0, max = " + n + ") int c" + n)
                .collect(Collectors.joining(",\n"));
    }

    @ParameterizedTest
    @EnumSource
    void theWidestTableHasGlueThatTheJitCompiles(Build.Tool tool) throws Exception {
        Build build = new Build(tool, folder).compile(table(999)).clean();
        StringWriter listing = new StringWriter();
        PrintWriter out = new PrintWriter(listing);
        ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(
                        out,
                        out,
                        "-c",
                        "-p",
                        build.classes().resolve("p/WideCodec.class").toString());
        List<Integer> lastOffsets = Pattern.compile("(?s) (?:read|write)\\w*\\([^\n]*\\R +Code:.*?(\\d+): a?return")
                .matcher(listing.toString())
                .results()
                .map(method -> Integer.parseInt(method.group(1)))
                .toList();

        assertThat(Leaf.of(build.schema("p.WideCodec"))).hasSize(999);
        assertThat(lastOffsets)
                .hasSizeGreaterThanOrEqualTo(9)
                .allMatch(offset -> offset < 7999)
                .anyMatch(offset -> offset > 2000);
    }

    @ParameterizedTest
    @EnumSource
    void theWidestFlatRecordHasAnIteratorThatLoads(Build.Tool tool) throws Exception {
        Build build = new Build(tool, folder)
                .compile(Source.of("p.Wide", "@FitsTable record Wide(" + components(0, 254) + ") {}"))
                .clean();
        URL[] classes = {build.classes().toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
            assertThat(Class.forName("p.WideCodec$1", true, loader)).isAssignableTo(Iterator.class);
        }
    }

    @ParameterizedTest
    @EnumSource
    void oneColumnMoreIsAnError(Build.Tool tool) throws IOException {
        assertThat(new Build(tool, folder).compile(table(1000)).messages())
                .singleElement()
                .extracting(Build.Message::text)
                .asString()
                .startsWith(
                        "[FitsColumns] Wide has 1000 columns, and a table can have 999. Gather some into an array.");
    }
}
