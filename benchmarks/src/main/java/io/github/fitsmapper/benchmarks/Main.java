package io.github.fitsmapper.benchmarks;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind benchmarks/run, which starts it in the repository's root. */
@Command(
        name = "benchmarks/run",
        sortOptions = false,
        description =
                "Times fits-mapper beside its peers, keeps the results in benchmarks/work, and rewrites the figures in docs/performance.md and docs/performance.png. JAVA_HOME chooses the JDK, and each JDK has its own results.")
final class Main implements Callable<Integer> {
    private static final Path WORK = Path.of("benchmarks", "work");
    private static final Path DATA = WORK.resolve("data");
    private static final Path RESULTS = Results.file(WORK, Runtime.version().feature());
    private static final Path PAGE = Path.of("docs", "performance.md");

    @Parameters(paramLabel = "JOB", description = "The jobs to run, where * is any text. By default, all.")
    List<String> jobs = new ArrayList<>();

    @Option(
            names = {"-s", "--sides"},
            split = ",",
            paramLabel = "SIDE",
            description = "The sides to run, such as ours,stil or 'ours*'. By default, all.")
    List<String> sides = new ArrayList<>();

    @Option(
            names = {"-q", "--quick"},
            description = "Take fewer samples, print them beside the kept results, and keep nothing.")
    boolean quick;

    @Option(
            names = {"-f", "--forks"},
            paramLabel = "N",
            description = "Measure each side in N processes. By default, 1.")
    int forks = 1;

    @Option(
            names = {"-w", "--warm-up"},
            paramLabel = "MS",
            description = "The least warm-up of each side. By default, 400 for fits-mapper.")
    int warmUp;

    @Option(
            names = "--jvm",
            paramLabel = "OPTION",
            description = "An option for the timed JVMs, as in --jvm=-XX:+UseSerialGC.")
    List<String> jvmOptions = new ArrayList<>();

    @Option(
            names = "--prof",
            paramLabel = "PROFILER",
            description = "A JMH profiler, such as stack or jfr. Nothing is kept.")
    List<String> profilers = new ArrayList<>();

    @Option(names = "--redraw", description = "Measure nothing, and rewrite the figures from the kept results.")
    boolean redraw;

    @Option(names = "--list", description = "List the jobs and their sides.")
    boolean list;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final Map<Library, Program> programs = new EnumMap<>(Library.class);
    private @Nullable String release;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main()).execute(args));
    }

    @Override
    public Integer call() throws IOException, RunnerException {
        List<Job> chosen = Suite.JOBS.stream()
                .filter(job -> matches(jobs, job.id()) && !sidesOf(job).isEmpty())
                .toList();
        Optional<String> stray = Stream.concat(
                        unmatched(jobs, chosen.stream().map(Job::id).toList()),
                        unmatched(
                                sides,
                                chosen.stream()
                                        .flatMap(job -> job.sides().stream())
                                        .map(Side::id)
                                        .toList()))
                .findFirst();
        if (stray.isPresent() || forks < 1) {
            System.err.println(
                    stray.map(name -> "'" + name + "' selects nothing. --list shows the jobs and their sides.")
                            .orElse("--forks must be 1 or more."));
            return 2;
        }
        if (list) {
            chosen.forEach(job -> System.out.printf(
                    "%-16s %s%n", job.id(), job.sides().stream().map(Side::id).collect(Collectors.joining(" "))));
            return 0;
        }
        boolean keep = !quick && profilers.isEmpty();
        Results results = Results.load(RESULTS);
        if (!redraw) {
            prepare(chosen);
            for (Job job : chosen) {
                for (Side side : sidesOf(job)) {
                    Measurement measurement = measure(job, side);
                    System.out.printf(
                            "%-16s %-16s %15s ms%s%n",
                            job.id(),
                            side.id(),
                            Report.time(measurement),
                            results.of(job, side)
                                    .map(old -> "   was " + Report.time(old))
                                    .orElse(""));
                    results.put(job, side, measurement);
                    if (keep) {
                        results.save(RESULTS);
                    }
                }
            }
        }
        System.out.print("\n" + new Report(results).tables(chosen) + new Targets(results).table(chosen));
        NavigableMap<Integer, Results> kept = Results.loadAll(WORK);
        if (keep && !kept.isEmpty()) {
            Files.writeString(PAGE, Report.into(Files.readString(PAGE), kept));
            Chart.draw(kept.firstEntry().getValue(), PAGE.resolveSibling("performance.png"));
        }
        return 0;
    }

    /** Makes all that is needed first, so that a missing compiler is told at once and no timing meets a new file's write-back. */
    private void prepare(List<Job> chosen) throws IOException {
        for (Side side : chosen.stream().flatMap(job -> sidesOf(job).stream()).toList()) {
            if (side.isProgram() && !programs.containsKey(side.library())) {
                programs.put(side.library(), Program.build(side.library(), WORK));
            } else if (side.library() == Library.RELEASE && release == null) {
                release = Release.classPath(WORK);
            }
        }
        for (Data data : Data.values()) {
            data.tiny(DATA);
        }
        for (Job job : chosen) {
            Path file = job.data().full(DATA).file();
            if (Files.isRegularFile(file)) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    channel.force(false);
                }
            }
        }
    }

    private Measurement measure(Job job, Side side) throws IOException, RunnerException {
        Effort usual = quick ? Effort.QUICK : Effort.of(job, side);
        Effort effort = warmUp > 0 ? usual.withWarmUp(warmUp) : usual;
        Input input = job.data().full(DATA);
        try {
            if (!side.isProgram()) {
                Jmh jmh = new Jmh(DATA, effort, forks, jvmOptions, profilers);
                return side.library() == Library.RELEASE
                        ? jmh.measure(job, side, Objects.requireNonNull(release))
                        : jmh.measure(job, side);
            }
            Program program = Objects.requireNonNull(programs.get(side.library()));
            List<Double> millis = new ArrayList<>();
            for (int fork = 0; fork < forks; fork++) {
                millis.addAll(program.run(job, side, input, effort));
            }
            return new Measurement(millis, null, null, program.version());
        } finally {
            Files.deleteIfExists(input.output());
        }
    }

    private List<Side> sidesOf(Job job) {
        return job.sides().stream().filter(side -> matches(sides, side.id())).toList();
    }

    private static Stream<String> unmatched(List<String> patterns, List<String> ids) {
        return patterns.stream().filter(pattern -> ids.stream().noneMatch(id -> matches(List.of(pattern), id)));
    }

    private static boolean matches(List<String> patterns, String id) {
        return patterns.isEmpty()
                || patterns.stream()
                        .anyMatch(pattern -> id.matches(Pattern.quote(pattern).replace("*", "\\E.*\\Q")));
    }
}
