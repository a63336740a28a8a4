package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatRecord;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Member;
import io.github.fitsmapper.value.Table;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KitBesideOtherFeaturesTest {
    @TempDir
    Path folder;

    /** A class whose identity is its key. */
    static final class Source {
        @Column(name = "SRC_ID")
        final int id;

        final double flux;

        Source(int id, double flux) {
            this.id = id;
            this.flux = flux;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Source that && id == that.id;
        }

        @Override
        public int hashCode() {
            return id;
        }
    }

    @FitsTable
    record Detection(Source source) {}

    @Test
    void aNestedClassIsComparedByItsFieldsWhateverItsEqualsSays() {
        assertThatThrownBy(() -> assertThatRecord(new Detection(new Source(1, 2)))
                        .hasSameContentAs(new Detection(new Source(1, 3))))
                .hasMessageContaining("source.flux: expected 3.0, found 2.0");
    }

    /** A class with no annotation, whose identity is its key, and which has caches. */
    static final class Target {
        private final int id;
        private final double flux;
        private int hash;
        private @Nullable String label;

        Target(int id, double flux) {
            this.id = id;
            this.flux = flux;
        }

        double getFlux() {
            return flux;
        }

        String label() {
            if (label == null) {
                label = "T" + id;
            }
            return label;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Target that && id == that.id;
        }

        @Override
        public int hashCode() {
            if (hash == 0) {
                hash = 31 * id;
            }
            return hash;
        }
    }

    record Pointing(Target target) {}

    @Test
    void aPlainClassMustAgreeByEqualsAndByItsFieldsButNotByItsCaches() {
        Target used = new Target(1, 2);
        assertThat(used.label() + " " + used.hashCode()).isEqualTo("T1 31");
        assertThatRecord(new Pointing(used)).hasSameContentAs(new Pointing(new Target(1, 2)));
        assertThatThrownBy(() -> assertThatRecord(new Pointing(used)).hasSameContentAs(new Pointing(new Target(1, 3))))
                .hasMessageContaining("target.flux: expected 3.0, found 2.0");
        assertThatThrownBy(() -> assertThatRecord(new Pointing(used)).hasSameContentAs(new Pointing(new Target(2, 2))))
                .hasMessageContaining("target: expected");
    }

    static final class OnlyTheKey implements Converter<Source, Integer> {
        @Override
        public Integer toFits(Source value) {
            return value.id;
        }

        @Override
        public Source fromFits(Integer stored) {
            return new Source(stored, 0);
        }
    }

    @FitsTable
    record Keyed(@Convert(OnlyTheKey.class) Source source) {}

    @Test
    void aConverterThatDropsAFieldFailsWhateverEqualsSays() {
        assertThatThrownBy(() -> assertThatCodec(KitBesideOtherFeaturesTest_KeyedCodec.INSTANCE)
                        .roundTrips(new Keyed(new Source(1, 2)))
                        .roundTripsSamples())
                .hasMessageContaining("Keyed.source.flux: wrote 2.0, read 0.0, so its converter loses something");
    }

    enum Mode {
        FAST,
        SLOW
    }

    @FitsTable(name = "LOG")
    record Typed(Mode mode) {}

    @FitsTable(name = "LOG")
    record Free(String mode) {}

    @Test
    void theLayoutOfOneHduIsReadAsThatOfAFileIs() {
        Path path = folder.resolve("log.fits");
        Fits.write(path, KitBesideOtherFeaturesTest_FreeCodec.INSTANCE, List.of(new Free("TURBO")));
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(KitBesideOtherFeaturesTest_TypedCodec.INSTANCE))
                .hasMessageContaining("TURBO");
        assertThatThrownBy(() ->
                        assertThatFits(path).hdu("LOG").hasLayoutOf(KitBesideOtherFeaturesTest_TypedCodec.INSTANCE))
                .as("one HDU")
                .hasMessageContaining("TURBO");
    }

    @FitsTable
    record Share(double weight) {}

    @FitsGroup(name = "STACK", format = TableFormat.ASCII)
    record Stack(Member<Share, List<Free>> log) {}

    @Test
    void theColumnsOfAMemberHaveTheFormsOfItsGroupsTable() {
        Path path = folder.resolve("stack.fits");
        Fits.write(
                path,
                KitBesideOtherFeaturesTest_StackCodec.INSTANCE,
                new Stack(new Member<>(new Share(1), List.of(new Free("A")))));
        assertThat(DataDictionary.of(KitBesideOtherFeaturesTest_StackCodec.INSTANCE))
                .contains("| WEIGHT | " + form(path, "WEIGHT") + " |");
    }

    @FitsTable(name = "EVENTS")
    record Arrival(Instant time) {}

    @FitsProduct
    record Arrivals(Table<Header, Arrival> events) {}

    @Test
    void instantsBesideAPlainHeaderMayBeNumbers() {
        Path path = folder.resolve("events.fits");
        Fits.write(
                path,
                KitBesideOtherFeaturesTest_ArrivalsCodec.INSTANCE,
                new Arrivals(new Table<>(
                        Header.of(Card.of("MJDREF", 50814.0)),
                        List.of(new Arrival(Instant.parse("2020-01-01T00:00:00Z"))))));
        assertThatFits(path).hasLayoutOf(KitBesideOtherFeaturesTest_ArrivalsCodec.INSTANCE);
        assertThat(DataDictionary.of(KitBesideOtherFeaturesTest_ArrivalsCodec.INSTANCE))
                .contains("| TIME | 1D, or nA with no reference time |");
        assertThat(form(path, "TIME")).isEqualTo("1D");
    }

    private static String form(Path path, String name) {
        try (FitsFile file = FitsFile.open(path)) {
            return file.hdu(1).schema().column(name).form();
        }
    }

    static final class Bits implements Converter<Mode, Byte> {
        @Override
        public Byte toFits(Mode value) {
            return (byte) (value == Mode.FAST ? 1 : 0x80);
        }

        @Override
        public Mode fromFits(Byte stored) {
            return stored == 1 ? Mode.FAST : Mode.SLOW;
        }
    }

    @FitsTable
    record Flagged(@Unsigned @Convert(Bits.class) Mode mode) {}

    @Test
    void anUnsignedCodeIsShownAsItIsStored() {
        assertThat(DataDictionary.of(KitBesideOtherFeaturesTest_FlaggedCodec.INSTANCE))
                .contains("| 1 = FAST, 128 = SLOW |");
    }

    /**
     * A bin.
     *
     * @param counts in units of 10<sup>3</sup> counts cm<sup>&minus;2</sup>, by N<sub>H</sub>, H<sub>2</sub>O and 2<sup>n + 1</sup>
     */
    @FitsTable
    record Bin(double counts) {}

    @Test
    void anExponentStaysApartFromItsBase() {
        assertThat(DataDictionary.of(KitBesideOtherFeaturesTest_BinCodec.INSTANCE))
                .contains("in units of 10^3 counts cm^-2, by N_H, H\\_(2)O and 2^(n + 1)");
    }
}
