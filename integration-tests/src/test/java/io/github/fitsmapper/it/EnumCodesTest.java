package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.FitsValue;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.dynamic.Codecs;
import io.github.fitsmapper.value.Card;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

    static final class Factors implements Converter<Gain, Double> {
        @Override
        public Double toFits(Gain gain) {
            return gain == Gain.LOW ? 0.9 : 1.2;
        }

        @Override
        public Gain fromFits(Double stored) {
            return stored < 1.1 ? Gain.LOW : Gain.HIGH;
        }
    }

    record Coarse(
            @Convert(Factors.class) @Column(form = "I", scale = 0.5)
            Optional<Gain> one,

            @Convert(Factors.class) @Column(form = "PI", scale = 0.5)
            List<Gain> many) {}

    @FitsTable(format = TableFormat.ASCII)
    record Whole(
            @Convert(Factors.class) @Column(form = "F4.0") Gain one) {}

    @Test
    void aConverterMayBeRoundedButNotToAnotherConstant() {
        Path path = folder.resolve("gains.fits");
        List<Coarse> low =
                List.of(new Coarse(Optional.of(Gain.LOW), List.of(Gain.LOW)), new Coarse(Optional.empty(), List.of()));
        Fits.write(path, Codecs.table(Coarse.class), low);
        assertThat(Fits.read(path, Codecs.table(Coarse.class))).isEqualTo(low);
        assertThatThrownBy(() -> Fits.write(
                        path, Codecs.table(Coarse.class), List.of(new Coarse(Optional.of(Gain.HIGH), List.of()))))
                .hasMessageContainingAll("HIGH in Coarse.one", "read back as LOW");
        assertThatThrownBy(() -> Fits.write(
                        path, Codecs.table(Coarse.class), List.of(new Coarse(Optional.empty(), List.of(Gain.HIGH)))))
                .hasMessageContainingAll("[HIGH] in Coarse.many", "read back as [LOW]");
        assertThatThrownBy(() -> Fits.write(path, Codecs.table(Whole.class), List.of(new Whole(Gain.HIGH))))
                .hasMessageContainingAll("HIGH in Whole.one", "read back as LOW");
    }

    static final class Ordinals implements Converter<Gain[], int[]> {
        @Override
        public int[] toFits(Gain[] gains) {
            return Arrays.stream(gains).mapToInt(new Ordinal()::toFits).toArray();
        }

        @Override
        public Gain[] fromFits(int[] stored) {
            return Arrays.stream(stored).mapToObj(new Ordinal()::fromFits).toArray(Gain[]::new);
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    record GainMap(
            @Convert(Ordinals.class) @Pixels(bitpix = 16, scale = 5)
            Gain[] gains) {}

    @Test
    void pixelsAreNotRoundedToAnotherConstant() {
        assertThatThrownBy(() -> Fits.write(
                        folder.resolve("map.fits"), Codecs.image(GainMap.class), new GainMap(new Gain[] {Gain.HIGH})))
                .hasMessageContainingAll("GainMap.gains", "read back as [LOW]");
    }

    record Flags(@Column(form = "2I", scale = 25) List<Flag> many) {}

    @Test
    void aCodeInTheCellOfAGroupIsNotRounded() {
        Path path = folder.resolve("group.fits");
        Fits.write(path, Codecs.table(Whole.class), List.of());
        assertThatThrownBy(() -> {
                    try (FitsEditor editor = FitsEditor.open(path)) {
                        int group = editor.addGroup("G", Codecs.table(Flags.class));
                        editor.addMember(group, 1, Codecs.table(Flags.class), new Flags(List.of(Flag.BAD, Flag.FAIR)));
                        editor.commit();
                    }
                })
                .hasMessageContaining("code of a constant");
    }

    static final class Mask implements Converter<Set<Gain>, Integer> {
        @Override
        public Integer toFits(Set<Gain> gains) {
            return (gains.contains(Gain.LOW) ? 1 : 0) + (gains.contains(Gain.HIGH) ? 2 : 0);
        }

        @Override
        public Set<Gain> fromFits(Integer stored) {
            return List.of(Set.<Gain>of(), Set.of(Gain.LOW), Set.of(Gain.HIGH), Set.of(Gain.LOW, Gain.HIGH))
                    .get(stored & 3);
        }
    }

    record Used(
            @Convert(Mask.class) @Column(form = "I", scale = 2)
            Set<Gain> gains) {}

    @Test
    void aSetInTheCellOfAGroupIsTakenAsItIsAtTheCall() {
        Path path = folder.resolve("group.fits");
        Fits.write(path, Codecs.table(Whole.class), List.of());
        Set<Gain> gains = EnumSet.of(Gain.HIGH);
        try (FitsEditor editor = FitsEditor.open(path)) {
            editor.addMember(
                    editor.addGroup("G", Codecs.table(Used.class)), 1, Codecs.table(Used.class), new Used(gains));
            gains.clear();
            editor.commit();
        }
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu(2).rows(Codecs.table(Used.class)).toList())
                    .containsExactly(new Used(Set.of(Gain.HIGH)));
        }
        assertThatThrownBy(() -> {
                    try (FitsEditor editor = FitsEditor.open(path)) {
                        editor.addMember(2, 1, Codecs.table(Used.class), new Used(Set.of(Gain.LOW)));
                        editor.commit();
                    }
                })
                .hasMessageContaining("[LOW] in Used.gains would read back as [HIGH]");
    }
}
