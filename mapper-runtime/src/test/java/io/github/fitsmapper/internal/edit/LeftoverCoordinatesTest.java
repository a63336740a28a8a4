package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Old frames, units, inherited cards and cards of columns that meet new coordinates which come as plain cards. */
class LeftoverCoordinatesTest {
    private static final String SKY =
            "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CRPIX1=1. CRPIX2=1. CRVAL1=1. CRVAL2=1. CDELT1=1. CDELT2=1. ";
    private static final String EVENTS =
            "TCTYP1='RA---TAN' TCTYP2='DEC--TAN' TCRPX1=1. TCRPX2=1. TCRVL1=1. TCRVL2=1. TCDLT1=1. TCDLT2=1. ";
    private static final String CELLS = "1CTYP3='FREQ' 1CRPX3=1. 1CRVL3=1. 1CDLT3=1. ";
    private static final String FREQUENCY = "CTYPE1='FREQ' CRPIX1=1. CRVAL1=1. CDELT1=1. ";
    private static final Wcs BUILT = Wcs.builder()
            .axis("RA---TAN", 1, 10, -0.1)
            .axis("DEC--TAN", 1, 20, 0.1)
            .build();

    @FitsTable
    record Event(int x, int y, int[] spectrum) {}

    @FitsProduct
    record Events(Table<Header, Event> events) {}

    @FitsHeader
    record Solved(Wcs wcs) {}

    @FitsImage
    record Plane(@Pixels int[][] pixels, Header header) {}

    @FitsProduct
    record Heir(Header primary, Plane plane) {}

    @TempDir
    Path folder;

    /** Returns made cards that have 2 for each real 1. */
    private static Header anew(String cards) {
        return Header.parse(Stream.of(Raw.split(cards.replace("=1.", "=2.")))
                .map(card -> String.format("%-8s= %s", (Object[]) card.split("=", -1)))
                .collect(Collectors.joining("\n")));
    }

    private List<Outcome<byte[]>> inImage(String old, Header cards) {
        Raw raw = Raw.ones(List.of(2, 2), old);
        ImageData image = raw.read(ImageData.CODEC);
        return List.of(
                Outcome.edit(folder, raw, edit -> edit.update(0, cards)),
                Outcome.write(out ->
                        out.add(ImageData.CODEC, image.withHeader(image.header().with(cards)))));
    }

    private List<Outcome<byte[]>> inTable(String old, Header cards) {
        String columns = "TTYPE1='X' TFORM1='J' TTYPE2='Y' TFORM2='J' TTYPE3='SPECTRUM' TFORM3='2J' ";
        Raw raw = Raw.primary().table(1, "00000001".repeat(4), "", 3, Raw.split("EXTNAME='EVENTS' " + columns + old));
        return List.of(
                Outcome.edit(folder, raw, edit -> edit.update(1, cards)),
                Outcome.copied(
                        raw,
                        Events.class,
                        read -> new Events(new Table<>(
                                read.events().header().with(cards),
                                read.events().rows()))));
    }

    private static void named(String keywords, List<Outcome<byte[]>> outcomes) {
        outcomes.forEach(outcome -> outcome.warned("altered by the old " + keywords + "."));
    }

    private static void framed(String keywords, List<Outcome<byte[]>> outcomes) {
        outcomes.forEach(outcome -> outcome.warned("another frame, because of the old " + keywords + "."));
    }

    private static Raw heir(String inherited) {
        return Raw.primary(Raw.split(inherited)).imageExtension(8, List.of(2, 2), "01010101", "INHERIT=T");
    }

    @Test
    void anOldTermOfCellsIsNamed() {
        named("11PC3", inTable(CELLS + "11PC3=5.", anew(CELLS)));
    }

    @Test
    void anOldAngleOrMatrixOfAnEventListIsNamed() {
        named("TCROT2", inTable(EVENTS + "TCROT2=30.", anew(EVENTS)));
        named("TP1_2", inTable(EVENTS + "TP1_2=.5", anew(EVENTS)));
    }

    @Test
    void cardsOfOtherColumnsAndOnesThatAlterNothingPassQuietly() {
        inTable(EVENTS + CELLS + "11PC3=5. TCROT2=0.", anew(EVENTS)).forEach(Outcome::quietly);
        inTable(EVENTS + CELLS + "TCROT2=30. RADESYS='FK4'", anew(CELLS)).forEach(Outcome::quietly);
        inTable(EVENTS + "TCROT2=30.", anew("TCRVL1=1. TCRPX1=1.")).forEach(Outcome::quietly);
    }

