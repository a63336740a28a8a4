package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The editor with tables and images that are known only at run time, and with cards that come from other HDUs. */
class EditWithoutRecordsTest {
    @FitsTable(name = "EVENTS")
    record Photon(int pi, TableRow others) {}

    @FitsTable
    record Weighted(int weight, TableRow others) {}

    @TempDir
    Path folder;

    private Path path;

    @BeforeEach
    void write() {
        path = Edits.write(
                folder.resolve("t.fits"),
                Raw.image(
                                16,
                                List.of(3),
                                "0001 0002 FFFF",
                                "EXTEND=T",
                                "BSCALE=0.5",
                                "BLANK=-1",
                                "CTYPE1='FREQ'",
                                "CRPIX1=1.0",
                                "CRVAL1=5.0",
                                "CDELT1=1.0")
                        .table(
                                2,
                                "0004 00000007 0006 00000009",
                                "",
                                2,
                                "TTYPE1='TIME'",
                                "TFORM1='I'",
                                "TSCAL1=0.5",
                                "TUNIT1='s'",
                                "TTYPE2='PI'",
                                "TFORM2='J'",
                                "TLMAX2=1024",
                                "TDMAX2=9",
                                "EXTNAME='EVENTS'",
                                "EXTVER=4",
                                "OBJECT='Crab'")
                        .toBytes());
    }

    private List<String> values(int hdu, String... keywords) {
        return Arrays.stream(keywords)
                .map(keyword -> Raw.value(bytes(path), hdu, keyword))
                .toList();
    }

    @Test
    void aSchemaAppendsAndReplacesRowsInTheStoredForm() {
        edit(path, edit -> {
            TableSchema schema = edit.file().hdu(1).schema();
            edit.append(schema, List.of(schema.row(4.5, 11)));
            TableSchema time = schema.select("TIME");
            edit.replaceRows(time, 0, List.of(time.row(0.5)));
            TableSchema made =
                    TableSchema.of("EVENTS", ColumnInfo.of("PI", long.class), ColumnInfo.of("TIME", double.class));
            edit.append(made, List.of(made.row(1, 8)));
        });
        assertThat(Raw.data(bytes(path), 1, 24))
                .isEqualTo(Raw.bytes("0001 00000007 0006 00000009 0009 0000000B 0010 00000001"));
        assertThat(values(1, "NAXIS2", "TDMAX2")).containsExactly("4", "11");
        refused(path, "no value for column PI", edit -> {
            TableSchema time = edit.file().hdu(1).schema().select("TIME");
            edit.append(time, List.of(time.row(1)));
        });
        refused(path, "4.25", edit -> {
            TableSchema schema = edit.file().hdu(1).schema();
            edit.append(schema, List.of(schema.row(4.25, 1)));
        });
    }

    @Test
    void aRecordCarriesTheOtherColumnsThroughEveryEdit() {
        TableCodec<Photon> codec = CodecOf.table(Photon.class);
        edit(path, edit -> {
            TableRow others = edit.file().rows(codec).get(1).others();
            edit.replaceRows(codec, 0, List.of(new Photon(2, others)));
            edit.append(codec, List.of(new Photon(3, others.with("TIME", 5.0))));
            edit.add(codec, List.of(new Photon(4, others)));
        });
        assertThat(Raw.data(bytes(path), 1, 18)).isEqualTo(Raw.bytes("0006 00000002 0006 00000009 000A 00000003"));
        assertThat(values(2, "TTYPE1", "TSCAL1", "TUNIT1", "TTYPE2")).containsExactly("TIME", "0.5", "s", "PI");
        refused(
                path,
                "MORE",
                edit -> edit.append(
                        codec,
                        List.of(new Photon(
                                1, edit.file().rows(codec).get(0).others().with("MORE", 1)))));
    }

    @Test
    void aColumnIsDroppedAndTheCardsFollowTheOthers() {
        assertThat(edit(path, edit -> {
                    Hdu events = edit.file().hdu("EVENTS");
                    TableSchema slim = events.schema().without("TIME");
                    edit.replace(events.index(), slim, events.rows(slim), events.header());
                    edit.add(slim.withName("FIRST"), events.rows(slim).toList().subList(0, 1), events.header());
                }))
                .isEmpty();
        assertThat(values(1, "TTYPE1", "TLMAX1", "TDMAX1", "TUNIT1", "TLMAX2", "OBJECT", "EXTVER"))
                .containsExactly("PI", "1024", "9", null, null, "Crab", "4");
        assertThat(values(2, "EXTNAME", "TDMAX1", "OBJECT")).containsExactly("FIRST", "7", "Crab");
        assertThat(Raw.data(bytes(path), 1, 8)).isEqualTo(Raw.bytes("00000007 00000009"));
        Shared.verify(path);
    }

