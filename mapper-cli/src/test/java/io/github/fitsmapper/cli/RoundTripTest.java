package io.github.fitsmapper.cli;

import static io.github.fitsmapper.cli.Generated.assertSameContent;
import static io.github.fitsmapper.cli.Generated.oracle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated records compile without a warning, and a copy made through them has the content of its file. */
class RoundTripTest {
    @TempDir
    Path folder;

    static Set<String> kinds() {
        return AwkwardFiles.all().keySet();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aCopyLosesNothing(String kind) throws Exception {
        String file = AwkwardFiles.all().get(kind).writeTo(folder.resolve(kind + ".fits"));
        String copy = copy(file, "Whole");
        assertSameContent(file, copy);
        oracle(
                "check",
                file,
                Files.writeString(
                                folder.resolve("dump.json"),
                                Run.of("dump", file, "--format", "json").ok())
                        .toString());
        oracle("same", file, copy);
    }

    @ParameterizedTest
    @ValueSource(strings = {"String", "Header", "List", "AImageCodec"})
    void theProductMayHideATypeThatItsRecordsUse(String name) throws Exception {
        String file = FitsBytes.primary("OBJECT='x'")
                .table("S:A", "00")
                .image(8, "1", "01", "EXTNAME='A'")
                .writeTo(folder.resolve("f.fits"));
        assertSameContent(file, copy(file, name));
    }

    @Test
    void everyKeywordCanBeAComponent() throws Exception {
        List<String> cards = new ArrayList<>(List.of(
                "Z=(1, 2.5)",
                "HUGE=1234567890123456789012",
                "CTYPE1=7",
                "CLASS=F",
                "HIERARCH odd name! = 1",
                "PIXELS=1"));
        IntStream.range(0, 300).forEach(n -> cards.add("K" + n + "=" + n + ".5"));
        String file = new FitsBytes()
                .image(8, "1", "01", cards.toArray(String[]::new))
                .table("A:B", "01", cards.toArray(String[]::new))
                .writeTo(folder.resolve("f.fits"));
        assertSameContent(file, copy(file, "Whole", "--keywords", "*"));
        assertThat(folder.resolve("p/PrimaryImage.java"))
                .content()
                .contains("double k299", "BigInteger huge", "Complex z", "boolean classValue");
    }

    @Test
    void columnsPastThe999thAreCarried() throws Exception {
        Path file = Path.of(System.getProperty("fits.shared", "../../shared"), "cases", "wide-table.fits");
        assumeTrue(Boolean.getBoolean("fits.required") || Files.exists(file), "the shared folder is absent");

        assertSameContent(file.toString(), copy(file.toString(), "Whole"));
    }

    private String copy(String file, String name, String... options) throws Exception {
        try (Generated records = Generated.of(folder, name, List.of(file), options)) {
            // Bytes that are only carried would make any copy right.
            assertThat(records.warnings.contains("RawHdu"))
                    .as(records.warnings)
                    .isEqualTo(file.endsWith("carried.fits") || file.endsWith("unnamedParameter.fits"));
            return records.copy(file);
        }
    }
}
