package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.FitsValue;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.dynamic.Codecs;
import io.github.fitsmapper.value.Card;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A constant is stored as its own code, wherever it stands and whatever the form. */
class EnumCodesTest {
    @TempDir
    Path folder;

    enum Flag {
        @FitsValue(code = 0)
        GOOD,
        @FitsValue(code = 1)
        FAIR,
        @FitsValue(code = 125)
        BAD
    }

    @FitsTable
    @SuppressWarnings("FitsNarrow")
    record Scaled(
            @Column(form = "I", scale = 5) Flag one,
            @Column(form = "PI", scale = 5) List<Flag> many) {}

    @FitsTable(format = TableFormat.ASCII)
    @SuppressWarnings("FitsNarrow")
    record Printed(@Column(form = "E8.1") Flag one) {}

    @Test
    void aCodeThatTheFormWouldRoundIsRefused() throws IOException {
        BothCodecs<Scaled> scaled = BothCodecs.of(folder, EnumCodesTest_ScaledCodec.INSTANCE, Scaled.class);
        assertThat(scaled.roundTrip(List.of(new Scaled(Flag.BAD, List.of(Flag.GOOD))))
                        .get("ONE"))
                .containsExactly(125f);
        scaled.refusesToWrite(new Scaled(Flag.FAIR, List.of()), "Scaled.one", "code of a constant");
        scaled.refusesToWrite(new Scaled(Flag.GOOD, List.of(Flag.FAIR)), "Scaled.many", "code of a constant");
        BothCodecs.of(folder, EnumCodesTest_PrintedCodec.INSTANCE, Printed.class)
                .refusesToWrite(new Printed(Flag.BAD), "Printed.one", "code of a constant");
    }

    enum Gain {
        LOW,
        HIGH
    }

    static final class Ordinal implements Converter<Gain, Integer> {
        @Override
        public Integer toFits(Gain gain) {
            return gain == Gain.LOW ? 0 : 1;
        }

        @Override
        public Gain fromFits(Integer stored) {
            return stored == 0 ? Gain.LOW : Gain.HIGH;
        }
    }

    @FitsHeader
    record Gaps(
            @Keyword(name = "GAINn") @Convert(Ordinal.class) List<Optional<Gain>> gains,
            @Keyword(name = "FLAGn") List<Optional<Flag>> flags) {}

    @Test
    void convertersAndCodesReachIntoAListOfOptionals() {
        Path path = folder.resolve("gaps.fits");
        Gaps gaps = new Gaps(
                List.of(Optional.empty(), Optional.of(Gain.HIGH)), List.of(Optional.empty(), Optional.of(Flag.BAD)));
        for (HeaderCodec<Gaps> codec : List.of(EnumCodesTest_GapsCodec.INSTANCE, Codecs.header(Gaps.class))) {
            Fits.write(path, codec, gaps);
            try (FitsFile file = FitsFile.open(path)) {
                assertThat(file.hdu(0).header().card("GAIN2").map(Card::text)).contains("1");
                assertThat(file.hdu(0).header().card("FLAG2").map(Card::text)).contains("125");
                assertThat(file.read(codec)).isEqualTo(gaps);
            }
        }
    }
}
