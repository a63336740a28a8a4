package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatRecord;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Embedded;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Member;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.value.TableRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Does the same to a random file and to its older twin, which has aliases in place of names or lacks what has a default.
 * Each name here starts with NEW and its alias with OLD, so that the bytes of one twin can be turned into the other's.
 */
class TwinFilesTest {
    private static final int SEEDS = Integer.getInteger("fits.twins", 6);
    private static final List<String> HDUS = List.of("TAB", "IMG", "GRP");
    private static final List<String> COMPONENTS = List.of("ID", "EN", "AT", "POS", "KEY", "LEN", "SET", "CCD", "USE");

    @TempDir
    Path folder;

    @FitsTable(name = "NEWTAB")
    record Stored(
            @Column(name = "SKY_NEWPOS", scale = 0.5, form = "I", nullValue = -9, comment = "place")
            double position,

            @Column(name = "NEWAT", unit = "d") double at,
            @Column(name = "NEWID", form = "I") int id,
            @Column(name = "NEWEN", unit = "eV", form = "E") float energy) {}

    @FitsTable(name = "NEWTAB")
    record StoredWhole(@Column(name = "NEWCCD") int ccd, Stored rest, int gain) {}

    record Sky(@Column(name = "NEWPOS", aliases = "OLDPOS") double position) {}

    @FitsTable(name = "NEWTAB", aliases = "OLDTAB")
    record Row(
            @Column(name = "NEWID", aliases = "OLDID") int id,

            @Column(name = "NEWEN", aliases = "OLDEN", unit = "keV", convert = true)
            double energy,

            @Column(name = "NEWAT", aliases = "OLDAT") Instant at,
            @Embedded(prefix = "SKY_") Sky sky,
            @Column(name = "NEWCCD", aliases = "OLDCCD") Optional<Integer> ccd,
            @Column(defaultValue = "3") int gain) {}

    @FitsTable(name = "NEWTAB", aliases = "OLDTAB", sortedBy = "NEWID")
    record Open(
            @Column(name = "NEWID", aliases = "OLDID") int id,

            @Column(name = "NEWEN", aliases = "OLDEN", unit = "keV", convert = true)
            double energy,

            @Keyword(name = "NEWKEY", aliases = "OLDKEY") Optional<String> key,
            @Column(name = "NEWAT", aliases = "OLDAT") double at,
            @Embedded(prefix = "SKY_") Sky sky,
            @Column(name = "NEWCCD", aliases = "OLDCCD") int ccd,
            TableRow others,
            Header cards) {}

    @FitsHeader(name = "NEWTAB", aliases = "OLDTAB")
    record Keys(
            @Keyword(name = "NEWKEY", aliases = "OLDKEY") Optional<String> key,

            @Keyword(name = "NEWLEN", aliases = "OLDLEN", unit = "m", convert = true)
            double length,

            @Keyword(name = "NEWSET", aliases = "OLDSET") List<Integer> set,
            @Keyword(defaultValue = "7") int mode,
            Header rest) {}

    @FitsImage(name = "NEWIMG", aliases = "OLDIMG")
    record Frame(
            @Pixels short[][] pixels,
            @Keyword(name = "NEWKEY", aliases = "OLDKEY") Optional<String> key,
            Header rest) {}

    @FitsTable
    record Use(@Column(name = "NEWUSE", aliases = "OLDUSE") int use) {}

    @FitsGroup(name = "NEWGRP")
    record Night(List<Member<Use, Table<Keys, Row>>> tables, Optional<Frame> frame, Header rest) {}

    @FitsProduct
    record Grouped(Header primary, @Part(aliases = "OLDGRP") Night night, List<RawHdu> rest) {}

    @FitsProduct
    record Lists(Header primary, List<Table<Keys, Row>> tables, Optional<Frame> frame) {}

    @FitsProduct(keepLayout = true)
    record Kept(Header primary, List<Table<Keys, Row>> tables, Optional<Frame> frame, List<RawHdu> rest) {}

    @FitsProduct(keepLayout = true)
    record KeptOpen(Header primary, List<List<Open>> tables, List<RawHdu> rest) {}

