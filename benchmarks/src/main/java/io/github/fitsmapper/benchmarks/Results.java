package io.github.fitsmapper.benchmarks;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The latest measurement of each side, on one JDK, which a JSON file keeps from run to run. */
final class Results {
    private final Map<String, Measurement> measurements = new TreeMap<>();

    static Path file(Path folder, int jdk) {
        return folder.resolve("results-" + jdk + ".json");
    }

    /** Returns the kept results of each JDK. */
    static NavigableMap<Integer, Results> loadAll(Path folder) throws IOException {
        NavigableMap<Integer, Results> all = new TreeMap<>();
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(Files.createDirectories(folder), "results-[0-9][0-9].json")) {
            for (Path file : files) {
                all.put(Integer.valueOf(file.getFileName().toString().replaceAll("\\D", "")), load(file));
            }
        }
        return all;
    }

    static Results load(Path file) throws IOException {
        Results results = new Results();
        if (Files.exists(file)) {
            results.measurements.putAll(
                    new Gson().fromJson(Files.readString(file), new TypeToken<Map<String, Measurement>>() {}));
        }
        return results;
    }

    void save(Path file) throws IOException {
        Files.writeString(file, new GsonBuilder().setPrettyPrinting().create().toJson(measurements));
    }

    void put(Job job, Side side, Measurement measurement) {
        measurements.put(job.id() + "/" + side.id(), measurement);
    }

    Optional<Measurement> of(Job job, Side side) {
        return Optional.ofNullable(measurements.get(job.id() + "/" + side.id()));
    }

    /** Returns the least time of some sides over the time of one, if all of them have been measured. */
    Optional<Double> speed(Job job, Side side, Predicate<Side> others) {
        List<Optional<Measurement>> theirs =
                job.sides().stream().filter(others).map(other -> of(job, other)).toList();
        if (theirs.contains(Optional.<Measurement>empty())) {
            return Optional.empty();
        }
        return of(job, side)
                .flatMap(ours -> theirs.stream()
                        .map(each -> each.orElseThrow().median() / ours.median())
                        .min(Comparator.naturalOrder()));
    }

    List<String> platforms() {
        return measurements.values().stream()
                .map(Measurement::platform)
                .distinct()
                .sorted(Comparator.comparing(String::length).reversed())
                .toList();
    }
}
