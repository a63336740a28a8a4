package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Records;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever holds a table's keywords, and however it is written, they read back as they were given or something is said. */
class KeywordsReadBackTest {
    private static final int CASES = 1000;

    @FitsHeader
    record Keys(
            @Keyword(aliases = "TARGET") Optional<String> object,
            Optional<Double> equinox,
            @Keyword(defaultValue = "1") int gain,
            @Keyword(name = "FILTERn", aliases = "BANDn") List<String> filters,
            List<String> history,
            Optional<TimeFrame> frame) {}

    @FitsHeader
    record All(Keys keys, Optional<Wcs> wcs, Header others) {}

    @FitsTable
    record Plain(int x, int y, @Column(fixed = true) int[][] v) {}

    @FitsTable
    record Narrow(int y, Optional<Double> exposure) {}

    @FitsTable
    record Keyed(
            int y,
            @Column(aliases = "X") int z,
            @Column(fixed = true) int[][] v,
            @Keyword(aliases = "TARGET") Optional<String> object,
            @Keyword Optional<Double> equinox,
            @Keyword(defaultValue = "1") int gain,
            @Keyword(name = "FILTERn", aliases = "BANDn") List<String> filters,
            @Keyword List<String> history,
            @Keyword Optional<TimeFrame> frame,
            @Keyword Optional<Wcs> wcs) {}

    @FitsTable
    record Whole(
            int y,
            int x,
            @Keyword(aliases = "TARGET") Optional<String> object,
            @Keyword(name = "FILTERn", aliases = "BANDn") List<String> filters,
            @Keyword Optional<TimeFrame> frame,
            @Keyword Header others) {}

    @FitsProduct
    record InRows(Header primary, Table<Header, Keyed> table) {}

    @FitsProduct(keepLayout = true)
    record KeptInRows(Header primary, Table<Header, Keyed> table) {}

    @FitsProduct
    record InHeader(Header primary, Table<All, Plain> table) {}

    @FitsProduct(keepLayout = true)
    record KeptInHeader(Header primary, Table<All, Narrow> table) {}

    @FitsProduct
    record InBoth(Header primary, Table<All, Keyed> table) {}

    @FitsProduct(keepLayout = true)
    record KeptInBoth(Header primary, Table<All, Keyed> table) {}

    @FitsProduct
    record OthersInRows(Header primary, Table<Keys, Whole> table) {}

    @FitsProduct
    record OthersInBoth(Header primary, Table<Header, Whole> table) {}

    @FitsProduct
    record NoOthers(Header primary, Table<Keys, Keyed> table) {}

    @FitsProduct
    record InNeither(Header primary, Table<Header, Narrow> table) {}

    private static final List<Class<? extends Record>> PRODUCTS = List.of(
            InRows.class,
            KeptInRows.class,
            InHeader.class,
            KeptInHeader.class,
            InBoth.class,
            KeptInBoth.class,
            OthersInRows.class,
            OthersInBoth.class,
            NoOthers.class,
            InNeither.class);

    /** Cards that come together. Each # becomes a digit that tells the headers apart. */
    private static final List<String> CARDS = List.of(
            "OBJECT='o#'",
            "TARGET='t#'",
            "EQUINOX=200#.0",
            "EPOCH=200#.0",
            "GAIN=1#",
            "FILTER1='f#'",
            "FILTER1='f#' FILTER2='g#'",
            "BAND1='b#' BAND2='c#' BAND3='d#'",
            "HISTORY_h#",
            "MJDREF=5000#.0",
            "TIMESYS='TT' TIMEZERO=#.5",
            "EXPOSURE=30#.0",
            "OBSERVER='p#'");

    private static final List<String> COLUMN_CARDS = List.of(
            "TUNIT2='m'", "TLMAX2=99", "TCTYP2='FREQ' TCRVL2=7.0 TCRPX2=1.0 TCDLT2=2.0", "EXTNAME='T' EXTVER=3");

