package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A file as plain lists, and the edits of it. Each edit is made to the model and asked of an editor. */
final class EditModel {
    enum Kind {
        EMPTY,
        GROUPS,
        IMAGE,
        TILES,
        HEAP,
        ASCII,
        FIXED,
        GROUP
    }

    @FitsRandomGroups
    record Visibility(double date, @Pixels float[] data) {}

    @FitsTable
    record Trace(String name, int[] wave) {}

    @FitsTable
    record Line(String name, int n) {}

    @FitsTable
    record Name(String name) {}

    @FitsTable(name = "SCI")
    record Count(int n) {}

    @FitsTable
    record Weight(int weight) {}

    @FitsImage(name = "SCI")
    record Frame(@Pixels int[][] pixels) {}

    /** A row of any kind of table. An array's values follow from its number. */
    record Cells(String name, int n, String remark) {}

    /** One HDU. */
    static final class Unit {
        Kind kind;
        final int id;
        final List<Cells> rows = new ArrayList<>();
        final Map<String, Long> keywords = new TreeMap<>();
        final List<String> history = new ArrayList<>();
        /** The members of a group with their weights, of which 0 is undefined. */
        final Map<Unit, Integer> members = new LinkedHashMap<>();

        /** The keywords that may have changed since the last commit. */
        final Set<String> asked = new HashSet<>();

        /** The unit of the first column. */
        String unit = "";

        boolean summed;
        boolean newData;
        boolean newHdu;
        boolean removed;

        Unit(Kind kind, int id) {
            this.kind = kind;
            this.id = id;
        }
    }

    private static final List<String> SHAPE = List.of(
            "NAXIS1", "NAXIS2", "GCOUNT", "PCOUNT", "THEAP", "TFORM1", "TFORM2", "TBCOL2", "TDISP1", "TDMIN1",
            "TDMAX1");

    final List<Unit> units = new ArrayList<>();
    final List<String> log = new ArrayList<>();
    private final Random random;
    private int ids;

    EditModel(Random random) {
        this.random = random;
    }

    /** Returns a file with every kind of HDU, laid out by hand but for the tiles. */
    byte[] start(byte[] tiles) {
        boolean groups = random.nextBoolean();
        Raw raw = groups
                ? Raw.image(
                        -32,
                        List.of(0, 1),
                        "4A158940 3E000000 00000000 00000000",
                        "GROUPS=T",
                        "PCOUNT=3",
                        "GCOUNT=1",
                        "PTYPE1='DATE'",
                        "PTYPE2='DATE'",
                        "PTYPE3='DATE'",
                        "ID=" + unit(Kind.GROUPS, new Cells("", 0, "")).id)
                : Raw.image(8, List.of(), "", "ID=" + unit(Kind.EMPTY).id);
        raw.data(tiles, 0);
        unit(Kind.TILES, new Cells("", 37, ""));
        List<Runnable> parts = new ArrayList<>(List.of(
                () -> raw.table(
                        1,
                        Raw.hex("ab") + "00000002 00000000",
                        "0000 00000005 00000005",
                        2,
                        "TTYPE1='NAME'",
                        "TFORM1='2A'",
                        "TTYPE2='WAVE'",
                        "TFORM2='PJ(2)'",
                        "THEAP=12",
                        "ID=" + unit(Kind.HEAP, new Cells("ab", 5, "")).id),
                () -> raw.ascii(
                        1,
                        "abc |   1  doubtful",
                        2,
                        "TTYPE1='NAME'",
                        "TFORM1='A3'",
                        "TBCOL1=1",
                        "TDISP1='A3'",
                        "TTYPE2='N'",
                        "TFORM2='I4'",
                        "TBCOL2=6",
                        "EXTNAME='TEXT'",
                        "ID=" + unit(Kind.ASCII, new Cells("abc", 1, "doubtful")).id),
                () -> raw.table(
                        1,
                        "00000005",
                        "",
                        1,
                        "TTYPE1='N'",
                        "TFORM1='J'",
                        "TDMIN1=5",
                        "TDMAX1=5",
                        "EXTNAME='SCI'",
                        "EXTVER=3",
                        "ID=" + unit(Kind.FIXED, new Cells("", 5, "")).id),
                () -> raw.header(
                                List.of("XTENSION='IMAGE   '", "BITPIX=32", "NAXIS=2", "NAXIS1=1", "NAXIS2=1"),
                                "PCOUNT=0",
                                "GCOUNT=1",
                                "DP1='EXTVER: 1'",
                                "FILTER  = 'A'/odd",
                                "DP1='NAXES: 2'",
                                "FILTER='B'",
                                "EXTNAME='CHIP'",
                                "ID=" + unit(Kind.IMAGE, new Cells("", 9, "")).id)
                        .data(Raw.bytes("00000009"), 0),
                () -> raw.extension(
                        "BINTABLE",
                        8,
                        0,
                        0,
                        2,
                        "TTYPE1='WEIGHT'",
                        "TFORM1='J'",
                        "TNULL1=-1",
                        "TTYPE2='MEMBER_POSITION'",
                        "TFORM2='J'",
                        "EXTNAME='GROUPING'",
                        "EXTVER=2",
                        "ID=" + unit(Kind.GROUP).id)));
        Collections.shuffle(parts, random);
        parts.forEach(Runnable::run);
        return raw.toBytes();
    }

