package io.github.fitsmapper.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Holds the results against the goals of each job. A run prints this, and the page does not keep it. */
record Targets(Results results) {
    String table(List<Job> jobs) {
        List<List<String>> rows = new ArrayList<>();
        for (Job job : jobs) {
            for (Goal goal : job.goals()) {
                Side side = job.side(goal.side());
                Optional<Double> speed = results.speed(job, side, goal.others());
                rows.add(List.of(
                        job.title(),
                        side.title(),
                        goal.text(),
                        speed.map(goal::shown).map(Report::ratio).orElse("not run"),
                        speed.map(measured -> measured >= goal.speed() ? "yes" : "**no**")
                                .orElse("–")));
            }
        }
        return Report.table("Targets", "", List.of("job", "side", "target", "measured", "met"), rows);
    }
}