    private static final Map<String, List<Object>> NEW_VALUES = new TreeMap<>(Map.of(
            "object", List.of(Optional.empty(), Optional.of("new")),
            "equinox", List.of(Optional.empty(), Optional.of(1975.0)),
            "gain", List.of(1, 7),
            "filters", List.of(List.of(), List.of("new"), List.of("a", "b", "c", "d")),
            "history", List.of(List.of(), List.of("new"), List.of("h1", "new")),
            "frame", List.of(Optional.empty(), Optional.of(TimeFrame.from(Header.of(Card.of("MJDREF", 4e4))))),
            "wcs", List.of(Optional.empty()),
            "exposure", List.of(Optional.empty(), Optional.of(5.0))));

    private enum Route {
        SAME_PRIMARY,
        OTHER_PRIMARY,
        NO_PRIMARY,
        ADD,
        REPLACE,
        UPDATE;

        /** The editor opens the file anew, so that its primary header is another file's too. */
        boolean isForeign() {
            return this == OTHER_PRIMARY || this == ADD || this == REPLACE;
        }
    }

    @TempDir
    Path folder;

    @Test
    void valuesReadBackAsTheyWereWrittenOrSomethingIsSaid() {
        Map<String, List<String>> faults = new TreeMap<>();
        int compared = 0;
        for (int seed = 0; seed < CASES; seed++) {
            Trial trial = new Trial(new Random(seed * 104729L));
            compared += trial.run() ? 1 : 0;
            for (String fault : trial.faults) {
                faults.computeIfAbsent(fault.replaceFirst(":.*", ""), kind -> new ArrayList<>())
                        .add(fault + " <- seed " + seed + " " + trial);
            }
        }
        assertThat(faults.values().stream().map(all -> all.get(0))).isEmpty();
        assertThat(compared).isGreaterThan(CASES / 2);
    }

    private static Outcome<byte[]> emptied(Raw file, Class<? extends Record> type, String name, Object value) {
        Record product = Outcome.product(file.toBytes(), type);
        Table<?, ?> old = table(product);
        Table<?, ?> table = new Table<>(
                Records.with(old.header(), name, value),
                old.rows().stream().map(row -> Records.with(row, name, value)).toList());
        return written(type, Records.with(product, "table", table));
    }

    @Test
    void anEmptiedWcsStaysEmptyInAKeptLayout() {
        Raw file = file(List.of(), List.of("TCTYP2='FREQ'", "TCRVL2=7.0", "TCRPX2=1.0"), 1);
        byte[] copy = emptied(file, KeptInHeader.class, "wcs", Optional.empty()).quietly();
        assertThat(Raw.cards(copy, 1)).noneMatch(card -> card.startsWith("TC"));
    }

    @Test
    void anEmptiedEquinoxHidesBothSpellingsOfThePrimary() {
        Raw file = file(List.of("EQUINOX=2000.0", "EPOCH=2000.0"), List.of("INHERIT=T"), 1);
        byte[] copy = emptied(file, InRows.class, "equinox", Optional.empty()).value();
        assertThat(Outcome.product(copy, InRows.class).table.rows().get(0).equinox)
                .isEmpty();
    }

    private static Raw file(List<String> ofPrimary, List<String> own, int rows) {
        String columns = "TTYPE1='X' TFORM1='B' TTYPE2='Y' TFORM2='B' TTYPE3='V' TFORM3='6B' TDIM3='(3,2)'";
        String[] cards =
                Stream.concat(Stream.of(Raw.split(columns)), own.stream()).toArray(String[]::new);
        return primary(ofPrimary)
                .extension("BINTABLE", 8, rows, 0, 3, cards)
                .data(Raw.bytes("0102030405060708".repeat(rows)), 0);
    }

