package io.github.fitsmapper.benchmarks;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was measured of one side.
 *
 * @param millis the time that the job took, in each sample
 * @param allocated the bytes allocated in doing it once
 * @param peak the process's peak memory in MiB
 * @param platform the machine and JDK, or the version of a peer outside the JVM
 */
record Measurement(
        List<Double> millis,
        @Nullable Double allocated,
        @Nullable Double peak,
        String platform) {
    double median() {
        List<Double> sorted = millis.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    /** Returns the samples' standard deviation. */
    double deviation() {
        double mean = millis.stream().mapToDouble(time -> time).average().orElseThrow();
        return Math.sqrt(millis.stream()
                        .mapToDouble(time -> (time - mean) * (time - mean))
                        .sum()
                / Math.max(1, millis.size() - 1));
    }
}
