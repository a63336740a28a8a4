package io.github.fitsmapper.processor;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedCodeTest {
    @TempDir
    Path folder;

    private void checkGoldenFiles(Build.Tool tool) throws IOException {
        Map<String, String> generated = new Build(tool, folder)
                .compile(Source.resource("golden/Event.java"), Source.resource("golden/Every.java"))
                .clean()
                .generated();

        assertThat(generated).hasSize(9);
        for (Map.Entry<String, String> file : generated.entrySet()) {
            Golden.check("golden/" + file.getKey() + ".txt", file.getValue());
        }
    }

    @ParameterizedTest
    @EnumSource
    void bothCompilersGiveTheGoldenFiles(Build.Tool tool) throws IOException {
        checkGoldenFiles(tool);
    }

    @ParameterizedTest
    @ValueSource(strings = {"it-IT", "ar-EG", "tr-TR"})
    void theDefaultLocaleChangesNothing(String tag) throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            checkGoldenFiles(Build.Tool.JAVAC);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void theManualShowsRealOutput() {
        String record = Source.resource("golden/Event.java").text();

        assertThat(Source.read(Path.of("../docs/generated-code.md")))
                .contains("```java\n" + record.substring(record.indexOf("@FitsTable")) + "```")
                .contains("```java\n" + Source.resource("golden/EventCodec.txt").text() + "```");
    }

    @ParameterizedTest
    @EnumSource
    void hostileTextStaysText(Build.Tool tool) throws Exception {
        String text = "\"); */ $L $S $> %s \\u0022 \\\\u000a '";
        String literal = '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        String source = """
                @SuppressWarnings({"FitsName", "FitsUnit"})
                @FitsTable(name = TEXT)
                record $L(@Column(name = TEXT, aliases = {TEXT, "a\\nb\\u00e9"}, unit = TEXT, comment = TEXT) int $T, $N $S) {
                    record $N(@Column(name = "N") int $) {}
                }
                """.replace("TEXT", literal);
        RecordSchema schema = new Build(tool, folder)
                .compile(Source.of("p.$L", source))
                .clean()
                .schema("p.$LCodec");
        Component component = schema.components().get(0);

        assertThat(List.of(schema.name(), component.name(), component.unit(), component.comment()))
                .containsOnly(text);
        assertThat(component.aliases()).containsExactly(text, "a\nb\u00e9");
        assertThat(component.javaName()).isEqualTo("$T");
    }
}
