package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An HDU or a header that an edit copies never loses changes, or comes to name other HDUs, in silence. */
class ImportsTest {
    @FitsTable(name = "EVENTS")
    record Event(int v) {}

    private final TableCodec<Event> events = CodecOf.table(Event.class);

    @TempDir
    Path folder;

    private Path file(GroupBytes bytes) {
        return Edits.write(folder.resolve("t.fits"), bytes.bytes());
    }

    private static GroupBytes listing(String location) {
        return new GroupBytes().header("SCI").node(1, GroupBytes.rows(3, "SCI", 1, location));
    }

    @Test
    void aGroupFromAnotherFileWhoseRowsAreLookedUpHereIsReported() {
        for (String location : List.of("", "frames/a.fits")) {
            try (FitsFile source = Raw.open(listing(location).bytes())) {
                Hdu group = source.hdu(2);
                for (Consumer<FitsEditor> change : List.<Consumer<FitsEditor>>of(
                        edit -> edit.add(group.raw()),
                        edit -> edit.add(group.schema(), group.rows(group.schema()), group.header()),
                        edit -> edit.replace(2, group.schema(), group.rows(group.schema()), group.header()))) {
                    for (String name : List.of("SCI", "OTHER")) {
                        assertThat(edit(file(new GroupBytes().header(name).header("OLD")), change))
                                .singleElement()
                                .asString()
                                .contains("group from another file", "SCI version 1", location, "copyGroup");
                    }
                }
            }
        }
    }

    @Test
    void aGroupThatKeepsItsMembersIsCopiedWithNoWarning() {
        try (FitsFile source = Raw.open(listing("").bytes())) {
            for (List<Integer> order : List.of(List.of(1, 2), List.of(2, 1))) {
                Path path = file(new GroupBytes().header("OLD"));
                assertThat(edit(
                                path,
                                edit -> order.forEach(
                                        hdu -> edit.add(source.hdu(hdu).raw()))))
                        .isEmpty();
            }
        }
        try (FitsFile source = Raw.open(listing("file:///data/a.fits").bytes())) {
            assertThat(edit(
                            file(new GroupBytes()),
                            edit -> edit.add(source.hdu(2).raw())))
                    .isEmpty();
        }
        try (FitsFile same = Raw.open(listing("").bytes())) {
            assertThat(edit(file(listing("")), edit -> {
                        edit.remove(2);
                        edit.add(same.hdu(2).raw());
                    }))
                    .isEmpty();
        }
    }

    @Test
    void aPositionThatNowLeadsToAnotherCopiedHduIsReported() {
        GroupBytes bytes =
                new GroupBytes().header("A").header("B").group(1, "MEMBER_POSITION:1J", GroupBytes.rows(1, 2));
        try (FitsFile source = Raw.open(bytes.bytes())) {
            Consumer<FitsEditor> all = edit -> source.hdus().stream().skip(1).forEach(hdu -> edit.add(hdu.raw()));
            assertThat(edit(file(new GroupBytes()), all)).isEmpty();
            assertThat(edit(file(new GroupBytes().header("OLD")), all))
                    .singleElement()
                    .asString()
                    .contains("group from another file", "HDU 2");
        }
    }

    @Test
    void aRawHduThatAnEarlierOneHidesIsReported() {
        Path path = file(new GroupBytes().header("SCI"));
        assertThat(edit(path, edit -> {
                    edit.add(edit.file().hdu(1).raw());
                    edit.remove(1);
                }))
                .isEmpty();
        assertThat(edit(path, edit -> edit.add(edit.file().hdu(1).raw())))
                .singleElement()
                .asString()
                .contains("HDU 1 is SCI version 1 too");
    }

    @Test
    void changesThatACopyOfTheCommittedHduLacksAreReported() {
        Consumer<FitsEditor> replace = edit -> {
            Hdu table = edit.file().hdu(1);
            edit.replace(1, events, table.rows(events), table.header());
        };
        Consumer<FitsEditor> move = edit -> {
            edit.add(edit.file().hdu(1).raw());
            edit.remove(1);
        };
        Consumer<FitsEditor> append = edit -> edit.append(events, List.of(new Event(3)));
        Consumer<FitsEditor> update = edit -> edit.update(1, Header.of(Card.of("OBJECT", "Crab")));
        for (Consumer<FitsEditor> copy : List.of(replace, move)) {
            for (Consumer<FitsEditor> change : List.of(append, update)) {
                assertThat(edit(twoGroups(), change.andThen(copy)))
                        .anyMatch(warning -> warning.contains("earlier changes in this edit were dropped"));
                assertThat(edit(
                                twoGroups(),
                                change.andThen(FitsEditor::checkpoint).andThen(copy)))
                        .noneMatch(warning -> warning.contains("dropped"));
            }
        }
        assertThat(edit(twoGroups(), replace.andThen(append).andThen(update))).isEmpty();
    }

