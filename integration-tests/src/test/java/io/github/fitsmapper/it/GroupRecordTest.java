package io.github.fitsmapper.it;

import static io.github.fitsmapper.testing.GroupBytes.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.group.Positions;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Member;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.value.Ref;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Group records, written and read. */
class GroupRecordTest {
    @FitsTable(name = "EVENTS")
    record Event(double time) {}

    @FitsHeader(name = "CAL")
    record Cal(int edition, Header others) {}

    @FitsImage
    record Frame(@Pixels int[] pixels, Header others) {}

    @FitsGroup(name = "OBS")
    record Obs(@Keyword String observer, List<Event> events, Ref<Cal> cal, Header others) {}

    @FitsProduct
    record Night(Header primary, Optional<Cal> cal, List<Event> events, List<Obs> observations, List<RawHdu> rest) {}

    @FitsGroup(format = TableFormat.ASCII)
    record Frames(List<Frame> flats, Optional<Frame> bias, List<Frame> darks, Frame science) {}

    @FitsGroup(name = "NODE")
    record Tree(List<Tree> branches) {}

    @FitsGroup(name = "NODE")
    record Ring(Ref<Ring> next) {}

    @FitsTable
    record Weight(
            @Column(unit = "s") double exposure,
            int rank,
            @Column(dims = 2) short[] pair,
            boolean good) {}

    @FitsTable
    record Note(String text, int rank) {}

    @FitsGroup
    record Index(List<Member<Weight, Cal>> weighted, @Part Header plain, Member<Note, List<Event>> noted) {}

    @FitsGroup(name = "WITH")
    record WithPrimary(@Part Header main, Frame frame) {}

    @FitsProduct
    record Shares(Header primary, WithPrimary group) {}

    @FitsProduct
    record Packed(Frame primary, WithPrimary group) {}

    @FitsHeader(name = "CAL")
    record Versioned(int extver) {}

    @FitsGroup
    record Versions(List<Versioned> all) {}

    @FitsTable
    record Pointer(
            HduReference target, @Keyword(name = "CALREF") Optional<HduReference> calibration) {}

    @FitsGroup(name = "NODE")
    record Partial(Cal cal) {}

    @FitsProduct
    record PartialFile(Partial group, List<RawHdu> rest) {}

    @FitsTable(name = "SPI.-OBS.-GTI")
    record SpiGti(double tstart, double tstop) {}

    @FitsGroup(name = "SPI.-BMOD-DSP-IDX")
    record Models(@Part(name = "SPI.-BMOD-DSP") List<Ref<Header>> models) {}

    @FitsGroup(name = "GNRL-OBSG-GRP")
    record Spi(Ref<List<SpiGti>> gti, Models background) {}

    @FitsGroup(name = "SPI.-IRF.-RSP-IDX")
    record Responses(List<Ref<Frame>> images) {}

    private static final Cal CAL = new Cal(7, Header.of(Card.of("SITE", "lab")));

    @TempDir
    Path folder;

    private static Obs obs(double time, Ref<Cal> cal) {
        return new Obs("robot", List.of(new Event(time)), cal, Header.EMPTY);
    }

    private static Frame frame(int pixel) {
        return new Frame(new int[] {pixel}, Header.EMPTY);
    }

    private static Night night(Optional<Cal> cal) {
        return new Night(
                Header.EMPTY, cal, List.of(new Event(0)), List.of(obs(1, Ref.of(CAL)), obs(2, Ref.of(CAL))), List.of());
    }

