package io.github.fitsmapper.testkit;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds how a file's content differs from that of a golden file. */
final class FileComparison {
    private static final int CARD = 80;
    private static final int RECORD = 2880;

    private final Predicate<String> ignored;
    private final Differences differences;

    FileComparison(List<String> ignoredKeywords, Differences differences) {
        this.ignored = matcher(ignoredKeywords);
        this.differences = differences;
    }

    /** Returns the test for keywords that do not count: these, in which a star is any text, and the checksums. */
    static Predicate<String> matcher(List<String> keywords) {
        return Pattern.compile(Stream.concat(Stream.of("CHECKSUM", "DATASUM"), keywords.stream())
                        .map(keyword -> Pattern.quote(Keywords.key(keyword)).replace("*", "\\E.*\\Q"))
                        .collect(Collectors.joining("|")))
                .asMatchPredicate();
    }

    void compare(FitsFile golden, FitsFile file) {
        List<Hdu> expected = golden.hdus();
        List<Hdu> found = file.hdus();
        for (int i = 0; i < Math.max(expected.size(), found.size()); i++) {
            if (i >= found.size()) {
                differences.add(Differences.place(expected.get(i)), "it is missing");
            } else if (i >= expected.size()) {
                differences.add(Differences.place(found.get(i)), "the golden file has none");
            } else {
                String where = Differences.place(found.get(i));
                cards(where, expected.get(i).header(), found.get(i).header());
                data(where, expected.get(i), found.get(i));
            }
        }
    }

    private void cards(String where, Header golden, Header header) {
        Map<String, List<Card>> expected = byKeyword(golden);
        Map<String, List<Card>> found = byKeyword(header);
        Set<String> keywords = new LinkedHashSet<>(expected.keySet());
        keywords.addAll(found.keySet());
        for (String keyword : keywords) {
            List<Card> wanted = expected.getOrDefault(keyword, List.of());
            List<Card> present = found.getOrDefault(keyword, List.of());
            int count = Math.max(wanted.size(), present.size());
            for (int i = 0; i < count; i++) {
                Card a = i < wanted.size() ? wanted.get(i) : null;
                Card b = i < present.size() ? present.get(i) : null;
                if (a == null || b == null || !sameValue(a, b)) {
                    String name = keyword.isEmpty() ? "blank keyword" : "keyword " + keyword;
                    differ(
                            where + ", " + name + (count > 1 ? ", card " + (i + 1) + " of " + count : ""),
                            show(a),
                            show(b));
                    // One line put into commentary shifts all that follow it.
                    break;
                }
                if (a.decimal().isPresent() && hasOtherUnit(a, b)) {
                    String wantedUnit = PhysicalUnit.inComment(a.comment());
                    String unit = PhysicalUnit.inComment(b.comment());
                    differ(
                            where + ", keyword " + keyword,
                            wantedUnit.isEmpty() ? "no unit" : "the unit " + wantedUnit,
                            unit.isEmpty() ? "none" : unit);
                }
            }
        }
    }

    private Map<String, List<Card>> byKeyword(Header header) {
        return header.cards().stream()
                .filter(card -> !ignored.test(Keywords.key(card.keyword())))
                .filter(card -> !card.keyword().isEmpty() || !card.text().isEmpty())
                .collect(Collectors.groupingBy(
                        card -> Keywords.key(card.keyword()), LinkedHashMap::new, Collectors.toList()));
    }

    private static boolean hasOtherUnit(Card a, Card b) {
        String one = PhysicalUnit.inComment(a.comment());
        String other = PhysicalUnit.inComment(b.comment());
        // A reader forgives a unit that it does not know, and takes one counted thing for another. A golden file must
        // not.
        boolean alike =
                PhysicalUnit.same(one, other) || (one.equalsIgnoreCase(other) && !PhysicalUnit.conflict(one, other));
        return one.isBlank() != other.isBlank() || !alike;
    }

    private static boolean sameValue(Card a, Card b) {
        return a.decimal()
                .flatMap(x -> b.decimal().map(y -> x.compareTo(y) == 0))
                .orElseGet(() -> Objects.equals(a.value(), b.value()));
    }

    static String show(@Nullable Card card) {
        if (card == null) {
            return "no card";
        }
        return card.kind() == Card.Kind.UNDEFINED
                ? "no value"
                : card.value() instanceof String ? Differences.show(card.text()) : card.text();
    }

