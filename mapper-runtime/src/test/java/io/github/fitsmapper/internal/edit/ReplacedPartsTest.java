package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An HDU that the editor has replaced is still the same part of its product, or there is a notice. */
class ReplacedPartsTest {
    private static final WriteOptions PACKED = WriteOptions.DEFAULT.withCompression(Compression.rice());

    @FitsImage
    record Line(@Pixels int[] pixels, Header others) {}

    @FitsTable
    record Row(int value) {}

    @FitsProduct
    record Calibration(Header primary, Optional<Line> dark, Optional<Line> flat) {}

    @FitsProduct
    record Events(Optional<List<Row>> accepted, Optional<List<Row>> rejected) {}

    @FitsProduct
    record First(Line first, List<RawHdu> rest) {}

    @FitsProduct
    record LongNames(Header primary, Optional<Line> dark, Optional<Line> flatFieldOfTheEveningTwilightSky) {}

    @TempDir
    Path folder;

    private static Line line(int pixel, Card... cards) {
        return new Line(new int[] {pixel}, Header.of(cards));
    }

    private static <T> byte[] written(WriteOptions options, Class<T> product, T value) {
        return Outcome.write(options, out -> out.add(CodecOf.product(product), value))
                .quietly();
    }

    private static byte[] onlyFlat(WriteOptions options) {
        return written(
                options, Calibration.class, new Calibration(Header.EMPTY, Optional.empty(), Optional.of(line(1))));
    }

    private Outcome<byte[]> edit(byte[] file, Consumer<FitsEditor> changes) {
        return Outcome.edit(folder, new Raw().data(file, 0), changes);
    }

    private Outcome<byte[]> replaced(byte[] file, Line image) {
        return edit(file, editor -> editor.replace(1, CodecOf.image(Line.class), image));
    }

    /** Returns a packed primary image with a name, behind an HDU that has been given a card. */
    private byte[] stamped() {
        byte[] packed = written(PACKED, First.class, new First(line(1, Card.of("EXTNAME", "MAIN")), List.of()));
        return edit(packed, editor -> editor.update(0, Header.of(Card.of("ORIGIN", "archive"))))
                .value();
    }

    @Test
    void anImageWithNoNameStaysItsPart() {
        for (WriteOptions options : List.of(WriteOptions.DEFAULT, PACKED)) {
            Calibration read =
                    Outcome.product(replaced(onlyFlat(options), line(7)).quietly(), Calibration.class);
            assertThat(read.dark()).isEmpty();
            assertThat(read.flat().orElseThrow().pixels()).containsExactly(7);
        }
    }

    @Test
    void aPartWithALongNameStaysItselfWhenReplacedTwice() {
        byte[] file = written(
                WriteOptions.DEFAULT,
                LongNames.class,
                new LongNames(Header.EMPTY, Optional.empty(), Optional.of(line(1))));
        byte[] edited = replaced(replaced(file, line(2)).quietly(), line(3)).quietly();
        assertThat(Outcome.product(edited, LongNames.class).dark()).isEmpty();
    }

    @Test
    void aTableWithNoNameStaysItsPart() {
        byte[] file = written(
                WriteOptions.DEFAULT, Events.class, new Events(Optional.empty(), Optional.of(List.of(new Row(1)))));
        List<Row> rows = List.of(new Row(7));
        byte[] edited = edit(file, editor -> editor.replace(1, CodecOf.table(Row.class), rows))
                .quietly();
        assertThat(Outcome.product(edited, Events.class)).isEqualTo(new Events(Optional.empty(), Optional.of(rows)));
    }

    @Test
    void theCardsOfAnotherPartDoNotMakeItThatPart() {
        byte[] file = written(
                WriteOptions.DEFAULT,
                Calibration.class,
                new Calibration(Header.EMPTY, Optional.of(line(1)), Optional.of(line(2))));
        Header ofFlat = Outcome.read(file, in -> in.hdu(2).header()).value();
        for (Outcome<byte[]> edited : List.of(
                edit(file, editor -> editor.update(1, ofFlat)), replaced(file, new Line(new int[] {1}, ofFlat)))) {
            Calibration read = Outcome.product(edited.value(), Calibration.class);
            assertThat(read.dark().orElseThrow().pixels()).containsExactly(1);
            assertThat(read.flat().orElseThrow().pixels()).containsExactly(2);
            edited.warned("stays the part dark");
        }
    }

    @Test
    void aPartNameThatAProgramGivesIsWritten() {
        byte[] edited = replaced(onlyFlat(WriteOptions.DEFAULT), line(7, Card.of("PARTNAME", "dark")))
                .quietly();
        assertThat(Raw.value(edited, 1, "PARTNAME")).isEqualTo("dark");
    }

    @Test
    void aFirstImageBehindACarriedPrimaryStaysTheFirst() {
        byte[] copy = Outcome.copy(stamped(), First.class);
        Header cards = Outcome.product(copy, First.class).first().others();
        byte[] edited = replaced(copy, new Line(new int[] {7}, cards)).quietly();
        assertThat(Outcome.product(edited, First.class).first().pixels()).containsExactly(7);
    }

    @Test
    void replacingAPackedPrimaryImageIsToldOfWhateverCardsStandBeforeIt() {
        replaced(stamped(), line(7, Card.of("EXTNAME", "MAIN"))).warned("is now an ordinary extension");
    }
}
