package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.value.TableRow;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class KeptLayoutTest {
    @FitsTable
    record Scan(
            double flux,
            String name,
            @Nullable Integer beam,
            @Nullable String backend,
            TableRow others) {}

    @FitsProduct(keepLayout = true)
    record Kept(
            Header primary,
            @Part(name = "A") List<Table<Header, Scan>> a,
            @Part(name = "B") Optional<Table<Header, Scan>> b,
            List<RawHdu> others) {}

    @FitsProduct
    record Declared(
            Header primary,
            @Part(name = "A") List<Table<Header, Scan>> a,
            @Part(name = "B") Optional<Table<Header, Scan>> b,
            List<RawHdu> others) {}

    /** Tables A, X, B and A, whose columns are not in the record's order or forms. */
    private static Raw file() {
        Raw file = Raw.primary();
        int version = 0;
        for (String name : List.of("A", "X", "B", "A")) {
            file.table(
                    1,
                    Raw.hex("ab  ") + "07 3fc00000",
                    "",
                    3,
                    "TTYPE1='Name' / as spelt here",
                    "TFORM1='4A'",
                    "TTYPE2='EXTRA'",
                    "TFORM2='B'",
                    "TTYPE3='FLUX'",
                    "TFORM3='E'",
                    "TUNIT3='Jy'",
                    "BACKEND='VEGAS'",
                    "EXTNAME='" + name + "'",
                    "EXTVER=" + ++version);
        }
        return file;
    }

    private static byte[] written(Kept product) {
        return Raw.written(out -> out.add(CodecOf.product(Kept.class), product));
    }

    private static List<String> values(byte[] file, int hdu, String stem) {
        return IntStream.rangeClosed(1, Integer.parseInt(Raw.value(file, hdu, "TFIELDS")))
                .mapToObj(n -> Raw.value(file, hdu, stem + n))
                .toList();
    }

    private static List<String> identities(byte[] file) {
        return IntStream.rangeClosed(1, 4)
                .mapToObj(n -> Raw.value(file, n, "EXTNAME") + Raw.value(file, n, "EXTVER"))
                .toList();
    }

    private static byte[] withRow(UnaryOperator<Scan> change) {
        Kept read = file().read(CodecOf.product(Kept.class));
        Table<Header, Scan> b = read.b().orElseThrow();
        return written(new Kept(
                read.primary(),
                read.a(),
                Optional.of(new Table<>(
                        b.header(),
                        List.of(b.rows().get(0), change.apply(b.rows().get(0))))),
                read.others()));
    }

    @FitsTable(name = "B")
    record Remarked(@Column(comment = "declared") double flux, TableRow others) {}

    @FitsProduct(keepLayout = true)
    record WithRemarks(Header primary, Table<Header, Remarked> b, List<RawHdu> others) {}

    @Test
    void aColumnThatHadNoCommentGetsNone() {
        WithRemarks read = file().read(CodecOf.product(WithRemarks.class));
        byte[] copy = Raw.written(out -> out.add(CodecOf.product(WithRemarks.class), read));
        assertThat(new String(copy, StandardCharsets.US_ASCII))
                .contains("as spelt here")
                .doesNotContain("declared");
    }

    @Test
    void aCopyHasTheHdusAndTheColumnsOfItsFile() {
        byte[] copy = written(file().read(CodecOf.product(Kept.class)));
        assertThat(identities(copy)).containsExactly("A1", "X2", "B3", "A4");
        assertThat(values(copy, 3, "TTYPE")).containsExactly("Name", "EXTRA", "FLUX");
        assertThat(values(copy, 3, "TFORM")).containsExactly("4A", "B", "E");
        assertThat(Raw.value(copy, 3, "TUNIT3")).isEqualTo("Jy");
        assertThat(Raw.value(copy, 3, "BACKEND")).isEqualTo("VEGAS");
        assertThat(Raw.cards(copy, 3)).anyMatch(card -> card.endsWith("/ as spelt here"));
        assertThat(Raw.data(copy, 3, 9)).isEqualTo(Raw.bytes(Raw.hex("ab  ") + "07 3fc00000"));
    }

    @Test
    void withoutTheAttributeTheDeclarationDecides() {
        Declared read = file().read(CodecOf.product(Declared.class));
        byte[] copy = Raw.written(out -> out.add(CodecOf.product(Declared.class), read));
        assertThat(identities(copy)).containsExactly("A1", "X2", "A4", "B3");
        assertThat(values(copy, 4, "TTYPE")).containsExactly("FLUX", "EXTRA", "NAME", "BEAM", "BACKEND");
    }

    @Test
    void aValueThatTheOldFormCannotHoldGetsTheDeclaredOne() {
        byte[] copy = withRow(row -> new Scan(0.1, row.name(), null, row.backend(), row.others()));
        assertThat(values(copy, 3, "TFORM")).containsExactly("4A", "B", "1D");
        copy = withRow(row -> new Scan(row.flux(), "longer", null, row.backend(), row.others()));
        assertThat(values(copy, 3, "TFORM")).containsExactly("6A", "B", "E");
    }

    @Test
    void aColumnThatTheFileLackedIsWrittenOnceItHasAValue() {
        byte[] copy = withRow(row -> new Scan(row.flux(), row.name(), 3, "DCR", row.others()));
        assertThat(values(copy, 3, "TTYPE")).containsExactly("Name", "EXTRA", "FLUX", "BEAM", "BACKEND");
        assertThat(Raw.data(copy, 3, 36))
                .endsWith(Raw.bytes(Raw.hex("ab  ") + "07 3fc00000 00000003" + Raw.hex("DCR  ")));
    }

    @Test
    void aListKeepsTheOrderThatTheProgramGaveIt() {
        Kept read = file().read(CodecOf.product(Kept.class));
        List<Table<Header, Scan>> reversed = List.of(read.a().get(1), read.a().get(0));
        assertThat(identities(written(new Kept(read.primary(), reversed, read.b(), read.others()))))
                .startsWith("A4", "X2", "B3");
    }

    @FitsTable
    record Wide(int c1, int c2, int c3, int c4, int c5, int c6, int c7, int c8) {}

    @FitsProduct
    record Two(
            @Part(name = "P") List<Wide> p,
            @Part(name = "Q") List<Wide> q) {}

    @Test
    void aMismatchListsAFewCausesOnLinesOfTheirOwn() {
        assertThatThrownBy(() -> file().first(CodecOf.table(Wide.class)))
                .satisfies(e -> assertThat(e.getMessage().lines())
                        .hasSize(7)
                        .anyMatch(line -> line.startsWith("  there is no column C5"))
                        .endsWith("  and 3 more."));
        assertThatThrownBy(() -> file().read(CodecOf.product(Two.class)))
                .satisfies(e -> assertThat(e.getMessage().lines())
                        .hasSize(4)
                        .startsWith(
                                "t.fits: it lacks 2 HDUs:",
                                "  there is no table named P for Two.p.",
                                "  there is no table named Q for Two.q."));
    }

    @FitsImage
    record Frame(
            @Pixels float[] pixels,
            @Keyword(unit = "s", comment = "exposure") double exptime,
            Header others) {}

    @FitsProduct(keepLayout = true)
    record OfFrame(Frame frame) {}

    @FitsTable(format = TableFormat.ASCII)
    record Printed(double v) {}

    @FitsProduct(keepLayout = true)
    record OfPrinted(Table<Header, Printed> table) {}

    @FitsProduct(keepLayout = true)
    record OfScaled(Table<Header, Cell.OfDouble> table) {}

    @Test
    void anImageKeepsItsStorageWhileItsPixelsFitAndAKeywordItsComment() {
        Raw raw = Raw.image(16, List.of(2), "0003 8000", "BSCALE=0.5", "BLANK=-32768", "EXPTIME= 2.0 / in minutes");
        byte[] copy = Outcome.copy(raw.toBytes(), OfFrame.class);
        assertThat(Raw.data(copy, 0, 4)).isEqualTo(Raw.bytes("0003 8000"));
        assertThat(Raw.cards(copy, 0)).anyMatch(card -> card.endsWith("in minutes"));

        OfFrame finer = raw.read(CodecOf.product(OfFrame.class));
        finer.frame().pixels()[0] = 1.25f;
        assertThat(Raw.value(
                        Outcome.write(out -> out.add(CodecOf.product(OfFrame.class), finer))
                                .value(),
                        0,
                        "BITPIX"))
                .isEqualTo("-32");
    }

    @Test
    void scaledAndPrintedColumnsKeepTheirForms() {
        assertThat(Raw.data(Outcome.copy(Raw.cell("I", "0003", "TSCAL1=0.1").toBytes(), OfScaled.class), 1, 2))
                .isEqualTo(Raw.bytes("0003"));
        assertThat(Raw.value(Outcome.copy(Raw.field("F6.2", "  1.25").toBytes(), OfPrinted.class), 1, "TFORM1"))
                .isEqualTo("F6.2");
    }

    private static <T> byte[] written(Class<T> product, T value) {
        return Raw.written(out -> out.add(CodecOf.product(product), value));
    }

    @FitsTable(format = TableFormat.ASCII)
    record Count(@Nullable Integer v) {}

    @FitsProduct(keepLayout = true)
    record OfCount(Table<Header, Count> table) {}

    @Test
    void anUndefinedNumberDoesNotBecomeABlankFieldWhichMeansZero() {
        Header cards = Raw.field("I3", "  1")
                .read(CodecOf.product(OfCount.class))
                .table()
                .header();

        for (byte[] copy : List.of(
                written(OfCount.class, new OfCount(new Table<>(cards, List.of(new Count(null))))),
                written(OfPrinted.class, new OfPrinted(new Table<>(cards, List.of(new Printed(Double.NaN))))))) {
            assertThat(Raw.text(Raw.data(copy, 1, 40), 0, 40).strip()).isEqualTo(Raw.value(copy, 1, "TNULL1"));
        }
    }

    @FitsTable
    record Offset(@Column(form = "I", zero = 32768) int v) {}

    @FitsProduct(keepLayout = true)
    record OfOffset(Table<Header, Offset> table) {}

    @Test
    void aDeclaredZeroDoesNotLetAValueBeRoundedToTheOldScale() {
        Header cards = Raw.cell("I", "0005", "TSCAL1=0.4")
                .read(CodecOf.product(OfOffset.class))
                .table()
                .header();

        byte[] copy = written(OfOffset.class, new OfOffset(new Table<>(cards, List.of(new Offset(3)))));
        assertThat(Raw.data(copy, 1, 2)).isEqualTo(Raw.bytes("8003"));
    }

    @FitsImage
    record Raised(@Pixels(bitpix = 16, zero = 32768) double[] pixels, Header others) {}

    @FitsProduct(keepLayout = true)
    record OfRaised(Raised image) {}

    @Test
    void aDeclaredZeroDoesNotLetAPixelBeRoundedToTheOldScale() {
        Header cards = Raw.image(16, List.of(1), "0005", "BSCALE=0.4")
                .read(CodecOf.product(OfRaised.class))
                .image()
                .others();

        byte[] copy = written(OfRaised.class, new OfRaised(new Raised(new double[] {3}, cards)));
        assertThat(Raw.data(copy, 0, 2)).isEqualTo(Raw.bytes("8003"));
    }

    @FitsTable
    record Boxed(@Column(nullValue = 1, dims = 2) Optional<@Nullable Short[]> v) {}

    @FitsProduct(keepLayout = true)
    record OfBoxed(Table<Header, Boxed> table) {}

    @Test
    void aBoxKeepsAValueThatItsDeclarationTakesForTheMarker() {
        byte[] copy = Outcome.copy(Raw.cell("2I", "0001 0001").toBytes(), OfBoxed.class);
        assertThat(Raw.data(copy, 1, 4)).isEqualTo(Raw.bytes("0001 0001"));
        assertThat(Raw.cards(copy, 1)).noneMatch(card -> card.startsWith("TNULL1"));
    }
}
