package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Refuses a file that is not of the kind of those before it. */
final class Kinship {
    /** The files that a new one is held against. They are the first ones that differ. */
    private static final int MAX_EXAMPLES = 8;

    private static final int MAX_HDUS = 64;
    private static final int MAX_LISTED = 4;

    /** An HDU that has data. A packed primary image answers both a primary image and an extension. */
    private record Data(Layout.Kind kind, boolean primary, boolean packed, String name, Set<String> columns) {
        /** Tables answer by their columns, whatever their names, and images by their names unless those are numbered. */
        boolean answers(Data other) {
            if (kind != other.kind) {
                return false;
            } else if (kind == Layout.Kind.TABLE) {
                long shared = Sequences.shared(columns, other.columns);
                return (name.equals(other.name) && !name.isEmpty())
                        ? 2 * shared >= Math.min(columns.size(), other.columns.size())
                        : 2 * shared >= Math.max(columns.size(), other.columns.size());
            }
            if ((primary || packed) && (other.primary || other.packed)) {
                return true;
            }
            return !primary
                    && !other.primary
                    && (name.replaceAll("\\d+", "").equals(other.name.replaceAll("\\d+", ""))
                            || (HduNames.isSerial(name) && HduNames.isSerial(other.name)));
        }

        @Override
        public String toString() {
            return switch (kind) {
                case GROUPS -> "random groups";
                case TABLE ->
                    "a table" + (name.isEmpty() ? "" : " " + name) + " with the columns "
                            + listed(new TreeSet<>(columns));
                default ->
                    primary
                            ? "a primary image"
                            : (kind == Layout.Kind.IMAGE ? "an image" : "an extension")
                                    + (name.isEmpty() ? "" : " " + name);
            };
        }
    }

    private record Example(String file, List<Data> data, Set<String> keywords) {}

    private final List<Example> examples = new ArrayList<>();

    /** @throws FitsException with the reason, if the file is like none of the examples */
    void check(FitsFile file) {
        List<Hdu> hdus = file.hdus();
        Hdu main = PackedPrimaries.unpacked(hdus).get(0);
        Example next = new Example(
                file.toString(),
                hdus.stream()
                        .filter(hdu -> Layout.Kind.of(hdu) != Layout.Kind.HEADER)
                        .limit(MAX_HDUS)
                        .map(hdu -> data(hdu, hdu.equals(main) && hdu.index() > 0))
                        .distinct()
                        .toList(),
                hdus.get(0).header().cards().stream()
                        .filter(card -> card.kind() != Card.Kind.COMMENTARY && !Keywords.isOwned(card.keyword()))
                        .map(Card::keyword)
                        .collect(Collectors.toSet()));
        if (!examples.isEmpty() && examples.stream().allMatch(example -> difference(next, example) != null)) {
            throw new FitsException(file + ": it is not of one kind with " + examples.get(0).file + ": "
                    + difference(next, examples.get(0)) + ". Generate records for each kind on its own.");
        }
        if (examples.size() < MAX_EXAMPLES
                && examples.stream().noneMatch(example -> example.data.equals(next.data))
                && (examples.stream().allMatch(example -> example.data.isEmpty()) || !next.data.isEmpty())) {
            examples.add(next);
        }
    }

    private static Data data(Hdu hdu, boolean packed) {
        Layout.Kind kind = Layout.Kind.of(hdu);
        return new Data(
                kind,
                hdu.index() == 0,
                packed,
                HduNames.key(hdu),
                kind == Layout.Kind.TABLE ? SeenColumns.names(hdu) : Set.of());
    }

    /** Returns why two files are not of one kind, or null if they are. */
    private static @Nullable String difference(Example one, Example other) {
        if (one.data.isEmpty() || other.data.isEmpty()) {
            boolean alike =
                    !hasGroups(one) && !hasGroups(other) && (one.data.equals(other.data) || sharesKeywords(one, other));
            return alike ? null : contrast(one, other);
        }
        Data first = one.data.get(0);
        Data theirs = other.data.get(0);
        if (hasGroups(one) != hasGroups(other)
                || (!first.name.isEmpty() && first.name.equals(theirs.name) && !first.answers(theirs))) {
            return contrast(one, other);
        }
        // One image may be named after its target, and the headers then show the kind.
        boolean renamed = first.kind == Layout.Kind.IMAGE
                && theirs.kind == Layout.Kind.IMAGE
                && one.data.size() == other.data.size()
                && sharesKeywords(one, other);
        boolean led = isAnswered(first, other) || isAnswered(theirs, one);
        return renamed || (led && (isMostlyIn(one, other) || isMostlyIn(other, one))) ? null : contrast(one, other);
    }

    private static boolean hasGroups(Example example) {
        return example.data.stream().anyMatch(data -> data.kind == Layout.Kind.GROUPS);
    }

    private static boolean sharesKeywords(Example one, Example other) {
        return !one.keywords.isEmpty() && HduNames.likeness(one.keywords, other.keywords) >= 0.5;
    }

    private static boolean isAnswered(Data data, Example other) {
        return other.data.stream().anyMatch(data::answers);
    }

    private static boolean isMostlyIn(Example one, Example other) {
        return 2 * one.data.stream().filter(data -> isAnswered(data, other)).count() >= one.data.size();
    }

    private static String contrast(Example one, Example other) {
        return "it holds " + foremost(one, other) + ", where that holds " + foremost(other, one);
    }

    private static String foremost(Example one, Example other) {
        return one.data.stream()
                .filter(data -> !isAnswered(data, other))
                .findFirst()
                .or(() -> one.data.stream().findFirst())
                .map(Data::toString)
                .orElse("no data");
    }

    private static String listed(Collection<String> names) {
        return names.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
    }
}
