package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The names of the extensions of all the files, and which of them a declaration can find an HDU by. */
final class HduNames {
    private static final int MAX_LENGTH = 68;
    private static final int MAX_NAMES = 4096;
    /** A name with this many digits is that of an exposure or a file. */
    private static final int SERIAL_DIGITS = 5;
    /** This many numbered HDUs of one layout are a series, though every file has the same ones. */
    private static final int SERIES = 3;

    /** How a component finds its HDUs. */
    enum Finding {
        NAME,
        NAME_AND_VERSION,
        ORDER
    }

    private static final class Name {
        final String text;
        final Layout.Kind kind;
        /** Tells layouts apart, as the first HDU of the name has it. */
        final int signature;

        long files;
        boolean declarable = true;
        /** Whether it is the name of what was observed, in every file that has it. */
        boolean ofTarget = true;
        /** Whether HDUs of the name are too unlike for one record. */
        boolean mixed;
        /** Whether a version that can be declared tells them apart in every file. */
        boolean versioned = true;

        Finding finding = Finding.NAME;

        Name(String text, Hdu hdu) {
            this.text = text;
            this.kind = Layout.Kind.of(hdu).broadly();
            this.signature = kind == Layout.Kind.TABLE
                    ? SeenColumns.names(hdu).hashCode()
                    : Objects.hash(
                            hdu.dims().length, hdu.header().card("BITPIX").map(Card::text));
        }

        boolean isNumbered() {
            return text.chars().anyMatch(Character::isDigit);
        }

        String stem() {
            return text.replaceAll("\\d+", "#");
        }
    }

    private final Map<String, Name> names = new LinkedHashMap<>();
    private long files;

    static String key(Hdu hdu) {
        return Naming.findableName(hdu.name(), hdu.header()).toUpperCase(Locale.ROOT);
    }

    static boolean isSerial(String name) {
        return name.chars().filter(Character::isDigit).count() >= SERIAL_DIGITS;
    }

    /** Returns whether a declaration could write an HDU's EXTNAME again. */
    static boolean isDeclarable(Hdu hdu) {
        Card name = hdu.header().card("EXTNAME").orElse(null);
        return name != null
                && name.kind() == Card.Kind.STRING
                && !hdu.name().isEmpty()
                && name.text().equals(hdu.name())
                && Ascii.firstUnprintable(name.text()) < 0
                && name.text().replace("'", "''").length() <= MAX_LENGTH;
    }

    void add(List<Hdu> hdus) {
        files++;
        hdus.stream()
                .skip(1)
                .collect(Collectors.groupingBy(HduNames::key, LinkedHashMap::new, Collectors.toList()))
                .forEach((key, namesakes) -> add(key, namesakes, hdus.get(0)));
    }

    /** A serial name is of use only if every file has it, so none is kept after the first file. */
    private void add(String key, List<Hdu> namesakes, Hdu primary) {
        Hdu first = namesakes.get(0);
        if (!names.containsKey(key) && (names.size() == MAX_NAMES || (files > 1 && isSerial(key)))) {
            return;
        }
        Name name = names.computeIfAbsent(key, text -> new Name(text, first));
        name.files++;
        name.ofTarget &= Accidents.isNamedAfterTarget(first, primary);
        Set<Integer> versions = new HashSet<>();
        for (Hdu hdu : namesakes) {
            name.declarable &= isDeclarable(hdu);
            name.mixed |= Layout.Kind.of(hdu).broadly() != name.kind
                    || (name.kind == Layout.Kind.TABLE && !hdu.equals(first) && areUnlike(first, hdu));
            name.versioned &= versions.add(hdu.version())
                    && (!hdu.header().contains("EXTVER") || Naming.declarableVersion(hdu.header()) > 0);
        }
    }

    private static boolean areUnlike(Hdu table, Hdu other) {
        return likeness(SeenColumns.names(table), SeenColumns.names(other)) < 0.5 || SeenColumns.clash(table, other);
    }

    /** Returns the share of all their columns that two tables have in common. */
    static double likeness(Set<String> one, Set<String> other) {
        long shared = Sequences.shared(one, other);
        return one.equals(other) ? 1 : (double) shared / (double) (one.size() + other.size() - shared);
    }

    /** Decides for each name, once all the files have been added. */
    void settle() {
        for (Name name : names.values()) {
            boolean passing = (name.ofTarget || isSerial(name.text)) && (files == 1 || name.files < files);
            name.finding = !name.declarable || passing || (name.mixed && !name.versioned)
                    ? Finding.ORDER
                    : name.mixed ? Finding.NAME_AND_VERSION : Finding.NAME;
        }
        List<List<Name>> series = new ArrayList<>();
        series.addAll(groups(name -> name.isNumbered() ? name.stem() : null, this::isSeries));
        series.addAll(groups(name -> name.files * 2 <= files ? "" : null, this::isNamedAtWill));
        // Tables are told apart by their columns, but all the images that have no name go into one list.
        Set<Name> images = series.stream()
                .flatMap(List::stream)
                .filter(name -> name.kind == Layout.Kind.IMAGE)
                .collect(Collectors.toSet());
        boolean oneList = series.stream().anyMatch(each -> each.containsAll(images))
                && names.values().stream()
                        .noneMatch(name -> name.kind == Layout.Kind.IMAGE && name.finding == Finding.ORDER);
        series.stream()
                .flatMap(List::stream)
                .filter(name -> name.kind == Layout.Kind.TABLE || oneList)
                .forEach(name -> name.finding = Finding.ORDER);
    }

    /** Returns the sets of names that have one layout and one key, and that pass a test. */
    private List<List<Name>> groups(Function<Name, @Nullable String> key, Predicate<List<Name>> test) {
        return names.values().stream()
                .filter(name -> name.finding == Finding.NAME && key.apply(name) != null)
                .collect(Collectors.groupingBy(name -> name.kind + " " + name.signature + " " + key.apply(name)))
                .values()
                .stream()
                .filter(test)
                .toList();
    }

    private boolean isSeries(List<Name> numbered) {
        return numbered.size() >= SERIES
                || (numbered.size() > 1 && numbered.stream().anyMatch(name -> name.files < files));
    }

    /** Rare names of one layout are those of targets or the like. Beside an image of a steady name, rare ones are extras. */
    private boolean isNamedAtWill(List<Name> rare) {
        return rare.size() > 1
                && (rare.get(0).kind == Layout.Kind.TABLE
                        || names.values().stream()
                                .noneMatch(name -> name.kind == Layout.Kind.IMAGE && name.files == files));
    }

    Finding finding(Hdu hdu) {
        Name name = names.get(key(hdu));
        return name == null ? Finding.ORDER : name.finding;
    }
}
