package io.github.fitsmapper.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Measures a Java side with JMH.
 *
 * @param profilers JMH profilers to add, such as "stack:lines=3"; with any, JMH's own output is shown
 */
record Jmh(Path folder, Effort effort, int forks, List<String> jvmOptions, List<String> profilers) {
    static final int SMALL_HEAP_MIB = 32;
    private static final int HEAP_MIB = 1536;

    /** Measures a side on another class path. JMH gives its forks whatever this property holds. */
    Measurement measure(Job job, Side side, String classPath) throws RunnerException {
        String own = System.setProperty("java.class.path", classPath);
        try {
            return measure(job, side);
        } finally {
            System.setProperty("java.class.path", own);
        }
    }

    Measurement measure(Job job, Side side) throws RunnerException {
        int heap = job.inSmallHeap() ? SMALL_HEAP_MIB : HEAP_MIB;
        List<String> arguments = new ArrayList<>(List.of("-Xms" + heap + "m", "-Xmx" + heap + "m"));
        if (job.kind() != Job.Kind.START && side.library() != Library.BARE) {
            arguments.add("-XX:+AlwaysPreTouch"); // Otherwise the first samples pay for the heap's page faults.
        }
        arguments.addAll(jvmOptions);
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Timed.class.getName())
                .param("job", job.id())
                .param("side", side.id())
                .param("folder", folder.toString())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(forks)
                .warmupIterations(effort.warmUpMillis() > 0 ? 1 : 0)
                .warmupTime(TimeValue.milliseconds(effort.warmUpMillis()))
                .measurementIterations(effort.samples())
                .measurementTime(TimeValue.milliseconds(effort.sampleMillis()))
                .jvmArgs(arguments.toArray(String[]::new))
                .addProfiler(GCProfiler.class)
                .addProfiler(PeakMemory.class)
                .shouldFailOnError(true)
                .verbosity(profilers.isEmpty() ? VerboseMode.SILENT : VerboseMode.NORMAL);
        for (String profiler : profilers) {
            String[] parts = profiler.split(":", 2);
            options.addProfiler(parts[0], parts.length > 1 ? parts[1] : "");
        }
        RunResult run = new Runner(options.build()).runSingle();
        List<Double> millis = run.getBenchmarkResults().stream()
                .flatMap(fork -> fork.getIterationResults().stream())
                .map(sample -> sample.getPrimaryResult().getScore())
                .toList();
        String platform = Machine.describe() + (jvmOptions.isEmpty() ? "" : " with " + String.join(" ", jvmOptions));
        return new Measurement(millis, score(run, "gc.alloc.rate.norm"), score(run, PeakMemory.LABEL), platform);
    }

    private static @Nullable Double score(RunResult run, String label) {
        Result<?> result = run.getSecondaryResults().get(label);
        return result == null || Double.isNaN(result.getScore()) ? null : result.getScore();
    }
}
