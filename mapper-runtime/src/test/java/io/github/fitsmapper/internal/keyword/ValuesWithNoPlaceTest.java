package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.testing.Outcome.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Coordinates, frames and shapes that a program hands to an HDU which has no place for them. */
class ValuesWithNoPlaceTest {
    @FitsImage
    record SkyImage(Wcs wcs, @Pixels int[][] pixels) {}

    @FitsHeader
    record Pointing(Wcs wcs) {}

    @FitsHeader
    record Timing(TimeFrame frame) {}

    @FitsTable
    record OnSky(int x, int y) {}

    @FitsTable
    record Renamed(int skyx, int skyy, int detx) {}

    @FitsTable
    record Stamp(PixelArray<int[]> v) {}

    @FitsTable
    record Matrix(PixelArray<int[]> v, int maxis1) {}

    @FitsProduct(keepLayout = true)
    record Stamps(Table<Header, Stamp> table) {}

    private static final String SKY = "TCTYP1='RA---TAN' TCTYP2='DEC--TAN' TCRVL1=83. TCRVL2=22. TCDLT3=0.5";
    private static final String X_IS_LOST = "it is about the column X, which is not written";
    private static final Stamp STAMP = new Stamp(PixelArray.of(new int[6], 2, 3));

    @TempDir
    Path folder;

    private static Header events(String cards) {
        Raw raw = Raw.byteRow("010203", Raw.split("TTYPE1='X' TTYPE2='Y' TTYPE3='DETX' " + cards));
        return Outcome.read(raw.toBytes(), file -> file.hdu(1).header()).value();
    }

    private static Wcs sky() {
        return Wcs.from(events(SKY)).orElseThrow();
    }

    private static <T, H> Outcome<byte[]> table(Class<T> rows, Class<H> type, H header) {
        return Outcome.write(out -> {
            RowWriter<T> table = out.table(CodecOf.table(rows), CodecOf.header(type), header);
            table.close();
        });
    }

    private static Raw heap(String... cards) {
        return Raw.heapCell("1PJ(6)", "0000000600000000", "00000001".repeat(6), cards);
    }

    @Test
    void theWcsOfAnEventListIsNotLostUnseenInAnImage() {
        Outcome.write(out -> out.add(CodecOf.image(SkyImage.class), new SkyImage(sky(), new int[2][2])))
                .warned(X_IS_LOST);
    }

    @Test
    void theCardsOfSuchAWcsAreNotLostUnseenInAnImage() {
        Outcome.write(out -> out.add(ImageData.CODEC, ImageData.of(STAMP.v(), sky().header())))
                .warned(X_IS_LOST);
    }

    @Test
    void anUpdateWithSuchAWcsDoesNotEraseAnImagesOwnUnseen() {
        Raw image = Raw.ones(List.of(2, 2), "CTYPE1='RA---TAN' CTYPE2='DEC--TAN'");
        Outcome.edit(folder, image, edit -> edit.update(0, CodecOf.header(Pointing.class), new Pointing(sky())))
                .warned(X_IS_LOST);
    }

    @Test
    void aWcsMayLoseAColumnButNotItsSky() {
        table(OnSky.class, Pointing.class, new Pointing(sky())).quietly();
        table(Renamed.class, Pointing.class, new Pointing(sky())).warned(X_IS_LOST);
    }

    @Test
    void theFrameOfAColumnDoesNotBecomeThatOfItsTableUnseen() {
        Timing timing = new Timing(TimeFrame.from(events("TIMESYS='UTC' MJDREF=50000. TCTYP1='TDB' TCUNI1='d'"), 1));
        table(OnSky.class, Timing.class, timing).quietly();
        table(Renamed.class, Timing.class, timing).warned(X_IS_LOST);
    }

    @Test
    void aShapeIsNotLostInAHeapColumnUnlessItsRowGivesIt() {
        Raw greenBank = Raw.primary()
                .table(
                        1,
                        "0000000600000000 00000003",
                        "00000001".repeat(6),
                        2,
                        Raw.split("TTYPE1='V' TFORM1='1PJ(6)' TTYPE2='MAXIS1' TFORM2='J' TMATX1=T MAXIS=2 MAXIS2=2"));
        Outcome.edit(
                        folder,
                        greenBank,
                        edit -> edit.append(CodecOf.table(Matrix.class), List.of(new Matrix(STAMP.v(), 3))))
                .quietly();
        refused(
                "would read back flat",
                () -> Outcome.edit(folder, heap(), edit -> edit.append(CodecOf.table(Stamp.class), List.of(STAMP))));
        refused(
                "would read back flat",
                () -> Outcome.edit(
                        folder, heap(), edit -> edit.replaceRows(CodecOf.table(Stamp.class), 0, List.of(STAMP))));
    }

    @Test
    void aKeptLayoutGivesUpAHeapThatCannotHoldAShape() {
        byte[] copy = Outcome.copied(
                        heap(),
                        Stamps.class,
                        old -> new Stamps(new Table<>(old.table().header(), List.of(STAMP))))
                .quietly();
        assertThat(Raw.value(copy, 1, "TDIM1")).isEqualTo("(3,2)");
    }

    @Test
    void aHeapColumnThatLosesItsShapeInAFixedFormIsWarnedOf() {
        try (FitsFile file = heap("TDIM1='(3,2)'").open()) {
            TableSchema old = file.hdu(1).schema();
            Tables.written(old.with(old.column("V").withForm("6K")), Header.EMPTY, Tables.first(file.hdu(1)))
                    .warned("its cells lose their shape");
        }
    }
}