    private Unit unit(Kind kind, Cells... rows) {
        Unit unit = new Unit(kind, ids++);
        unit.rows.addAll(List.of(rows));
        units.add(unit);
        return unit;
    }

    static double date(int n) {
        return 2450000.125 + n * 0.123456789;
    }

    static int[] wave(int n) {
        int[] wave = new int[n == 0 ? 0 : 2 + n % 5];
        Arrays.fill(wave, n);
        return wave;
    }

    /** Forgets what has been removed, and what was allowed to change. */
    void committed() {
        units.removeIf(unit -> unit.removed);
        for (Unit unit : units) {
            unit.asked.clear();
            unit.newData = false;
            unit.newHdu = false;
        }
    }

    private <T> T any(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }

    private List<Unit> live(Kind... kinds) {
        return units.stream()
                .filter(unit ->
                        !unit.removed && (kinds.length == 0 || List.of(kinds).contains(unit.kind)))
                .toList();
    }

    /** Makes one edit, or none if the file has nothing that it applies to. */
    void step(FitsEditor edit) {
        Unit unit = any(live());
        int at = units.indexOf(unit);
        int choice = random.nextInt(25);
        log.add(choice + " on " + at + " " + unit.kind);
        switch (choice) {
            case 0, 1 -> setKeywords(edit, unit, at);
            case 2 -> {
                String keyword = "K" + random.nextInt(40);
                edit.removeKeyword(at, keyword);
                unit.keywords.remove(keyword);
                unit.asked.add(keyword);
            }
            case 3 -> {
                edit.update(at, Header.of(Card.commentary("HISTORY", "again")));
                unit.history.add("again");
                unit.asked.add("HISTORY");
            }
            case 4 -> {
                edit.update(at, Header.of(Card.of(unit.kind == Kind.GROUP ? "EXTVER" : "EXTLEVEL", 100L * ++ids)));
                unit.asked.addAll(List.of("EXTVER", "EXTLEVEL"));
            }
            case 5 -> {
                if (unit.kind != Kind.GROUP) {
                    edit.update(at, Header.of(Card.of("EXTNAME", "N" + ids++)));
                    unit.asked.add("EXTNAME");
                }
            }
            case 6, 7, 8, 9 ->
                live(Kind.GROUPS, Kind.HEAP, Kind.ASCII, Kind.FIXED).stream()
                        .filter(table -> random.nextInt(3) == 0)
                        .forEach(table -> changeRows(edit, table, choice > 7));
            case 10 -> write(edit, null);
            case 11 -> write(edit, at == 0 || unit.kind == Kind.GROUP ? null : unit);
            case 12 -> {
                if (at > 0) {
                    edit.remove(at);
                    remove(unit);
                }
            }
            case 13 -> {
                edit.addChecksums();
                units.forEach(each -> each.summed = true);
            }
            case 22 -> {
                edit.resetChecksum(at);
                unit.summed = true;
            }
            case 23 -> {
                if (unit.kind == Kind.FIXED || unit.kind == Kind.HEAP || unit.kind == Kind.ASCII) {
                    unit.unit = any(List.of("s", "m", "count"));
                    edit.update(
                            at,
                            Header.of(
                                    Card.of("TTYPE1", unit.kind == Kind.FIXED ? "n" : "name"),
                                    Card.of("TUNIT1", unit.unit)));
                    unit.asked.addAll(List.of("TTYPE1", "TUNIT1"));
                }
            }
            case 24 -> {
                Unit copy = unit(Kind.FIXED, new Cells("", 8, ""));
                try (FitsFile other = Raw.primary()
                        .table(1, "00000008", "", 1, "TTYPE1='N'", "TFORM1='J'", "EXTNAME='RAW" + copy.id + "'")
                        .open()) {
                    identify(edit, edit.add(other.hdu(1).raw()), copy);
                }
            }
            case 14 -> identify(edit, edit.addGroup("G", CodecOf.table(Weight.class)), unit(Kind.GROUP));
            default -> {
                if (!live(Kind.GROUP).isEmpty()) {
                    changeGroup(edit, any(live(Kind.GROUP)), any(live(Kind.GROUP)), unit);
                }
            }
        }
    }

