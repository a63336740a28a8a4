package io.github.fitsmapper.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The results as Markdown tables. */
record Report(Results results) {
    static final String START = "<!-- figures -->";
    static final String END = "<!-- end figures -->";

    private static final List<Library> PEERS =
            List.of(Library.NOM_TAM, Library.STIL, Library.CFITSIO, Library.HAND, Library.BARE);

    /** Returns a page with its figures replaced: the times on each JDK, and the use of memory on the oldest. */
    static String into(String page, NavigableMap<Integer, Results> byJdk) {
        int start = page.indexOf(START);
        int end = page.indexOf(END);
        if (start < 0 || end < start) {
            throw new IllegalArgumentException("the page needs a line " + START + " and, after it, a line " + END);
        }
        StringBuilder figures = new StringBuilder("\n");
        byJdk.forEach((jdk, results) -> figures.append("## Figures on JDK " + jdk + "\n\nMeasured on "
                        + String.join("; ", results.platforms()) + ".\n\n")
                .append(
                        jdk.equals(byJdk.firstKey())
                                ? new Report(results).tables(Suite.JOBS)
                                : new Report(results).speeds(Suite.JOBS)));
        return page.substring(0, start + START.length()) + figures + page.substring(end);
    }

    String tables(List<Job> jobs) {
        return speeds(jobs) + allocation(jobs) + scale(jobs);
    }

    private String speeds(List<Job> jobs) {
        List<Job> compared = jobs.stream().filter(job -> !job.inSmallHeap()).toList();
        return times(compared) + forms(compared);
    }

    private String times(List<Job> jobs) {
        List<List<String>> rows = new ArrayList<>();
        for (Job job : jobs) {
            List<String> row = new ArrayList<>(List.of(
                    job.title(),
                    results.of(job, job.sides().get(0)).map(Report::time).orElse("not run")));
            for (Library peer : PEERS) {
                row.add(job.sides().stream()
                        .filter(side -> column(side) == peer)
                        .findFirst()
                        .map(side -> compared(job, side) + (side.library() == Library.WCSLIB ? ", WCSLIB" : ""))
                        .orElse("–"));
            }
            rows.add(row);
        }
        return table(
                "Times",
                "Milliseconds: the median of the samples ± their standard deviation. In brackets, the time over fits-mapper's.",
                Stream.concat(
                                Stream.of("job", Library.OURS.title),
                                PEERS.stream().map(peer -> peer.title))
                        .toList(),
                rows);
    }

    /** Returns the peer in whose column of times a side stands, if any. */
    private static @Nullable Library column(Side side) {
        Library library = side.library() == Library.WCSLIB ? Library.CFITSIO : side.library();
        return side.form().isEmpty() && PEERS.contains(library) ? library : null;
    }

    private String forms(List<Job> jobs) {
        List<List<String>> rows = new ArrayList<>();
        for (Job job : jobs) {
            for (Side side : job.sides().subList(1, job.sides().size())) {
                if (column(side) == null && side.library() != Library.RELEASE) {
                    rows.add(List.of(job.title(), side.title(), compared(job, side)));
                }
            }
        }
        return table("Other sides", "", List.of("job", "side", "ms"), rows);
    }

    private String allocation(List<Job> jobs) {
        List<Library> libraries = List.of(Library.OURS, Library.NOM_TAM, Library.STIL, Library.HAND);
        List<List<String>> rows = new ArrayList<>();
        for (Job job : jobs) {
            if ((job.kind() == Job.Kind.READ || job.kind() == Job.Kind.WRITE)
                    && job.data().isRecords()
                    && !job.inSmallHeap()) {
                List<String> row = new ArrayList<>(List.of(job.title()));
                for (Library library : libraries) {
                    row.add(job.sides().stream()
                            .filter(side -> side.library() == library)
                            .findFirst()
                            .flatMap(side -> results.of(job, side))
                            .map(Measurement::allocated)
                            .map(bytes -> format("%,.1f", bytes / job.data().count()))
                            .orElse("–"));
                }
                rows.add(row);
            }
        }
        return table(
                "Allocation",
                "Bytes for each row or file, the record included.",
                Stream.concat(Stream.of("job"), libraries.stream().map(library -> library.title))
                        .toList(),
                rows);
    }

    private String scale(List<Job> jobs) {
        List<List<String>> rows = new ArrayList<>();
        for (String verb : List.of("read", "write")) {
            Job one = Suite.job(Job.SCALE + verb + "-1");
            Job ten = Suite.job(Job.SCALE + verb + "-10");
            Measurement few = results.of(one, one.sides().get(0)).orElse(null);
            Measurement many = results.of(ten, ten.sides().get(0)).orElse(null);
            if (few == null || many == null || !(jobs.contains(one) || jobs.contains(ten))) {
                continue;
            }
            rows.add(growth(verb + ", ms", time(few), time(many), many.median() / few.median()));
            Double low = few.peak();
            Double high = many.peak();
            if (low != null && high != null) {
                rows.add(growth(verb + ", peak resident MiB", format("%.0f", low), format("%.0f", high), high / low));
            }
        }
        return table(
                "Ten times the rows",
                "In a heap of " + Jmh.SMALL_HEAP_MIB + " MiB.",
                List.of("fits-mapper", "1 M events", "10 M events", "ratio"),
                rows);
    }

    private static List<String> growth(String what, String few, String many, double ratio) {
        return List.of(what, few, many, ratio(ratio));
    }

    private String compared(Job job, Side side) {
        return results.of(job, side).map(Report::time).orElse("not run")
                + results.speed(job, job.sides().get(0), side::equals)
                        .map(speed -> " (" + ratio(speed) + ")")
                        .orElse("");
    }

    static String time(Measurement measurement) {
        return format(
                measurement.median() < 100 ? "%.1f ± %.1f" : "%,.0f ± %,.0f",
                measurement.median(),
                measurement.deviation());
    }

    static String ratio(double ratio) {
        return format(ratio < 10 ? "%.2f ×" : "%.1f ×", ratio);
    }

    @FormatMethod
    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    static String table(String heading, String note, List<String> head, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return "";
        }
        return "### " + heading + "\n\n" + (note.isEmpty() ? "" : note + "\n\n") + line(head)
                + "|---".repeat(head.size()) + "|\n"
                + rows.stream().map(Report::line).collect(Collectors.joining()) + "\n";
    }

    private static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