    private void data(String where, Hdu golden, Hdu hdu) {
        if (golden.type() != hdu.type()) {
            differ(where, golden.type().toString(), hdu.type().toString());
        } else if (hdu.type() == HduType.OTHER) {
            int at = Arrays.mismatch(dataBytes(golden), dataBytes(hdu));
            if (at >= 0) {
                differences.add(where, "the data differ from byte " + at);
            }
        } else {
            if (golden.rowCount() != hdu.rowCount()) {
                differ(where, golden.rowCount() + " rows", hdu.rowCount() + " rows");
            }
            cells(where, golden, hdu);
        }
    }

    /** Columns pair by name, so that one put in between does not make all after it differ. */
    private void cells(String where, Hdu golden, Hdu hdu) {
        List<ColumnInfo> left = new ArrayList<>(hdu.columns());
        List<ColumnInfo> expected = new ArrayList<>();
        List<ColumnInfo> found = new ArrayList<>();
        for (ColumnInfo column : golden.columns()) {
            ColumnInfo twin = left.stream()
                    .filter(other -> other.name().equals(column.name()))
                    .findFirst()
                    .orElse(null);
            if (twin == null) {
                differences.add(where + title(hdu, column), "it is missing");
            } else {
                left.remove(twin);
                expected.add(column);
                found.add(twin);
            }
        }
        left.forEach(column -> differences.add(where + title(hdu, column), "the golden file has none"));
        RowStepper a = new RowStepper(golden, expected);
        RowStepper b = new RowStepper(hdu, found);
        List<Integer> longs = IntStream.range(0, found.size())
                .filter(i -> StoredIntegers.areHiddenIn(golden, expected.get(i))
                        && StoredIntegers.areHiddenIn(hdu, found.get(i))
                        && haveSameSteps(expected.get(i), found.get(i)))
                .boxed()
                .toList();
        RowStepper storedA =
                StoredIntegers.rows(golden, longs.stream().map(expected::get).toList());
        RowStepper storedB =
                StoredIntegers.rows(hdu, longs.stream().map(found::get).toList());
        for (long row = 0; a.next() && b.next(); row++) {
            boolean stored = storedA.next() && storedB.next();
            for (int i = 0; i < found.size(); i++) {
                int at = stored ? longs.indexOf(i) : -1;
                if (!Objects.deepEquals(a.get(i), b.get(i))) {
                    cell(where + ", row " + row + title(hdu, found.get(i)), a.get(i), b.get(i));
                } else if (at >= 0 && !Objects.deepEquals(storedA.get(at), storedB.get(at))) {
                    cell(
                            where + ", row " + row + title(hdu, found.get(i)) + ", before scaling",
                            storedA.get(at),
                            storedB.get(at));
                }
            }
        }
    }

    private static boolean haveSameSteps(ColumnInfo a, ColumnInfo b) {
        return a.scale() == b.scale() && a.zero().compareTo(b.zero()) == 0;
    }

    private static String title(Hdu hdu, ColumnInfo column) {
        if (!column.name().isEmpty()) {
            return ", column " + column.name();
        }
        return hdu.type() == HduType.IMAGE || hdu.type() == HduType.RANDOM_GROUPS
                ? ", pixels"
                : ", column " + column.number();
    }

    private void cell(String where, @Nullable Object expected, @Nullable Object found) {
        if (expected == null
                || found == null
                || !expected.getClass().isArray()
                || !found.getClass().isArray()) {
            if (!Objects.equals(expected, found) && !sameNumber(expected, found)) {
                differ(where, Differences.show(expected), Differences.show(found));
            }
        } else if (JavaArrays.length(expected) != JavaArrays.length(found)) {
            differ(where, JavaArrays.length(expected) + " values", JavaArrays.length(found) + " values");
        } else {
            for (int i = 0; i < JavaArrays.length(found); i++) {
                cell(where + "[" + i + "]", JavaArrays.get(expected, i), JavaArrays.get(found, i));
            }
        }
    }

    /** A column's form decides the Java type of its cells, and a change of form is told once, among the keywords. */
    private static boolean sameNumber(@Nullable Object a, @Nullable Object b) {
        return a instanceof Number x
                && b instanceof Number y
                && Double.compare(x.doubleValue(), y.doubleValue()) == 0
                && x.longValue() == y.longValue();
    }

    private static byte[] dataBytes(Hdu hdu) {
        byte[] bytes = Fill.bytes(hdu);
        int end = 0;
        while (!new String(bytes, end, 8, StandardCharsets.US_ASCII).equals("END     ")) {
            end += CARD;
        }
        return Arrays.copyOfRange(bytes, Math.min(bytes.length, (end / RECORD + 1) * RECORD), bytes.length);
    }

    private void differ(String where, String expected, String found) {
        differences.add(where, "expected " + expected + ", found " + found);
    }
}