    @Test
    void anOldFrameIsNamed() {
        framed("RADESYS and EQUINOX", inImage(SKY + "RADESYS='FK4' EQUINOX=1950.", BUILT.header()));
        framed("EQUINOX", inImage(SKY + "RADESYS='FK4' EQUINOX=1950.", anew(SKY + "RADESYS='FK5'")));
        framed("EPOCH", inImage("EPOCH=1950.", BUILT.header()));
    }

    @Test
    void anOldFrameOfAnEventListIsNamed() {
        framed("RADESYS", inTable(EVENTS + "RADESYS='FK4'", anew(EVENTS)));
        framed("RADE1", inTable(EVENTS + "RADE1='FK4'", anew(EVENTS + "RADESYS='FK5'")));
    }

    @Test
    void anOldFrameThatIsTheSameOrDoesNotApplyPassesQuietly() {
        inImage(SKY + "RADESYS='ICRS' EQUINOX=2000.", BUILT.header()).forEach(Outcome::quietly);
        inImage(SKY + "EQUINOX=2000.", anew(SKY + "RADESYS='FK5'")).forEach(Outcome::quietly);
        inImage(SKY + "RADESYS='FK4'", anew(SKY.replace("RA--", "GLON").replace("DEC-", "GLAT")))
                .forEach(Outcome::quietly);
    }

    @Test
    void anEquinoxBesideIcrsIsNoOtherFrameForAComponent() {
        Outcome.edit(
                        folder,
                        Raw.ones(List.of(2, 2), "RADESYS='ICRS' EQUINOX=2000."),
                        edit -> edit.update(0, CodecOf.header(Solved.class), new Solved(BUILT)))
                .quietly();
    }

    @Test
    void anOldFrameBesideAComponentIsToldOfOnce() {
        assertThat(Outcome.edit(
                                folder,
                                Raw.ones(List.of(2, 2), "RADESYS='FK4'"),
                                edit -> edit.update(0, CodecOf.header(Solved.class), new Solved(BUILT)))
                        .warnings())
                .hasSize(1);
    }

    @Test
    void anOldUnitThatDisplacesTheDefaultIsNamed() {
        Header inHertz = Raw.ones(List.of(2, 2), FREQUENCY.replace("CRVAL1=1.", "CRVAL1=1.4E9"))
                .read(ImageData.CODEC)
                .header();
        named("CUNIT1", inImage(FREQUENCY + "CUNIT1='GHz'", inHertz));
        inImage(FREQUENCY + "CUNIT1='Hz'", inHertz).forEach(Outcome::quietly);
    }

    @Test
    void anOldTermThatStandsInTwoSpellingsIsNamed() {
        named("PC1_2, PC001002", inImage(SKY + "PC1_2=.5 PC001002=.5", BUILT.header()));
    }

    @Test
    void anInheritedAngleIsNamedInAnEdit() {
        Outcome.edit(folder, heir(SKY + "CROTA2=30."), edit -> edit.update(1, BUILT.header()))
                .warned("CROTA2");
    }

    @Test
    void anInheritedFrameIsNamedInAnEdit() {
        Outcome.edit(folder, heir("RADESYS='FK4'"), edit -> edit.update(1, BUILT.header()))
                .warned("RADESYS");
    }

    @Test
    void anInheritedFrameIsNamedInACopy() {
        for (String primary : List.of("RADESYS='FK4'", SKY + "RADESYS='FK4'")) {
            Outcome.copied(heir(primary), Heir.class).quietly();
            Outcome.copied(
                            heir(primary),
                            Heir.class,
                            read -> new Heir(
                                    read.primary(),
                                    new Plane(
                                            read.plane().pixels(),
                                            read.plane().header().with(BUILT.header()))))
                    .warned("another frame, because of the old RADESYS.");
        }
    }

    @Test
    void aFrameThatHeldForTheNewCardsTooPassesQuietly() {
        Raw siblings = heir("RADESYS='FK4'").imageExtension(8, List.of(2, 2), "01010101", Raw.split(SKY + "INHERIT=T"));
        Header second =
                Outcome.read(siblings.toBytes(), file -> file.hdu(2).header()).value();
        Outcome.edit(folder, siblings, edit -> edit.update(1, second)).quietly();
    }

    @Test
    void oldSipTermsThatOtherReadersWouldApplyAreToldOf() {
        inImage(SKY.replace("TAN", "TAN-SIP") + "A_ORDER=2 B_ORDER=2 A_2_0=.01", BUILT.header())
                .forEach(outcome -> outcome.warned("other readers apply the old SIP terms"));
    }

    @Test
    void oldCardsOfAnAlternateDescriptionAreNamed() {
        String alternate = SKY.replace("=", "A=");
        List<Outcome<byte[]>> outcomes =
                inImage(SKY + alternate + "PC1_2A=.5 RADESYSA='FK4' CROTA2=3.", anew(alternate));
        named("PC1_2A", outcomes);
        framed("RADESYSA", outcomes);
    }
}