    @Test
    void changesThatAReplacementMadeFromTheCommittedValuesLacksAreReported() {
        Path path = Edits.write(
                folder.resolve("i.fits"), Raw.image(8, List.of(1), "01").toBytes());
        Consumer<FitsEditor> replace =
                edit -> edit.replace(0, ImageData.CODEC, edit.file().hdu(0).read(ImageData.CODEC));
        assertThat(edit(path, replace)).isEmpty();
        assertThat(edit(path, edit -> {
                    edit.update(0, Header.of(Card.of("OBJECT", "Crab")));
                    replace.accept(edit);
                }))
                .anyMatch(warning -> warning.contains("earlier changes in this edit were dropped"));
        assertThat(edit(twoGroups(), edit -> {
                    edit.append(events, List.of(new Event(3)));
                    edit.replace(1, events, edit.file().hdu(1).rows(events));
                }))
                .anyMatch(warning -> warning.contains("earlier changes in this edit were dropped"));
    }

    @Test
    void cellsThatASecondPassOverTheCommittedRowsOverwritesAreReported() {
        Path path = Edits.write(
                folder.resolve("r.fits"),
                Raw.written(out -> out.add(events, List.of(new Event(1), new Event(2), new Event(3)))));
        assertThat(edit(path, edit -> List.of(0, 2, 1).forEach(row -> doubleRow(edit, row))))
                .isEmpty();
        assertThat(edit(path, edit -> List.of(0, 2, 1, 2, 0).forEach(row -> doubleRow(edit, row))))
                .singleElement()
                .asString()
                .contains("were replaced again");
    }

    private void doubleRow(FitsEditor edit, int row) {
        List<Event> rows = new ArrayList<>();
        edit.file().hdu(1).rows(events).forEach(rows::add);
        edit.replaceRows(events, row, List.of(new Event(2 * rows.get(row).v())));
    }

    private Path twoGroups() {
        Path path = Edits.write(folder.resolve("t.fits"), Raw.written(out -> {
            out.add(events, List.of(new Event(1)));
            out.add(events, List.of(new Event(2)));
        }));
        edit(path, edit -> {
            edit.addMember(edit.addGroup("A"), 1);
            edit.addMember(edit.addGroup("B"), 2);
        });
        return path;
    }

    private static Header cardsOf(FitsEditor edit, int hdu) {
        return edit.file().hdu(hdu).header().without("EXTVER");
    }

    @Test
    void aLinkThatComesWithTheCardsOfAnotherHduIsReported() {
        List<Event> rows = List.of(new Event(3));
        assertThat(edit(twoGroups(), edit -> edit.replace(1, events, rows, cardsOf(edit, 2))))
                .singleElement()
                .asString()
                .contains("HDU 4, which does not list it");
        assertThat(edit(twoGroups(), edit -> edit.update(1, cardsOf(edit, 2))))
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("lost its link to the group of EXTVER 1"),
                        warning -> assertThat(warning).contains("HDU 4, which does not list it"));
        assertThat(edit(twoGroups(), edit -> edit.update(1, Header.of(Card.of("GRPID2", 7)))))
                .singleElement()
                .asString()
                .contains("EXTVER 7, which this file lacks");
        assertThat(edit(twoGroups(), edit -> {
                    edit.update(1, cardsOf(edit, 1));
                    edit.replace(2, events, rows, cardsOf(edit, 2));
                }))
                .isEmpty();
    }

    @FitsProduct
    record Rest(List<RawHdu> rest) {}

    @Test
    void aGroupThatAProductCarriesFromAnotherFileIsReported() {
        try (FitsFile source = Raw.open(listing("").bytes())) {
            Rest carried = new Rest(List.of(source.hdu(2).raw()));
            assertThat(edit(
                            file(new GroupBytes().header("SCI")),
                            edit -> edit.add(CodecOf.product(Rest.class), carried)))
                    .anyMatch(warning -> warning.contains("group from another file"));
        }
    }
}