    private void setKeywords(FitsEditor edit, Unit unit, int at) {
        // The whole header is given back only where it is still the HDU's own.
        Header cards = unit.asked.isEmpty() && !unit.newHdu && !unit.newData && random.nextBoolean()
                ? edit.file().hdu(at).header()
                : Header.EMPTY;
        for (int left = random.nextInt(4) == 0 ? 30 : 1; left > 0; left--) {
            String keyword = "K" + random.nextInt(40);
            long value = random.nextInt(3);
            cards = cards.with(Card.of(keyword, value));
            unit.keywords.put(keyword, value);
            unit.asked.add(keyword);
        }
        edit.update(at, cards);
    }

    private void changeRows(FitsEditor edit, Unit unit, boolean replace) {
        int at = units.indexOf(unit);
        int row = replace ? random.nextInt(unit.rows.size()) : -1;
        boolean text = unit.kind == Kind.HEAP || unit.kind == Kind.ASCII;
        String name = text ? "x".repeat(1 + random.nextInt(9)) : "";
        boolean partial = replace && text && random.nextBoolean();
        int n = partial ? unit.rows.get(row).n() : random.nextInt(1000);
        if (partial) {
            put(edit, at, row, CodecOf.table(Name.class), new Name(name));
        } else {
            switch (unit.kind) {
                case GROUPS ->
                    put(edit, at, row, CodecOf.randomGroups(Visibility.class), new Visibility(date(n), new float[] {n
                    }));
                case HEAP -> put(edit, at, row, CodecOf.table(Trace.class), new Trace(name, wave(n)));
                case ASCII -> put(edit, at, row, CodecOf.table(Line.class), new Line(name, n));
                default -> put(edit, at, row, CodecOf.table(Count.class), new Count(n));
            }
        }
        if (replace) {
            unit.rows.set(row, new Cells(name, n, unit.rows.get(row).remark()));
        } else {
            unit.rows.add(new Cells(name, n, ""));
        }
        unit.newData = true;
        unit.asked.addAll(SHAPE);
    }

    private static <T> void put(FitsEditor edit, int at, int row, TableCodec<T> codec, T value) {
        if (row < 0) {
            edit.append(at, codec, List.of(value));
        } else {
            edit.replaceRows(at, codec, row, List.of(value));
        }
    }