    @FitsProduct
    record Versions(List<Row> any, @Part(version = 2) Optional<Table<Header, Row>> second, List<RawHdu> rest) {}

    private static final TableCodec<Row> ROW = TwinFilesTest_RowCodec.INSTANCE;
    private static final SingleCodec<Lists> LISTS = TwinFilesTest_ListsCodec.INSTANCE;

    /** Writes a file with every name, and with or without the column and the keyword that have defaults. */
    private static void write(Path path, long seed, boolean whole) {
        Random random = new Random(seed * 7919);
        Header keys = Header.of(
                Card.of("NEWKEY", "first").withComment("a key"),
                Card.of("NEWLEN", 250.0).withComment("[cm] a length"),
                Card.of("NEWSET1", 1),
                Card.of("NEWSET2", 2).withComment("the second"));
        Header primary = keys.with(Card.of("NEWKEY", "inherited")).with(Card.of("NEWSET2", 3));
        List<Integer> versions = new ArrayList<>(List.of(1, 2, 3).subList(0, 1 + random.nextInt(3)));
        Collections.shuffle(versions, random);
        try (FitsWriter out = FitsWriter.create(path)) {
            out.add(primary);
            out.commit();
        }
        try (FitsEditor editor = FitsEditor.open(path)) {
            for (int version : versions) {
                Header cards = (seed % 3 == 0 ? Header.EMPTY : keys)
                        .with(Card.of("INHERIT", seed % 3 < 2))
                        .with(Card.of("EXTVER", version))
                        .with(Card.of("MJDREF", 50814.0));
                List<Stored> rows = List.of(new Stored(1.5, 1, version, 500), new Stored(2.5, 2, 10, 250));
                int first = whole ? 2 : 1;
                for (Card card : List.of(
                        Card.of("TSORTKEY", "NEWID"),
                        Card.of("TLMAX" + (first + 3), 8000.0),
                        Card.of("TCRVL" + first, 12.5),
                        Card.of("TUCD" + (first + 2), "meta.id"),
                        Card.of("TDMAX" + (first + 2), 10),
                        Card.of("TDISP" + (first + 2), "I5"))) {
                    cards = random.nextBoolean() ? cards.with(card) : cards;
                }
                if (whole) {
                    editor.add(
                            TwinFilesTest_StoredWholeCodec.INSTANCE,
                            rows.stream().map(row -> new StoredWhole(4, row, 3)).toList(),
                            cards.with(Card.of("MODE", 7)));
                } else {
                    editor.add(TwinFilesTest_StoredCodec.INSTANCE, rows, cards.with(Card.of("NEWCCD", 4)));
                }
            }
            editor.add(
                    TwinFilesTest_FrameCodec.INSTANCE, new Frame(new short[][] {{1}}, Optional.of("x"), Header.EMPTY));
            int group = editor.addGroup("NEWGRP", TwinFilesTest_UseCodec.INSTANCE);
            for (int hdu = 1; hdu <= versions.size() + 1; hdu++) {
                editor.addMember(group, hdu, TwinFilesTest_UseCodec.INSTANCE, new Use(hdu));
            }
            editor.commit();
        }
    }

    private static Row row(int ccd, int gain) {
        return new Row(10, 0.125, Instant.parse("1998-01-05T00:00:00Z"), new Sky(3.5), Optional.of(ccd), gain);
    }

    private static Keys changed(Keys keys, Optional<String> key, List<Integer> set) {
        return new Keys(key, 4, set, 8, keys.rest());
    }

    private static List<Table<Keys, Row>> changed(List<Table<Keys, Row>> tables) {
        Table<Keys, Row> first = tables.get(0);
        return List.of(
                new Table<>(changed(first.header(), Optional.empty(), List.of(5)), List.of(row(5, 6))),
                new Table<>(changed(first.header(), Optional.of("other"), List.of()), first.rows()));
    }

    private static <T> Consumer<Path> copy(SingleCodec<T> codec, UnaryOperator<T> change) {
        return path -> Fits.write(path, codec, change.apply(Fits.read(path, codec)));
    }