    private static <P> Outcome<byte[]> written(Class<P> record, Object product) {
        return Outcome.write(out -> out.add(CodecOf.product(record), record.cast(product)));
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<String> cards(Random random, List<String> choices, int digit) {
        return choices.stream()
                .filter(choice -> random.nextInt(4) == 0)
                .flatMap(choice -> Stream.of(Raw.split(choice)))
                .map(card -> card.replace("#", "" + digit).replace('_', ' '))
                .distinct()
                .toList();
    }

    private static Raw primary(List<String> cards) {
        return Raw.primary(cards.toArray(String[]::new));
    }

    private static Table<?, ?> table(Record product) {
        return (Table<?, ?>) Records.leaves(product).get("table");
    }

    /** Returns what a table's header and first row hold, in a form that does not depend on the numbers of columns. */
    private static Map<String, String> values(Table<?, ?> table) {
        Map<String, String> values =
                new TreeMap<>(Map.of("count", "" + table.rows().size()));
        if (table.header() instanceof Record header) {
            Records.leaves(header).forEach((name, value) -> values.put("header." + name, shown(value)));
        } else {
            values.put("header.others", shown(table.header()));
        }
        table.rows().stream()
                .limit(1)
                .forEach(row ->
                        Records.leaves((Record) row).forEach((name, value) -> values.put("row." + name, shown(value))));
        return values;
    }

    private static String shown(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(KeywordsReadBackTest::shown).orElse("empty");
        } else if (value instanceof Header others) {
            return others.getString("OBSERVER").toString();
        } else if (value instanceof Wcs wcs) {
            return shown(
                    wcs.header().filter(card -> card.keyword().startsWith("TC")).cards());
        } else if (value instanceof TimeFrame frame) {
            return shown(frame.header().cards());
        } else if (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Card) {
            return list.stream()
                    .map(card -> ((Card) card).keyword().replaceAll("\\d", "") + "=" + ((Card) card).text())
                    .sorted()
                    .toList()
                    .toString();
        }
        return value instanceof int[][] cell ? Arrays.deepToString(cell) : value.toString();
    }

    /** One file, read with one declaration, changed in at most one value, and written in one way. */
    private final class Trial {
        final List<String> faults = new ArrayList<>();
        private final Random random;
        private final Class<? extends Record> type;
        private final List<String> ofPrimary;
        private final List<String> ofOther;
        private final List<String> own = new ArrayList<>();
        private final int rows;
        private Route route;
        private String change = "";

        Trial(Random random) {
            this.random = random;
            type = any(random, PRODUCTS);
            route = any(random, List.of(Route.values()));
            rows = any(random, List.of(0, 1, 3));
            boolean inherits = random.nextBoolean();
            ofPrimary = inherits ? cards(random, CARDS, 2) : List.of();
            ofOther = inherits ? cards(random, CARDS, 3) : List.of();
            own.addAll(cards(random, CARDS, 1));
            own.addAll(cards(random, COLUMN_CARDS, 1));
            own.addAll(inherits ? List.of("INHERIT=T") : List.of());
        }

        /** Returns whether the write was quiet, so that its values were compared. */
        boolean run() {
            Outcome<? extends Record> read =
                    Outcome.read(file(ofPrimary, own, rows).toBytes(), open -> open.read(CodecOf.product(type)));
            Table<?, ?> table = changed(table(read.value()));
            Outcome<byte[]> written;
            try {
                written = write(read.value(), table);
            } catch (FitsException refusal) {
                expectSaid(refusal.getMessage());
                return false;
            }
            if (!written.warnings().isEmpty()) {
                expectSaid(written.warnings().get(0));
                return false;
            }
            Map<String, String> back = values(table(Outcome.product(written.value(), type)));
            values(table).forEach((name, value) -> {
                if (!value.equals(back.get(name)) && (route != Route.UPDATE || name.startsWith("header."))) {
                    faults.add(name + " " + route + ": " + value + " reads back as " + back.get(name));
                }
            });
            if (change.isEmpty() && type != NoOthers.class && read.warnings().isEmpty()) {
                checkCards(written.value());
            }
            return true;
        }

