package io.github.fitsmapper.it;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.testkit.DataDictionary;
import io.github.fitsmapper.testkit.Samples;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The test kit raises no false alarm at the forms that other software writes. */
class CorpusKitTest {
    private static final int ROWS = 8;
    private static final int WIDEST_ROW = 20_000;

    @TestFactory
    Stream<DynamicTest> everyTableHasTheLayoutOfItsOwnSchemaAndTakesSamples() {
        return Shared.corpus().stream()
                .map(path -> dynamicTest(path.getFileName().toString(), () -> check(path)));
    }

    private static void check(Path path) {
        try (FitsFile file = FitsFile.open(path)) {
            Set<String> seen = new HashSet<>();
            for (Hdu hdu : file.hdus()) {
                if ((hdu.type() == HduType.BINARY_TABLE || hdu.type() == HduType.ASCII_TABLE)
                        && seen.add(hdu.columns().toString())) {
                    TableSchema schema = hdu.schema();
                    assertThatFits(path).hdu(hdu.index()).hasLayoutOf(schema);
                    assertThat(DataDictionary.of(schema)).contains("(any other)");
                    if (hdu.header().getLong("NAXIS1").orElseThrow() <= WIDEST_ROW) {
                        assertThatCodec(schema).roundTrips(Samples.of(schema).list(ROWS));
                    }
                }
            }
        }
    }
}
