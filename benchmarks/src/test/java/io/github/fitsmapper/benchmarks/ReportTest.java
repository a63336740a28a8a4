package io.github.fitsmapper.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final Job JOB = Suite.job("read-events");

    private final Results results = new Results();

    private void measured(Job job, String side, Double... millis) {
        results.put(job, job.side(side), new Measurement(List.of(millis), 4.8e8, null, "a test machine"));
    }

    @Test
    void eachTargetIsJudgedByTheMedians() {
        measured(JOB, "ours", 190.0, 200.0, 210.0);
        measured(JOB, "stil", 1200.0);
        measured(JOB, "cfitsio", 390.0);
        measured(JOB, "hand", 160.0);
        measured(JOB, "dynamic", 240.0);
        measured(JOB, "release", 180.0);
        assertThat(new Report(results).tables(List.of(JOB)) + new Targets(results).table(List.of(JOB)))
                .contains(
                        "| 200 ± 10 | not run | 1,200 ± 0 (6.00 ×) |",
                        "the last release | 1.11 × | **no** |",
                        "| at least 2 × CFITSIO | 1.95 × | **no** |",
                        "the hand-written loop | 1.25 × | yes |",
                        "the compiled codec | 1.20 × | **no** |",
                        "one thread | not run | – |",
                        "| Read 10 M events | 48.0 |");
    }

    @Test
    void theFasterPeerIsKnownOnlyOnceBothHaveRun() {
        Job job = Suite.job("read-wide");
        measured(job, "ours", 10.0);
        measured(job, "nom-tam", 100.0);
        assertThat(new Targets(results).table(List.of(job))).contains("the faster Java peer | not run |");
        measured(job, "stil", 15.0);
        assertThat(new Targets(results).table(List.of(job))).contains("the faster Java peer | 1.50 × | **no** |");
    }

    @Test
    void onlyTheFiguresOfAPageAreRewrittenFromKeptResults(@TempDir Path folder) throws IOException {
        measured(JOB, "ours", 200.0);
        results.save(Results.file(folder, 17));
        measured(JOB, "ours", 150.0);
        results.save(Results.file(folder, 25));
        NavigableMap<Integer, Results> kept = Results.loadAll(folder);
        String page = Report.into("Before\n<!-- figures -->\nstale\n<!-- end figures -->\nAfter\n", kept);
        assertThat(page)
                .startsWith("Before\n<!-- figures -->\n## Figures on JDK 17\n\nMeasured on a test machine.")
                .containsSubsequence("200 ± 0", "## Figures on JDK 25", "150 ± 0")
                .doesNotContain("stale", "target", "release")
                .endsWith("\n<!-- end figures -->\nAfter\n");
        assertThat(Report.into(page, kept)).isEqualTo(page);
        assertThatThrownBy(() -> Report.into("No marks", kept)).hasMessageContaining("<!-- figures -->");
    }
}
