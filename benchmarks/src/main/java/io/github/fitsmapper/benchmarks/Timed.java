package io.github.fitsmapper.benchmarks;

import io.github.fitsmapper.Fits;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.LogManager;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The one JMH benchmark: a side of a job, in a JVM of its own. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class Timed {
    private static final long MIX_NANOS = 400_000_000;
    private static final int MIX_ROUNDS = 2;

    /** The JIT has settled when it has worked for no more than a twentieth of so long. */
    private static final long QUIET_MILLIS = 400;

    private static final long MOST_SETTLING_MILLIS = 4000;

    @Param("read-events")
    public String job;

    @Param("ours")
    public String side;

    @Param("benchmarks/work/data")
    public String folder;

    private Side.Task task;
    private Path output;

    public Timed() {}

    @Setup(Level.Trial)
    public void prepare() throws IOException {
        LogManager.getLogManager().reset(); // STIL logs each file that it maps.
        Job chosen = Suite.job(job);
        Side way = chosen.side(side);
        if (way.library() == Library.RELEASE
                && !String.valueOf(Fits.class.getResource("Fits.class")).contains("/release-")) {
            throw new IllegalStateException("this JVM does not have the release's jars");
        }
        if (chosen.kind() != Job.Kind.START && way.library() != Library.HAND && way.library() != Library.BARE) {
            mix(way.library() == Library.DYNAMIC ? Library.OURS : way.library());
        }
        Input input = chosen.data().full(Path.of(folder));
        output = input.output();
        task = way.prepare(input);
        long start = millis();
        chosen.prove(way, input, task);
        if (chosen.kind() != Job.Kind.START && way.library() != Library.BARE) {
            settle(start + MOST_SETTLING_MILLIS);
        }
    }

    /** Repeats the job until the JIT has settled. It has a backlog from the mix, which is longer the more jobs a library has. */
    private void settle(long deadline) throws IOException {
        CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
        for (boolean busy = true; busy && millis() < deadline; ) {
            long start = millis();
            long compiled = jit.getTotalCompilationTime();
            while (millis() - start < QUIET_MILLIS) {
                removeOutput();
                task.run(Tally.untimed());
            }
            busy = 20 * (jit.getTotalCompilationTime() - compiled) > millis() - start;
        }
    }

    private static long millis() {
        return System.nanoTime() / 1_000_000;
    }

    /** Does all of a library's jobs on tiny files, so that its call sites have seen many types, as in a real program. */
    private void mix(Library library) throws IOException {
        List<Side.Task> tasks = new ArrayList<>();
        for (Job other : Suite.JOBS) {
            for (Side way : other.sides()) {
                if (way.library() == library && other.kind() != Job.Kind.START && !other.inSmallHeap()) {
                    Input input = other.data().tiny(Path.of(folder));
                    output = input.output();
                    tasks.add(way.prepare(input));
                }
            }
        }
        long start = System.nanoTime();
        for (int round = 0; round < MIX_ROUNDS || System.nanoTime() - start < MIX_NANOS; round++) {
            for (Side.Task other : tasks) {
                removeOutput();
                other.run(Tally.untimed());
            }
        }
    }

    /** Freeing the last file's pages is no part of writing the next. */
    @Setup(Level.Invocation)
    public void removeOutput() throws IOException {
        Files.deleteIfExists(output);
    }

    @Benchmark
    public Object run(Blackhole hole) throws IOException {
        Tally tally = new Tally(hole);
        task.run(tally);
        return tally;
    }
}
