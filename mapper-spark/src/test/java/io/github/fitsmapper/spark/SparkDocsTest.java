package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's page on Spark compiles. The other pages are compiled in integration-tests, which has no Spark. */
class SparkDocsTest {
    private static final String HEAD = """
            import io.github.fitsmapper.codec.TableCodec;
            import io.github.fitsmapper.spark.FitsDatasets;
            import java.util.List;
            import org.apache.spark.api.java.function.*;
            import org.apache.spark.sql.*;

            class Page {
                record Event(double time, int channel, short x, short y) {}
                static class EventCodec { static TableCodec<Event> INSTANCE; }
                SparkSession spark;
                List<Event> list;
                void run() throws Exception {
            """;

    @Test
    void everySnippetCompiles(@TempDir Path folder) throws IOException {
        List<String> blocks = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/spark.md")))
                .results()
                .map(block -> "{\n" + block.group(1) + "}\n")
                .toList();
        Path source = Files.writeString(folder.resolve("Page.java"), HEAD + String.join("", blocks) + "}}");
        ByteArrayOutputStream messages = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());

        assertThat(blocks).isNotEmpty();
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    }
}
