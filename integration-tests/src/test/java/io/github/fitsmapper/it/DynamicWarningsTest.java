package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.dynamic.Codecs;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Filter;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

class DynamicWarningsTest {
    enum Mode {
        DARK,
        SCIENCE
    }

    record Row(
            @Column(form = "4A") Mode mode,
            @Column(form = "7A") Mode wide,
            @Keyword String dateObs) {}

    @Test
    void theProcessorsWarningsAreLogged() {
        Logger logger = Logger.getLogger("io.github.fitsmapper");
        Filter before = logger.getFilter();
        List<String> logged = new ArrayList<>();
        logger.setFilter(entry -> !logged.add(entry.getLevel().getName() + " " + entry.getMessage()));
        try {
            Codecs.table(Row.class);
        } finally {
            logger.setFilter(before);
        }

        assertThat(logged)
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith("WARNING Row: [FitsNarrow]")
                                .contains("Mode.SCIENCE"),
                        second -> assertThat(second)
                                .startsWith("WARNING Row: [FitsKeyword]")
                                .contains("DATE-OBS"));
    }
}