        private void expectSaid(String message) {
            if (change.isEmpty() && !(route.isForeign() && own.contains("INHERIT=T"))) {
                faults.add("an untouched copy is not quiet " + route + ": " + message);
            }
        }

        private void checkCards(byte[] copy) {
            String cards = String.join("\n", Raw.cards(copy, 1));
            for (String card : own) {
                String value = card.replaceFirst(".*?[= ]", "").replace("'", "");
                if (!cards.contains(value) && !(card.startsWith("EXPOSURE") && cards.contains("EXPOSURE"))) {
                    faults.add("a card is lost " + card + ": " + route);
                }
            }
            if (cards.contains("'V  ") && !cards.contains("(3,2)")) {
                faults.add("a shape is lost: " + route);
            }
        }

        private Table<?, ?> changed(Table<?, ?> table) {
            int kind = random.nextInt(6);
            if (kind == 0) {
                return table;
            } else if (kind == 1) {
                change = "no-rows";
                return new Table<>(table.header(), List.of());
            }
            String name = any(random, List.copyOf(NEW_VALUES.keySet()));
            Object value = any(random, Objects.requireNonNull(NEW_VALUES.get(name)));
            Table<?, ?> changed = new Table<>(
                    kind == 2 ? table.header() : Records.with(table.header(), name, value),
                    table.rows().stream()
                            .map(row -> kind == 3 ? row : Records.with(row, name, value))
                            .toList());
            if (!values(changed).equals(values(table))) {
                change = (kind == 2 ? "rows " : kind == 3 ? "header " : "all ") + name + "=" + shown(value);
            }
            return changed;
        }

        private Outcome<byte[]> write(Record product, Table<?, ?> table) {
            boolean plain = table.header() instanceof Header;
            if ((route == Route.UPDATE && (plain || change.startsWith("rows") || change.startsWith("no")))
                    || (!plain && (route == Route.ADD || route == Route.REPLACE))) {
                route = Route.SAME_PRIMARY;
            }
            Record changed = Records.with(product, "table", table);
            return switch (route) {
                case SAME_PRIMARY -> written(type, changed);
                case NO_PRIMARY -> written(type, Records.with(changed, "primary", Header.EMPTY));
                case OTHER_PRIMARY ->
                    written(
                            type,
                            Records.with(
                                    changed,
                                    "primary",
                                    Outcome.read(
                                                    primary(ofOther).toBytes(),
                                                    open -> open.hdu(0).header())
                                            .value()));
                case ADD -> Outcome.edit(folder, primary(ofOther), edit -> put(edit, rowType(), table));
                case REPLACE -> Outcome.edit(folder, file(ofPrimary, own, rows), edit -> put(edit, rowType(), table));
                case UPDATE ->
                    Outcome.edit(
                            folder,
                            file(ofPrimary, own, rows),
                            edit -> update(edit, table.header().getClass(), table.header()));
            };
        }

        private Class<?> rowType() {
            return type == InNeither.class ? Narrow.class : type == OthersInBoth.class ? Whole.class : Keyed.class;
        }

        private <R> void put(FitsEditor edit, Class<R> row, Table<?, ?> table) {
            List<R> list = table.rows().stream().map(row::cast).toList();
            if (route == Route.ADD) {
                edit.add(CodecOf.table(row), list, (Header) table.header());
            } else {
                edit.replace(1, CodecOf.table(row), list, (Header) table.header());
            }
        }

        private static <H> void update(FitsEditor edit, Class<H> record, Object header) {
            edit.update(1, CodecOf.header(record), record.cast(header));
        }

        @Override
        public String toString() {
            return type.getSimpleName() + ", " + rows + " rows, " + route + ", " + change + ", own " + own
                    + ", primary " + ofPrimary + ", other " + ofOther;
        }
    }
}
