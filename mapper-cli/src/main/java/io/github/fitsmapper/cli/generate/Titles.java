package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.internal.tool.Hdus;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What some HDUs say of themselves, from which Java names and Javadoc are made. */
final class Titles {
    private static final int MAX_NAMES = 8;
    private static final int MAX_LISTED = 4;
    private static final int MAX_JOINED = 20;
    private static final int MAX_COMMENTS = 16;

    /** The keywords that say what an HDU holds, the most telling first. */
    private static final List<String> LABELS =
            List.of("HDUNAME", "BTYPE", "EXTTYPE", "CONTENT", "HDUCLAS2", "HDUCLAS1");

    private static final Pattern FEW_WORDS = Pattern.compile("(?!(?i)image$)[A-Za-z]{2,}([ _-][A-Za-z]+){0,3}\\.?");

    /** What libraries write into every file. */
    private static final Pattern BOILERPLATE = Pattern.compile(
            "(?i)[^a-z]*|.*(Flexible Image Transport|Astrophysics(', volume| Supplement)"
                    + "|NASA Science Office|FITS Definition document|long string keyword|continued over multiple|character at the end of each"
                    + "|on the next keyword which|extension name|name of (this|the) |(table|hdu) name|end of (mandatory|required)).*");

    private static final Map<String, String> QUANTITIES = Map.ofEntries(
            Map.entry("Jy", "flux"),
            Map.entry("erg/s/cm2/Angstrom", "flux"),
            Map.entry("Jy/beam", "brightness"),
            Map.entry("Jy/sr", "brightness"),
            Map.entry("count", "counts"),
            Map.entry("adu", "counts"),
            Map.entry("electron", "electrons"),
            Map.entry("count/s", "rate"),
            Map.entry("electron/s", "rate"),
            Map.entry("K", "temperature"),
            Map.entry("s", "exposure"),
            Map.entry("m/s", "velocity"));

    /** The first few names, in which the primary HDU is the one that no EXTNAME can be. */
    private final Set<String> names = new LinkedHashSet<>();

    /** Whether their names do not find them, and so may be anything. */
    boolean byOrder;

    /** Whether they are primary HDUs, or were before they were packed. */
    boolean primary;

    private boolean empty = true;
    /** A few words for what they all hold, or none. */
    private String label = "";
    /** The lines of COMMENT that they all have. */
    private final List<String> comments = new ArrayList<>();

    void add(Hdu hdu) {
        Titles one = new Titles();
        one.primary = primary || hdu.index() == 0;
        one.names.add(one.primary ? "primary" : hdu.name());
        hdu.header().commentary("COMMENT").stream()
                .map(String::strip)
                .filter(line -> !BOILERPLATE.matcher(line).matches())
                .limit(MAX_COMMENTS)
                .forEach(one.comments::add);
        one.label = label(hdu.header(), one.comments);
        addAll(one);
    }

    private static String label(Header header, List<String> comments) {
        String unit = Hdus.text(header, "BUNIT").strip();
        return Stream.of(
                        LABELS.stream()
                                .map(keyword -> Hdus.text(header, keyword).strip()),
                        header
                                .card("EXTNAME")
                                .map(Card::comment)
                                .filter(text -> !BOILERPLATE.matcher(text).matches())
                                .stream(),
                        Stream.of(unit).filter(text -> !text.isEmpty()).map(Titles::quantity),
                        comments.stream().limit(1))
                .flatMap(texts -> texts)
                .filter(FEW_WORDS.asMatchPredicate())
                .findFirst()
                .orElse("");
    }

    private static String quantity(String unit) {
        return QUANTITIES.entrySet().stream()
                .filter(known -> PhysicalUnit.factor(unit, known.getKey()).isPresent())
                .map(Map.Entry::getValue)
                .sorted()
                .findFirst()
                .orElse(unit.replace("/", " per "));
    }

    void addAll(Titles other) {
        other.names.stream().takeWhile(name -> names.size() < MAX_NAMES).forEachOrdered(names::add);
        primary |= other.primary;
        byOrder |= other.byOrder;
        if (empty) {
            comments.addAll(other.comments);
        }
        comments.retainAll(other.comments);
        label = empty || label.equals(other.label) ? other.label : "";
        empty = false;
    }

    /** Returns the words for the HDUs of a layout: what their names have in common, or else what they hold. */
    static String of(Layout layout) {
        String named = layout.titles.ofNames();
        if (!named.isEmpty() || !layout.titles.label.isEmpty()) {
            return named.isEmpty() ? layout.titles.label : named;
        } else if (layout.kind() == Layout.Kind.IMAGE) {
            return layout.pixels.first().element() + " image";
        }
        String columns = layout.columns.all().stream()
                .map(seen -> seen.first().title())
                .filter(title -> title.matches("[A-Za-z].*"))
                .limit(2)
                .collect(Collectors.joining(" "));
        return !columns.isEmpty() ? columns : layout.kind() == Layout.Kind.TABLE ? "data" : "extension";
    }

    private String ofNames() {
        if (names.size() == 1 && !HduNames.isSerial(names.iterator().next())) {
            return names.iterator().next().matches(".*[A-Za-z0-9].*")
                    ? names.iterator().next()
                    : "";
        }
        List<String> stems = names.stream()
                .map(name -> name.replaceFirst("[^A-Za-z]*\\d.*", ""))
                .distinct()
                .toList();
        String first = firstWords(stems);
        String last = lastWords(stems);
        String shared = last.length() > first.length() ? last : first;
        if (shared.length() > 1) {
            return shared;
        }
        String joined = String.join(" ", stems.size() == names.size() ? names : stems);
        return !byOrder
                        && joined.length() <= MAX_JOINED
                        && !stems.contains("")
                        && names.stream().noneMatch(HduNames::isSerial)
                ? joined
                : "";
    }

    private static String firstWords(List<String> names) {
        String shared = names.get(0);
        for (String name : names) {
            while (!shared.isEmpty() && !name.matches(Pattern.quote(shared) + "([^A-Za-z].*)?")) {
                shared = shared.replaceFirst("[^A-Za-z]*[A-Za-z]*$", "");
            }
        }
        return shared;
    }

    private static String lastWords(List<String> names) {
        String shared = names.get(0);
        for (String name : names) {
            while (!shared.isEmpty() && !name.matches("(.*[^A-Za-z])?" + Pattern.quote(shared))) {
                shared = shared.replaceFirst("^[A-Za-z]*[^A-Za-z]*", "");
            }
        }
        return shared;
    }

    boolean haveOneName() {
        return !ofNames().isEmpty();
    }

    String label() {
        return label;
    }

    List<String> comments() {
        return List.copyOf(comments);
    }

    /** Returns how a sentence names the HDUs. */
    String subject() {
        if (primary) {
            return "the primary HDU";
        }
        List<String> shown = names.stream()
                .map(name -> name.isEmpty() ? "an extension with no name" : name)
                .toList();
        if (names.stream().anyMatch(HduNames::isSerial)) {
            return "an extension such as "
                    + names.stream().filter(HduNames::isSerial).findFirst().orElseThrow();
        }
        return shown.size() > MAX_LISTED
                ? String.join(", ", shown.subList(0, MAX_LISTED)) + " and their like"
                : String.join(" or ", shown);
    }

    /** Joins the clauses that are not empty. */
    static String sentences(String... clauses) {
        return Stream.of(clauses).filter(clause -> !clause.isBlank()).collect(Collectors.joining("; "));
    }
}
