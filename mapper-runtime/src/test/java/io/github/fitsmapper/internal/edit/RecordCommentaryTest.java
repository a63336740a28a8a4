package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Updates from a record whose component holds all the lines of HISTORY. */
class RecordCommentaryTest {
    @FitsHeader
    record Log(List<String> history) {}

    private static final HeaderCodec<Log> LOG = CodecOf.header(Log.class);

    @TempDir
    Path folder;

    private List<String> warningsOfUpdate(String... lines) {
        Path path = write(
                folder.resolve("log.fits"),
                Raw.primary("HISTORY one", "COMMENT other", "HISTORY two").toBytes());
        List<String> warnings = edit(path, edit -> edit.update(LOG, new Log(List.of(lines))));
        assertThat(Fits.read(path, LOG).history()).containsExactly(lines);
        return warnings;
    }

    @Test
    void aWarningTellsOfLinesThatNewOnesDisplace() {
        assertThat(warningsOfUpdate("three")).singleElement().asString().contains("HISTORY", "2 of those are gone");
    }

    @Test
    void linesThatAreAllKeptOrAllRemovedGiveNoWarning() {
        assertThat(warningsOfUpdate("one", "two", "three")).isEmpty();
        assertThat(warningsOfUpdate("zero", "one", "two")).isEmpty();
        assertThat(warningsOfUpdate()).isEmpty();
    }
}