    @Test
    void anImageIsAddedAndReplacedAsItIsStored() {
        edit(path, edit -> {
            edit.add(ImageData.CODEC, edit.file().hdu(0).image());
            edit.replace(0, ImageData.CODEC, edit.file().hdu(0).image(Section.of(1, 3)));
        });
        assertThat(Raw.data(bytes(path), 2, 6)).isEqualTo(Raw.bytes("0001 0002 FFFF"));
        assertThat(Raw.data(bytes(path), 0, 4)).isEqualTo(Raw.bytes("0002 FFFF"));
        assertThat(values(0, "BSCALE", "BLANK", "EXTEND", "CRPIX1")).containsExactly("0.5", "-1", "T", "0.0");
        Shared.verify(path);
    }

    @Test
    void userColumnsComeFromASchemaOrACarriedRow() {
        TableSchema both = TableSchema.of("", ColumnInfo.of("WEIGHT", int.class), ColumnInfo.of("NOTE", String.class));
        edit(path, edit -> {
            int group = edit.addGroup("G", both);
            edit.addMember(group, 0, both, both.row(1, "first"));
            TableRow carried =
                    edit.file().rows(CodecOf.table(Photon.class)).get(0).others();
            edit.addMember(
                    edit.addGroup("H", edit.file().hdu(1).schema()),
                    1,
                    CodecOf.table(Photon.class),
                    new Photon(5, carried));
            edit.addMember(
                    group,
                    1,
                    CodecOf.table(Weighted.class),
                    new Weighted(2, both.select("NOTE").row("the second")));
        });
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu(2).values("WEIGHT", int[].class)).containsExactly(1, 2);
            assertThat(file.hdu(2).values("NOTE", String[].class)).containsExactly("first", "the second");
            assertThat(file.hdu(3).values("TIME", double[].class)).containsExactly(2);
            assertThat(file.hdu(3).values("PI", int[].class)).containsExactly(5);
        }
    }

    @Test
    void theCardsOfAnotherTableFollowTheirColumns() {
        Header theirs;
        try (FitsFile file = Raw.primary()
                .extension(
                        "BINTABLE",
                        8,
                        0,
                        0,
                        2,
                        "TTYPE1='PI'",
                        "TFORM1='J'",
                        "TUNIT1='chan'",
                        "TTYPE2='GONE'",
                        "TFORM2='J'",
                        "TUNIT2='m'")
                .open()) {
            theirs = file.hdu(1).header().filter(card -> card.keyword().startsWith("TUNIT"));
        }
        edit(path, edit -> edit.update(1, theirs));
        assertThat(values(1, "TUNIT1", "TUNIT2")).containsExactly("s", "chan");
    }

    @Test
    void newCardsPassTheChecksOfANewFile() {
        refused(path, "no column 3", edit -> edit.update(1, Header.of(Card.of("TUNIT3", "s"))));
        refused(path, "no column 1", edit -> edit.update(0, Header.of(Card.of("TUNIT1", "s"))));
        refused(path, "not allow it in a table", edit -> edit.update(1, Header.of(Card.of("BUNIT", "s"))));
        refused(path, "reserved for a date", edit -> edit.update(0, Header.of(Card.of("DATE-OBS", "soon"))));
        refused(path, "compressed tiles", edit -> edit.update(1, Header.of(Card.of("ZIMAGE", true))));
        refused(path, "not in the order", edit -> edit.update(1, Header.of(Card.of("TSORTKEY", "-PI"))));
        assertThat(edit(path, edit -> {
                    edit.update(
                            0,
                            Header.of(
                                    Card.of("DATAMAX", 9.0),
                                    Card.of("CTYPE2", "STOKES"),
                                    Card.of("CRPIX2", 1.0),
                                    Card.of("CRVAL2", 1.0),
                                    Card.of("CDELT2", 1.0)));
                    edit.update(1, Header.of(Card.of("TDMIN2", 8), Card.of("TDISP2", "A4")));
                }))
                .hasSize(3);
        assertThat(values(0, "DATAMAX", "WCSAXES")).containsExactly("1.0", "2");
        assertThat(values(1, "TDMIN2", "TDISP2")).containsExactly("7", null);
        Shared.verify(path);
    }
}
