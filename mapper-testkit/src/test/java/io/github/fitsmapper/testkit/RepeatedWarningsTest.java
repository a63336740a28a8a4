package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;

class RepeatedWarningsTest {
    @FitsTable
    record InDays(int pha, @Keyword(unit = "d") double telapse) {}

    @Test
    void eachAssertionLogsAWarningOnce() {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        StreamHandler handler = new StreamHandler(said, new SimpleFormatter());
        Logger logger = Logger.getLogger("io.github.fitsmapper");
        logger.addHandler(handler);
        try {
            assertThatCodec(RepeatedWarningsTest_InDaysCodec.INSTANCE)
                    .roundTripsSamples()
                    .roundTripsSamples();
        } finally {
            logger.removeHandler(handler);
            handler.close();
        }
        assertThat(said.toString(Charset.defaultCharset()).lines())
                .filteredOn(line -> line.contains("card TELAPSE"))
                .hasSize(2);
    }
}