    /** Adds a table or an image, or puts it in the place of an HDU. */
    private void write(FitsEditor edit, @Nullable Unit old) {
        int n = random.nextInt(1000);
        Kind kind = random.nextBoolean() ? Kind.FIXED : Kind.IMAGE;
        Unit unit = old == null ? unit(kind) : old;
        int at = units.indexOf(unit);
        List<Count> rows = List.of(new Count(n));
        Frame frame = new Frame(new int[][] {{n}});
        if (old == null) {
            assertThat(
                            kind == Kind.FIXED
                                    ? edit.add(CodecOf.table(Count.class), rows)
                                    : edit.add(CodecOf.image(Frame.class), frame))
                    .isEqualTo(at);
        } else if (kind == Kind.FIXED) {
            edit.replace(at, CodecOf.table(Count.class), rows);
        } else {
            edit.replace(at, CodecOf.image(Frame.class), frame);
        }
        unit.kind = kind;
        unit.rows.clear();
        unit.rows.add(new Cells("", n, ""));
        unit.keywords.clear();
        unit.history.clear();
        unit.unit = "";
        identify(edit, at, unit);
    }

    private void identify(FitsEditor edit, int at, Unit unit) {
        edit.update(at, Header.of(Card.of("ID", unit.id)));
        unit.newHdu = true;
    }

    private void remove(Unit unit) {
        unit.removed = true;
        units.forEach(group -> group.members.remove(unit));
    }

    private static Set<Unit> below(Unit top) {
        Set<Unit> all = new HashSet<>(Set.of(top));
        top.members.keySet().forEach(member -> all.addAll(below(member)));
        return all;
    }

    private void changeGroup(FitsEditor edit, Unit group, Unit other, Unit unit) {
        int at = units.indexOf(group);
        int choice = random.nextInt(14);
        Unit member = group.members.isEmpty() ? null : any(List.copyOf(group.members.keySet()));
        log.add("group " + choice + " on " + at + ", " + units.indexOf(other) + ", " + units.indexOf(member));
        if (choice < 7 && !below(unit).contains(group)) {
            int weight = random.nextInt(4);
            if (weight == 0) {
                edit.addMember(at, units.indexOf(unit));
                group.members.putIfAbsent(unit, 0);
            } else {
                edit.addMember(at, units.indexOf(unit), CodecOf.table(Weight.class), new Weight(weight));
                group.members.put(unit, weight);
            }
        } else if (choice == 7 && member != null) {
            edit.removeMember(at, units.indexOf(member));
            group.members.remove(member);
        } else if (choice == 8 && member != null && !below(member).contains(other)) {
            edit.moveMember(at, units.indexOf(other), units.indexOf(member));
            if (!other.equals(group)) {
                other.members.putIfAbsent(member, group.members.remove(member));
            }
        } else if (choice == 9 && !below(group).contains(other)) {
            edit.mergeGroup(at, units.indexOf(other));
            group.members.forEach(other.members::putIfAbsent);
        } else if (choice == 10) {
            Unit copy = unit(Kind.GROUP);
            copy.members.putAll(group.members);
            copy.keywords.putAll(group.keywords);
            copy.history.addAll(group.history);
            identify(edit, edit.copyGroup(at), copy);
        } else if (choice == 11) {
            edit.compactGroup(at);
            List<Unit> inner = group.members.keySet().stream()
                    .filter(each -> each.kind == Kind.GROUP)
                    .toList();
            inner.forEach(each -> each.members.forEach(group.members::putIfAbsent));
            inner.forEach(group.members::remove);
        } else if (choice == 12) {
            edit.removeGroup(at);
            remove(group);
        } else if (choice == 13) {
            edit.removeGroupAndMembers(at);
            Set<Unit> doomed = below(group);
            remove(group);
            Set<Unit> all = Set.copyOf(doomed);
            live().stream()
                    .filter(each -> !all.contains(each) || units.indexOf(each) == 0)
                    .forEach(each -> doomed.removeAll(below(each)));
            doomed.forEach(this::remove);
        }
    }
}
