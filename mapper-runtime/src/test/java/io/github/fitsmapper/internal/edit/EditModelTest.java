package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.edit.EditModel.Cells;
import io.github.fitsmapper.internal.edit.EditModel.Kind;
import io.github.fitsmapper.internal.edit.EditModel.Unit;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded sequences of every edit. After each commit the file is what the model says, and has changed in nothing else. */
class EditModelTest {
    private static final int SEEDS = Integer.getInteger("fits.seeds", 25);

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, SEEDS);
    }

    /** Returns a compressed image of one pixel, whose ID is 1. */
    private byte[] tiles() {
        Path path = Edits.write(
                folder.resolve("pixel.fits"),
                Raw.primary()
                        .header(
                                List.of("XTENSION='IMAGE   '", "BITPIX=32", "NAXIS=2", "NAXIS1=1", "NAXIS2=1"),
                                "PCOUNT=0",
                                "GCOUNT=1",
                                "EXTNAME='TILES'",
                                "ID=1")
                        .data(Raw.bytes("00000025"), 0)
                        .toBytes());
        Shared.run("fpack", path.toString());
        byte[] packed = bytes(folder.resolve("pixel.fits.fz"));
        return Arrays.copyOfRange(packed, Raw.start(packed, 1), packed.length);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theFileFollowsTheModel(int seed) {
        Random random = new Random(seed * 7919L);
        EditModel model = new EditModel(random);
        Path path = Edits.write(folder.resolve("t.fits"), model.start(tiles()));
        Set<String> known = Edits.complaints(path);
        // The repeated cards are meant, and fitsverify holds the n of PTYPEn against GCOUNT in place of PCOUNT.
        assertThat(known).allMatch(complaint -> complaint.contains("is duplicated") || complaint.contains("PTYPE"));
        try (FitsEditor edit = FitsEditor.open(path)) {
            for (int commit = 0; commit < 8; commit++) {
                byte[] before = bytes(path);
                List<Unit> old = List.copyOf(model.units);
                for (int steps = 1 + random.nextInt(8); steps > 0; steps--) {
                    model.step(edit);
                }
                model.log.add("commit");
                edit.checkpoint();
                List<Unit> now =
                        model.units.stream().filter(unit -> !unit.removed).toList();
                checkContent(path, now);
                for (Unit unit : now) {
                    if (!unit.newHdu) {
                        checkBytes(unit, before, old.indexOf(unit), bytes(path), now.indexOf(unit));
                    }
                }
                assertThat(Edits.complaints(path)).isSubsetOf(known);
                model.committed();
            }
        } catch (AssertionError | FitsException e) {
            throw new AssertionError(e.getMessage() + "\nafter " + model.log, e);
        }
    }

    private static void checkContent(Path path, List<Unit> units) {
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdus())
                    .map(EditModelTest::id)
                    .isEqualTo(units.stream().map(unit -> unit.id).toList());
            assertThat(file.verifyGroups()).isEmpty();
            for (Hdu hdu : file.hdus()) {
                Unit unit = units.get(hdu.index());
                Map<String, Long> keywords = new TreeMap<>();
                hdu.header()
                        .filter(card -> card.keyword().matches("K\\d+"))
                        .forEach(card -> assertThat(keywords.put(card.keyword(), (Long) card.value()))
                                .isNull());
                assertThat(keywords).isEqualTo(unit.keywords);
                assertThat(hdu.header().commentary("HISTORY")).isEqualTo(unit.history);
                assertThat(hdu.checksum())
                        .matches(sum -> unit.summed ? sum == ChecksumStatus.VALID : sum != ChecksumStatus.INVALID);
                assertThat(hdu.header().getString("TUNIT1").orElse("")).isEqualTo(unit.unit);
                assertThat(rows(hdu, unit.kind, bytes(path))).isEqualTo(unit.rows);
                if (unit.kind == Kind.GROUP) {
                    checkMembers(hdu, unit);
                }
                hdu.header()
                        .getLong("TDMIN1")
                        .ifPresent(least -> assertThat(least)
                                .isEqualTo(unit.rows.stream()
                                        .mapToLong(Cells::n)
                                        .min()
                                        .orElseThrow()));
            }
        }
    }

    private static int id(Hdu hdu) {
        return hdu.header().getLong("ID").orElseThrow().intValue();
    }

    private static void checkMembers(Hdu hdu, Unit unit) {
        Integer[] weights = hdu.values("WEIGHT", Integer[].class);
        assertThat(hdu.asGroup().orElseThrow().members())
                .map(member -> id(member.open()) + ":" + Objects.requireNonNullElse(weights[member.row()], 0))
                .isEqualTo(unit.members.entrySet().stream()
                        .map(member -> member.getKey().id + ":" + member.getValue())
                        .toList());
    }

    private static List<Cells> rows(Hdu hdu, Kind kind, byte[] file) {
        List<Cells> rows = new ArrayList<>();
        switch (kind) {
            case IMAGE, TILES ->
                rows.add(new Cells(
                        "", hdu.read(CodecOf.image(EditModel.Frame.class)).pixels()[0][0], ""));
            case FIXED ->
                hdu.rows(CodecOf.table(EditModel.Count.class)).forEach(row -> rows.add(new Cells("", row.n(), "")));
            case GROUPS ->
                hdu.rows(CodecOf.randomGroups(EditModel.Visibility.class)).forEach(row -> {
                    assertThat(row.date()).isEqualTo(EditModel.date((int) row.data()[0]));
                    rows.add(new Cells("", (int) row.data()[0], ""));
                });
            case HEAP ->
                hdu.rows(CodecOf.table(EditModel.Trace.class)).forEach(row -> {
                    int n = row.wave().length == 0 ? 0 : row.wave()[0];
                    assertThat(row.wave()).isEqualTo(EditModel.wave(n));
                    rows.add(new Cells(row.name(), n, ""));
                });
            case ASCII -> {
                int width = Integer.parseInt(Raw.value(file, hdu.index(), "NAXIS1"));
                byte[] data = Raw.data(file, hdu.index(), width * (int) hdu.rowCount());
                for (int at = 0; at < data.length; at += width) {
                    String[] words = (Raw.text(data, at, width).replace('|', ' ') + " ").split(" +", -1);
                    rows.add(new Cells(words[0], Integer.parseInt(words[1]), words[2]));
                }
            }
            default -> {}
        }
        return rows;
    }

    /** Cards that were not asked to change have their bytes and their order, and so have data. */
    private static void checkBytes(Unit unit, byte[] before, int was, byte[] after, int is) {
        String own = "GRPID\\d+|CHECKSUM|DATASUM" + (was == 0 ? "|EXTEND" : "")
                + (unit.kind == Kind.GROUP ? "|NAXIS2" : "") + (unit.kind == Kind.TILES ? "|ZHECKSUM" : "");
        Predicate<String> stays = card -> {
            String keyword = (card + " ".repeat(8)).substring(0, 8).strip();
            return !keyword.isEmpty() && !keyword.matches(own) && !unit.asked.contains(keyword);
        };
        assertThat(Raw.cards(after, is).stream().filter(stays))
                .isEqualTo(Raw.cards(before, was).stream().filter(stays).toList());
        if (!unit.newData && unit.kind != Kind.GROUP) {
            int header = (Raw.cards(before, was).size() / 36 + 1) * 2880;
            int size = Raw.start(before, was + 1) - Raw.start(before, was) - header;
            assertThat(Raw.data(after, is, size)).isEqualTo(Raw.data(before, was, size));
        }
    }
}