    private static Consumer<Path> edit(Consumer<FitsEditor> change) {
        return path -> {
            try (FitsEditor editor = FitsEditor.open(path)) {
                change.accept(editor);
                editor.commit();
                editor.warnings().forEach(Logger.getLogger("io.github.fitsmapper")::warning);
            }
        };
    }

    private static Consumer<Path> update(Function<Keys, Keys> change) {
        return edit(editor -> editor.update(1, TwinFilesTest_KeysCodec.INSTANCE, change.apply(keys(editor))));
    }

    private static Keys keys(FitsEditor editor) {
        return editor.file().hdu(1).read(TwinFilesTest_KeysCodec.INSTANCE);
    }

    static Stream<Named<Consumer<Path>>> changes() {
        TableCodec<Open> open = TwinFilesTest_OpenCodec.INSTANCE;
        SingleCodec<Kept> kept = TwinFilesTest_KeptCodec.INSTANCE;
        return Stream.of(
                Named.of("nothing", path -> {}),
                Named.of("copy lists", copy(LISTS, same -> same)),
                Named.of(
                        "change lists",
                        copy(LISTS, old -> new Lists(old.primary(), changed(old.tables()), old.frame()))),
                Named.of("copy a kept layout", copy(kept, same -> same)),
                Named.of(
                        "change a kept layout",
                        copy(kept, old -> new Kept(old.primary(), changed(old.tables()), old.frame(), List.of()))),
                Named.of("copy other columns", path -> Fits.write(path, open, Fits.read(path, open))),
                Named.of("keep other columns", copy(TwinFilesTest_KeptOpenCodec.INSTANCE, same -> same)),
                Named.of("copy versions", copy(TwinFilesTest_VersionsCodec.INSTANCE, same -> same)),
                Named.of("copy a group", copy(TwinFilesTest_GroupedCodec.INSTANCE, same -> same)),
                Named.of("append", edit(editor -> editor.append(ROW, List.of(row(4, 3))))),
                Named.of("append another constant", edit(editor -> editor.append(ROW, List.of(row(5, 3))))),
                Named.of("append no default", edit(editor -> editor.append(ROW, List.of(row(4, 6))))),
                Named.of(
                        "append other columns",
                        edit(editor -> editor.append(
                                1,
                                open,
                                editor.file().hdu(1).rows(open).toList().subList(1, 2)))),
                Named.of("replace rows", edit(editor -> editor.replaceRows(ROW, 1, List.of(row(4, 3))))),
                Named.of(
                        "replace rows with no default", edit(editor -> editor.replaceRows(ROW, 1, List.of(row(4, 6))))),
                Named.of(
                        "replace",
                        edit(editor -> editor.replace(
                                1, ROW, List.of(row(5, 6)), editor.file().hdu(1).header()))),
                Named.of(
                        "replace other columns",
                        edit(editor -> editor.replace(
                                1, open, editor.file().hdu(1).rows(open).toList()))),
                Named.of(
                        "add a copy",
                        edit(editor ->
                                editor.add(open, editor.file().hdu(1).rows(open).toList()))),
                Named.of("update nothing", update(same -> same)),
                Named.of("update", update(old -> changed(old, Optional.of("other"), List.of(1, 6, 7)))),
                Named.of("update one of a list", update(old -> changed(old, old.key(), List.of(1)))),
                Named.of("empty", update(old -> changed(old, Optional.empty(), List.of()))),
                Named.of(
                        "append from another file",
                        path -> edit(editor -> editor.append(
                                        open, Fits.read(donor(path), open).subList(1, 2)))
                                .accept(path)),
                Named.of(
                        "update from another file",
                        path -> edit(editor -> {
                                    Keys given = Fits.read(donor(path), TwinFilesTest_KeysCodec.INSTANCE);
                                    editor.update(
                                            TwinFilesTest_KeysCodec.INSTANCE,
                                            new Keys(given.key(), 4, List.of(2, 4), 8, Header.EMPTY));
                                })
                                .accept(path)),
                Named.of("add a member", edit(editor -> {
                    int group = editor.file().groups().get(0).hdu().index();
                    editor.removeMember(group, 1);
                    editor.addMember(editor.copyGroup(group), 1, TwinFilesTest_UseCodec.INSTANCE, new Use(9));
                })));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aliasesDoAsNamesDo(Consumer<Path> change) throws IOException {
        for (int seed = 0; seed < SEEDS; seed++) {
            Path named = folder.resolve(seed + "named.fits");
            Path aliased = folder.resolve(seed + "aliased.fits");
            write(named, seed, seed % 2 == 0);
            // Renaming would spoil the checksums.
            String bytes =
                    Files.readString(named, ISO_8859_1).replaceAll("CHECKSUM=.{71}|DATASUM =.{71}", " ".repeat(80));
            Files.writeString(named, bytes, ISO_8859_1);
            Random random = new Random(seed * 7919L);
            Files.writeString(donor(named), bytes, ISO_8859_1);
            Files.writeString(donor(aliased), older(bytes, random), ISO_8859_1);
            Files.writeString(aliased, older(bytes, random), ISO_8859_1);
            assertThat(outcome(change, aliased)).as("seed %d", seed).isEqualTo(outcome(change, named));
            assertThatRecord(values(aliased)).as("seed %d", seed).hasSameContentAs(values(named));
            Files.writeString(aliased, Files.readString(aliased, ISO_8859_1).replace("OLD", "NEW"), ISO_8859_1);
            // An inherited card needs hiding only where it would be read.
            assertThatFits(aliased).hasSameContentAs(named, "NEWSET*");
        }
    }

    /** Gives some HDUs their aliases throughout a file, and some components theirs in each HDU. */
    private static String older(String file, Random random) {
        return Stream.of(renamed(file, HDUS, random).split("(?=XTENSION=)"))
                .map(hdu -> renamed(hdu, COMPONENTS, random))
                .collect(Collectors.joining());
    }

    private static String renamed(String bytes, List<String> stems, Random random) {
        String result = bytes;
        for (String stem : stems) {
            result = random.nextBoolean() ? result.replace("NEW" + stem, "OLD" + stem) : result;
        }
        return result;
    }

    /** Returns the file that gives rows and cards to a twin. */
    private static Path donor(Path twin) {
        return twin.resolveSibling("donor" + twin.getFileName());
    }

    @ParameterizedTest
    @MethodSource("changes")
    void defaultsDoAsValuesDo(Consumer<Path> change) {
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            Path whole = folder.resolve(seed + "whole.fits");
            Path lacking = folder.resolve(seed + "lacking.fits");
            write(whole, seed, true);
            write(lacking, seed, false);
            write(donor(whole), seed, true);
            write(donor(lacking), seed, false);
            List<Object> before = values(lacking);
            assertThat(outcome(change, whole)).as("seed %d", seed).doesNotStartWith("refused");
            // A file with no such column has no room for another value.
            boolean refused = outcome(change, lacking).startsWith("refused");
            assertThatRecord(values(lacking)).as("seed %d", seed).hasSameContentAs(refused ? before : values(whole));
        }
    }

    /** Returns the refusal of a change, or else its warnings, with names in place of aliases. */
    private static String outcome(Consumer<Path> change, Path path) {
        String said;
        try {
            said = String.join(
                    "\n",
                    Logged.during(() -> change.accept(path))
                            .lines()
                            .filter(line -> line.contains(path.getFileName().toString()))
                            .toList());
        } catch (FitsException refusal) {
            said = "refused: " + refusal.getMessage();
        }
        return said.replace(path.getFileName().toString(), "").replace("OLD", "NEW");
    }

    @FitsHeader
    record Values(
            @Keyword(name = "NEWKEY", aliases = "OLDKEY") Optional<String> key,

            @Keyword(name = "NEWLEN", aliases = "OLDLEN", unit = "m", convert = true)
            Optional<Double> length,

            @Keyword(name = "NEWSET", aliases = "OLDSET") List<Integer> set,
            @Keyword(defaultValue = "7") int mode,
            Optional<Integer> extver) {}

    @FitsProduct
    record All(List<Table<Values, Row>> tables) {}

    private static List<Object> values(Path path) {
        return List.copyOf(Fits.read(path, TwinFilesTest_AllCodec.INSTANCE).tables());
    }
}