    /** Returns name and version of each extension, once the groups are known to be sound. */
    private static List<String> layout(Path path) {
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.verifyGroups()).isEmpty();
            return file.hdus().stream()
                    .skip(1)
                    .map(hdu -> hdu.name() + hdu.version())
                    .toList();
        }
    }

    private <T> T roundTrip(SingleCodec<T> codec, T value, WriteOptions options) {
        Path path = folder.resolve("a.fits");
        Fits.write(path, codec, value, options);
        layout(path);
        T read = Fits.read(path, codec, ReadOptions.DEFAULT.withStrict(true));
        Fits.write(folder.resolve("copy.fits"), codec, read, options);
        assertThat(folder.resolve("copy.fits")).hasSameBinaryContentAs(path);
        return read;
    }

    private <T> T roundTrip(SingleCodec<T> codec, T value) {
        return roundTrip(codec, value, WriteOptions.DEFAULT);
    }

    @Test
    void aSharedMemberIsStoredOnceAndStaysOutOfTheProductsOwnComponents() {
        Night read = roundTrip(GroupRecordTest_NightCodec.INSTANCE, night(Optional.empty()));
        assertThat(read).isEqualTo(night(Optional.empty()));
        assertThat(read.observations().get(0).cal().get())
                .isSameAs(read.observations().get(1).cal().get());
        Path path = folder.resolve("a.fits");
        assertThat(layout(path)).containsExactly("EVENTS1", "GROUPING1", "EVENTS2", "CAL1", "GROUPING2", "EVENTS3");
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu("CAL").header().getLong("GRPID1")).contains(1L);
            assertThat(file.hdu("CAL").header().getLong("GRPID2")).contains(2L);
        }
        Shared.verify(path);
    }

    @Test
    void aMemberOfMoreGroupsThanAHeaderCanNameLinksToTheFirst999() {
        List<Obs> many =
                IntStream.range(0, 1100).mapToObj(i -> obs(i, Ref.of(CAL))).toList();
        Night night = new Night(Header.EMPTY, Optional.empty(), List.of(), many, List.of());
        assertThat(roundTrip(GroupRecordTest_NightCodec.INSTANCE, night)).isEqualTo(night);
        try (FitsFile file = FitsFile.open(folder.resolve("a.fits"))) {
            assertThat(file.hdu("CAL").header().getLong("GRPID999")).contains(999L);
            assertThat(file.hdu("CAL").groups()).hasSize(1100);
        }
    }

    @Test
    void aCarriedTableOfPositionsIsAWarningBesideMappedGroups() throws IOException {
        Path path = new GroupBytes()
                .header("CAL", "EDITION=1")
                .node(1, rows(3, "CAL", 1, ""))
                .group(2, "MEMBER_POSITION:1J", rows(1, 1))
                .write(folder.resolve("a.fits"));
        try (FitsFile file = FitsFile.open(path)) {
            file.read(GroupRecordTest_PartialFileCodec.INSTANCE);
            assertThat(file.warnings()).singleElement().asString().contains("group 2: it is carried as it is");
        }
    }

    @Test
    void aMemberMayAlsoBeAComponentOfTheProduct() {
        assertThat(roundTrip(GroupRecordTest_NightCodec.INSTANCE, night(Optional.of(CAL))))
                .isEqualTo(night(Optional.of(CAL)));
        assertThat(layout(folder.resolve("a.fits"))).containsOnlyOnce("CAL1").doesNotContain("CAL2");
    }

    @Test
    void thePrimaryMayBeAMemberAndPositionsAllowForCompression() {
        Header primary = Header.of(Card.of("SITE", "lab"));
        Shares read = roundTrip(
                GroupRecordTest_SharesCodec.INSTANCE, new Shares(primary, new WithPrimary(primary, frame(1))));
        assertThat(read.group().main()).isSameAs(read.primary()).isEqualTo(primary);
        assertThat(layout(folder.resolve("a.fits"))).containsExactly("GROUPING1", "FRAME1");

        WriteOptions options =
                WriteOptions.DEFAULT.withCompression(Compression.rice()).withPositions(Positions.FROM_ONE);
        Packed packed = roundTrip(
                GroupRecordTest_PackedCodec.INSTANCE,
                new Packed(frame(4), new WithPrimary(primary, frame(5))),
                options);
        assertThat(packed.primary().pixels()).containsExactly(4);
        assertThat(packed.group().frame().pixels()).containsExactly(5);
    }

    @ParameterizedTest
    @CsvSource({"WHEN_NEEDED,", "FROM_ZERO,2", "FROM_ONE,3"})
    void membersOfOneTypeReadBackIntoTheirOwnComponents(Positions positions, Integer stored) throws Exception {
        Frames frames = new Frames(List.of(), Optional.empty(), List.of(frame(1), frame(2)), frame(3));
        Frames read =
                roundTrip(GroupRecordTest_FramesCodec.INSTANCE, frames, WriteOptions.DEFAULT.withPositions(positions));
        assertThat(read).usingRecursiveComparison().isEqualTo(frames);
        try (nom.tam.fits.Fits other =
                new nom.tam.fits.Fits(folder.resolve("a.fits").toFile())) {
            nom.tam.fits.AsciiTableHDU table = (nom.tam.fits.AsciiTableHDU) other.getHDU(1);
            int column = table.findColumn("MEMBER_POSITION");
            assertThat(
                            column < 0
                                    ? null
                                    : ((Number) java.lang.reflect.Array.get(table.getColumn(column), 0)).intValue())
                    .isEqualTo(stored);
            assertThat(table.getHeader().getStringValue("GRPNAME")).isEqualTo("FRAMES");
        }
        Shared.verify(folder.resolve("a.fits"));
    }

    @Test
    void userColumnsAreNullInTheRowsOfOtherComponents() {
        Index index = new Index(
                List.of(
                        new Member<>(new Weight(1.5, 1, new short[] {1, 2}, true), CAL),
                        new Member<>(new Weight(2.5, 2, new short[] {3, 4}, false), new Cal(8, Header.EMPTY))),
                Header.EMPTY,
                new Member<>(new Note("fine", 3), List.of(new Event(1))));
        assertThat(roundTrip(GroupRecordTest_IndexCodec.INSTANCE, index))
                .usingRecursiveComparison()
                .isEqualTo(index);
        Shared.verify(folder.resolve("a.fits"));
    }

    @Test
    void linksAndVersionsThatAValueBringsAreMadeToAgreeWithItsNewFile() {
        Header brought =
                Header.of(Card.of("EXTVER", 5), Card.of("GRPID1", 9), Card.of("GRPID2", 4), Card.of("GRPID3", 1));
        Path path = folder.resolve("a.fits");
        Frame twin = new Frame(new int[] {2}, brought);
        Fits.write(
                path,
                GroupRecordTest_FramesCodec.INSTANCE,
                new Frames(List.of(new Frame(new int[] {1}, brought), twin), Optional.empty(), List.of(), twin));
        assertThat(layout(path)).containsExactly("GROUPING1", "FLATS5", "FLATS1");
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu(3).header().cards())
                    .map(Card::keyword)
                    .filteredOn(key -> key.startsWith("GRP"))
                    .containsExactly("GRPID1");
        }
        Versions clash = new Versions(List.of(new Versioned(3), new Versioned(3)));
        assertThatThrownBy(() -> Fits.write(path, GroupRecordTest_VersionsCodec.INSTANCE, clash))
                .hasMessageContaining("Versions.all holds the EXTVER 3");
    }

    @Test
    void groupsThatAreAddedOneByOneGetVersionsOfTheirOwn() {
        Path path = folder.resolve("a.fits");
        try (FitsWriter out = FitsWriter.create(path, WriteOptions.DEFAULT.withPositions(Positions.FROM_ZERO))) {
            out.add(GroupRecordTest_EventCodec.INSTANCE, List.of(new Event(0)));
            out.add(GroupRecordTest_ObsCodec.INSTANCE, obs(1, Ref.of(CAL)));
            out.commit();
        }
        try (FitsEditor edit = FitsEditor.open(path)) {
            edit.add(GroupRecordTest_ObsCodec.INSTANCE, obs(2, Ref.of(CAL)));
            edit.commit();
        }
        assertThat(layout(path))
                .containsExactly("EVENTS1", "GROUPING1", "EVENTS2", "CAL1", "GROUPING2", "EVENTS3", "CAL2");
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu("GROUPING", 2).read(GroupRecordTest_ObsCodec.INSTANCE))
                    .isEqualTo(obs(2, Ref.of(CAL)));
        }
    }

    @Test
    void aCatchAllCarriesWhatNoGroupMapsWithoutItsStaleLink() throws IOException {
        Path path = new GroupBytes()
                .node(1, rows(3, "CAL", 1, "", "EXTRA", 1, ""))
                .header("CAL", "EDITION=1", "GRPID1=1", "GRPID2=2")
                .header("EXTRA", "GRPID1=1", "GRPID2=2")
                .group(2, "MEMBER_NAME:8A", rows(1, "CAL", "EXTRA"))
                .write(folder.resolve("a.fits"));
        Path copy = folder.resolve("copy.fits");
        try (FitsFile file = FitsFile.open(path)) {
            Fits.write(
                    copy,
                    GroupRecordTest_PartialFileCodec.INSTANCE,
                    file.read(GroupRecordTest_PartialFileCodec.INSTANCE));
            assertThat(file.warnings()).singleElement().asString().contains("row 1: no component maps it");
        }
        assertThat(layout(copy)).containsExactly("GROUPING1", "CAL1", "EXTRA1", "GROUPING2");
        try (FitsFile file = FitsFile.open(copy)) {
            assertThat(file.hdu("EXTRA").checksum()).isEqualTo(ChecksumStatus.VALID);
        }
    }

    @Test
    void aRefLoadsAfterItsFileOrStreamIsClosedButNotAfterTheFileHasChanged() throws IOException {
        Path path = folder.resolve("a.fits.gz");
        Fits.write(path, GroupRecordTest_ObsCodec.INSTANCE, obs(1, Ref.of(CAL)));
        assertThat(Fits.read(path, GroupRecordTest_ObsCodec.INSTANCE).cal().get())
                .isEqualTo(CAL);
        Obs streamed;
        try (FitsFile file = FitsFile.open(Files.newInputStream(path))) {
            streamed = file.read(GroupRecordTest_ObsCodec.INSTANCE);
        }
        Obs stale = Fits.read(path, GroupRecordTest_ObsCodec.INSTANCE);
        Fits.write(path, GroupRecordTest_ObsCodec.INSTANCE, obs(1, Ref.of(new Cal(8, Header.EMPTY))));
        assertThat(streamed.cal().get()).isEqualTo(CAL);
        assertThatThrownBy(stale.cal()::get).hasMessageContainingAll("group OBS, row 1", "has changed since");
    }

    @Test
    void aRefToAnotherFileIsCopiedWithoutBeingLoadedAndFollowsTheCopy() throws IOException {
        Path path = folder.resolve("a.fits");
        Fits.write(path, GroupRecordTest_ObsCodec.INSTANCE, obs(1, Ref.in("the%20cal.fits", CAL)));
        assertThat(layout(path)).containsExactly("GROUPING1", "EVENTS1");
        Path cal = folder.resolve("the cal.fits");
        try (FitsFile file = FitsFile.open(cal)) {
            assertThat(file.hdu(1).header().getLong("GRPID1")).contains(-1L);
            assertThat(file.hdu(1).header().getString("GRPLC1")).contains("a.fits");
        }
        Path away = Files.move(cal, folder.resolve("away"));
        Obs read = Fits.read(path, GroupRecordTest_ObsCodec.INSTANCE);
        Path copy = Files.createDirectory(folder.resolve("sub")).resolve("copy.fits");
        Fits.write(copy, GroupRecordTest_ObsCodec.INSTANCE, read);
        assertThatThrownBy(read.cal()::get).hasMessageContainingAll("row 1", "no such file");

        Files.move(away, cal);
        Ref<Cal> moved = Fits.read(copy, GroupRecordTest_ObsCodec.INSTANCE).cal();
        assertThat(moved.reference()).contains(HduReference.parse("../the%20cal.fits:IMAGE:CAL:1"));
        assertThat(moved.get()).isEqualTo(CAL);

        Fits.write(cal, GroupRecordTest_ObsCodec.INSTANCE, read);
        assertThat(layout(cal)).containsExactly("GROUPING1", "EVENTS1", "CAL1");
    }

    @Test
    void theFilesOfMembersAreAbandonedWithTheWriterAndNeverReplacedUnderAPointer() {
        Path path = folder.resolve("a.fits");
        try (FitsWriter out = FitsWriter.create(path)) {
            out.add(GroupRecordTest_ObsCodec.INSTANCE, obs(1, Ref.in("cal.fits", CAL)));
            assertThatThrownBy(() -> out.add(GroupRecordTest_ObsCodec.INSTANCE, obs(2, Ref.in("cal.fits", CAL))))
                    .hasMessageContaining("begun already");
        }
        assertThat(folder).isEmptyDirectory();

        Fits.write(path, GroupRecordTest_ObsCodec.INSTANCE, obs(1, Ref.in("cal.fits", CAL)));
        List<Obs> both = List.of(
                Fits.read(path, GroupRecordTest_ObsCodec.INSTANCE),
                obs(2, Ref.in("cal.fits", new Cal(8, Header.EMPTY))));
        Night night = new Night(Header.EMPTY, Optional.empty(), List.of(), both, List.of());
        assertThatThrownBy(() -> Fits.write(path, GroupRecordTest_NightCodec.INSTANCE, night))
                .hasMessageContaining("would be replaced");
    }

    @Test
    void theFileOfAMemberWhoseNameIsNotHonouredIsAWarning() {
        try (FitsWriter out = FitsWriter.create(folder.resolve("a.fits"))) {
            out.add(GroupRecordTest_ObsCodec.INSTANCE, obs(1, Ref.in("cal.fits.fz", CAL)));
            out.commit();
            assertThat(out.warnings()).singleElement().asString().contains("cal.fits.fz", "says that it is compressed");
        }
    }

    @Test
    void aPointerByPositionIsWrittenAsOne() {
        Fits.write(folder.resolve("cal.fits"), GroupRecordTest_CalCodec.INSTANCE, CAL);
        Path path = folder.resolve("a.fits");
        Obs obs = obs(1, Ref.to(HduReference.parse("cal.fits")));
        Fits.write(path, GroupRecordTest_ObsCodec.INSTANCE, obs);
        Obs read = Fits.read(path, GroupRecordTest_ObsCodec.INSTANCE);
        assertThat(read).isEqualTo(obs);
        assertThat(read.cal().get()).isEqualTo(CAL);
    }

    @Test
    void aCycleIsAnErrorUnlessARefBreaksIt() throws IOException {
        GroupBytes ring = new GroupBytes().node(1, rows(3, "GROUPING", 2, "")).node(2, rows(3, "GROUPING", 1, ""));
        Path path = ring.write(folder.resolve("a.fits"));
        assertThatThrownBy(() -> Fits.read(path, GroupRecordTest_TreeCodec.INSTANCE))
                .hasMessageContainingAll("HDU 2 (GROUPING), group NODE, row 0", "cycle");
        Ring first = Fits.read(path, GroupRecordTest_RingCodec.INSTANCE);
        assertThat(first.next().get().next().get()).isSameAs(first);
        try (FitsFile file = FitsFile.open(new ByteArrayInputStream(ring.bytes()))) {
            Ring streamed = file.read(GroupRecordTest_RingCodec.INSTANCE);
            assertThat(streamed.next().get().next().get()).isSameAs(streamed);
        }
        assertThatThrownBy(() -> Fits.write(folder.resolve("b.fits"), GroupRecordTest_RingCodec.INSTANCE, first))
                .hasMessageContaining("a cycle cannot be written");
    }

    @Test
    void sharingAtEveryLevelCostsOneTableALevel() {
        Tree tree = new Tree(List.of());
        for (int level = 0; level < 50; level++) {
            tree = new Tree(List.of(tree, tree));
        }
        roundTrip(GroupRecordTest_TreeCodec.INSTANCE, tree);
        Path path = folder.resolve("a.fits");
        assertThat(layout(path)).hasSize(51);
        assertThatThrownBy(() ->
                        Fits.read(path, GroupRecordTest_TreeCodec.INSTANCE, ReadOptions.DEFAULT.withMaxGroupDepth(50)))
                .hasMessageContaining("withMaxGroupDepth");
    }

    @Test
    void aMissingMemberIsNamedAndOneThatCannotBeReachedIsNotDropped() throws IOException {
        Path path =
                new GroupBytes().node(1, rows(3, "GROUPING", 1, "absent.fits")).write(folder.resolve("a.fits"));
        assertThatThrownBy(() -> Fits.read(path, GroupRecordTest_PartialCodec.INSTANCE))
                .hasMessageContaining("group NODE: it lists no HDU named CAL for Partial.cal");
        assertThatThrownBy(() -> Fits.read(path, GroupRecordTest_TreeCodec.INSTANCE))
                .hasMessageContainingAll("row 0", "absent.fits");
    }

    @Test
    void aReferenceIsAKeywordOrAColumn() {
        Path path = folder.resolve("a.fits");
        Fits.write(folder.resolve("cal.fits"), GroupRecordTest_CalCodec.INSTANCE, CAL);
        Pointer pointer = new Pointer(HduReference.at("", 0), Optional.of(HduReference.parse("cal.fits:IMAGE:CAL")));
        Fits.write(path, GroupRecordTest_PointerCodec.INSTANCE, List.of(pointer));
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu(1).header().getString("CALREF")).contains("cal.fits:IMAGE:CAL:1");
            assertThat(file.rows(GroupRecordTest_PointerCodec.INSTANCE)).containsExactly(pointer);
            assertThat(file.hdu(1).resolve(pointer.calibration().orElseThrow()).name())
                    .isEqualTo("CAL");
        }
    }

    @Test
    void readsIntegralGroupsIntoRecordsAndCopiesTheirPointers() {
        Spi spi = Fits.read(Shared.corpus("og_spi.fits.gz"), GroupRecordTest_SpiCodec.INSTANCE);
        Path copy = folder.resolve("copy.fits");
        Fits.write(copy, GroupRecordTest_SpiCodec.INSTANCE, spi);
        Spi copied = Fits.read(copy, GroupRecordTest_SpiCodec.INSTANCE);
        assertThat(copied.gti().get())
                .isNotEmpty()
                .isEqualTo(Fits.read(Shared.corpus("spi/gti.fits.gz"), GroupRecordTest_SpiGtiCodec.INSTANCE));
        assertThat(copied.background().models().get(0).get().getString("TELESCOP"))
                .contains("INTEGRAL");

        Responses absent = Fits.read(Shared.corpus("spi_irf_grp_0021.fits"), GroupRecordTest_ResponsesCodec.INSTANCE);
        assertThat(absent.images()).hasSize(51);
        assertThat(absent.images().get(0).location()).isEqualTo("spi_irf_rsp_0384.fits");
    }
}
