package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.FitsValue;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.value.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataDictionaryTest {
    @TempDir
    Path folder;

    @FitsTable(name = "EVENTS", version = 2, sortedBy = "TIME")
    record Row(
            @Column(unit = "s", comment = "a | b <i>") double time,

            @Column(name = "PI", aliases = "PHA", index = 1, min = 0, max = 4095, display = "I4")
            Integer channel,

            @Column(dims = {2, 3}) @Unsigned short[][] rawIsland,
            Records.Grade grade,
            float[] wave) {}

    @FitsProduct
    record File(Records.Observation primary, Table<Header, Row> events, List<Records.Sky> maps, List<RawHdu> rest) {}

    @Test
    void aBriefPageStillHoldsItsCodec() throws IOException {
        Path page = Files.writeString(folder.resolve("brief.md"), """
                # File

                A file.

                | HDU | Version | Occurs | Content |
                |---|---|---|---|
                | (no name) |  | once | Observation |
                | EVENTS | 2 | once | rows of Row, with any keywords |
                | MAP |  | any number of times | Sky |
                | (any other) |  | any number of times | carried unchanged |

                ## Observation

                A header.

                | Keyword | Type | Unit | Required | Description |
                |---|---|---|---|---|
                | TELESCOP | string |  | yes | mission |
                | DATE-OBS | date and time |  | yes |  |
                | EXPOSURE | float64 | s | yes |  |
                | OBJECT | string |  | no |  |
                | (any other) |  |  | no |  |

                ## Row

                A binary table named EVENTS, version 2, sorted by TIME.

                | Column | Form | Type | Axes | Unit | Zero | Null | Min | Max | Values | Display | Also read as | Description |
                |---|---|---|---|---|---|---|---|---|---|---|---|---|
                | PI | 1J | int32, optional |  |  |  | -2147483648 | 0 | 4095 |  | I4 | PHA |  |
                | TIME | 1D | float64 |  | s |  |  |  |  |  |  |  | a \\| b \\<i\\> |
                | RAW_ISLAND | 6I | uint16 | (3,2) |  | 32768 |  |  |  |  |  |  |  |
                | GRADE | nA | string |  |  |  |  |  |  | GOOD, BAD, UNCERTAIN |  |  |  |
                | WAVE | 1PE | float32 | variable |  |  |  |  |  |  |  |  |  |

                ## Sky

                An image named MAP.

                | Keyword | Required |
                |---|---|
                | (those of Wcs) | yes |

                | Data | Form | Type | Axes | Scale | Null |
                |---|---|---|---|---|---|
                | (pixels) | BITPIX 16 | float32 | (n,n) | 0.25 | -32768 |
                """);
        CodecAssert<File> codec =
                assertThatCodec(DataDictionaryTest_FileCodec.INSTANCE).hasDataDictionary(page);
        Files.writeString(page, Files.readString(page).replace("| 1D |", "| 1E |"));
        assertThatThrownBy(() -> codec.hasDataDictionary(page)).isInstanceOf(AssertionError.class);
    }

    /**
     * One {@code photon}, as the <b>camera</b>
     * saw it.
     *
     * @param time when it arrived, in {@link Double seconds} &lt; 1e9
     * @param resolution the grating
     * @param at where it fell
     */
    @FitsTable(name = "EVENTS")
    record Photon(
            @Column(unit = "s", dataRange = true) double time,
            @Convert(RightDeclarationsTest.Label.class) UserTypes.Resolution resolution,

            @Column(comment = "shutter") @Convert(RightDeclarationsTest.Seconds.class)
            Duration open,

            Place at) {}

    /**
     * A pixel.
     *
     * @param x its column
     */
    record Place(short x) {}

    /** Who observed. */
    @FitsHeader
    record Credit(String observer) {}

    /**
     * What the pipeline delivers.
     *
     * @param rejected The photons that screening took out.
     */
    @FitsProduct
    record Delivery(Credit credit, @Part(name = "REJECTED") Optional<List<Photon>> rejected) {}

    @Test
    void describesEachPartUnderItsOwnNameWithItsJavadoc() {
        assertThat(DataDictionary.of(DataDictionaryTest_DeliveryCodec.INSTANCE))
                .startsWith("""
                # Delivery

                What the pipeline delivers.

                | HDU | Position | Occurs | Content | Description |
                |---|---|---|---|---|
                | (credit) | primary | once | Credit |  |
                | REJECTED | extension | at most once | rows of Photon | The photons that screening took out. |

                ## (credit)

                Who observed.

                A header. It is the primary HDU.

                | Keyword | Type | Required |
                |---|---|---|
                | OBSERVER | string | yes |

                ## REJECTED

                The photons that screening took out.

                One photon, as the camera saw it.

                A binary table named REJECTED. It is optional.

                | Column | Form | Type | Unit | Range | Values | Converter | Description |
                |---|---|---|---|---|---|---|---|
                | TIME | 1D | float64 | s | TDMINn, TDMAXn |  |  | when it arrived, in seconds \\< 1e9 |
                | RESOLUTION | nA | string |  |  | 'Low-Res' = LOW, 'Mid-Res' = MEDIUM, 'High-Res' = HIGH |  | the grating |
                | OPEN | 1D | float64 |  |  |  | Duration by Seconds: PT26H2M3.5S is stored as 93723.5 | shutter |
                | X | 1I | int16 |  |  |  |  | where it fell; its column |

                ## Legend
                """)
                .contains("| Range | The keywords")
                .doesNotContain("| Scale |");
    }

    @Test
    void showsWhatAConverterDoes() {
        assertThat(DataDictionary.of(PlantedBugsTest_DropsHoursCodec.INSTANCE))
                .contains("PT26H2M3.5S has the physical value 123.5");
        assertThat(DataDictionary.of(PlantedBugsTest_SwapsPartsCodec.INSTANCE))
                .contains("(ra 1.5, dec 2.5) is stored as {1.5, 2.5}");
    }

    @Test
    void aRemovedDataRangeOrAChangedConverterFailsThePage() throws IOException {
        Path ranged = pageOf(PlantedLayoutsTest_EventCodec.INSTANCE, "NoRange");
        assertThatThrownBy(() -> assertThatCodec(PlantedLayoutsTest_NoRangeCodec.INSTANCE)
                        .hasDataDictionary(ranged))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("TDMINn, TDMAXn");
        Path converted = pageOf(PlantedBugsTest_DropsTheSignCodec.INSTANCE, "OneWayUnit");
        assertThatThrownBy(() -> assertThatCodec(PlantedBugsTest_OneWayUnitCodec.INSTANCE)
                        .hasDataDictionary(converted))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("by Magnitude", "by RadiansOut");
    }

    /** Writes a codec's page under the title of the record that takes its place. */
    private Path pageOf(Codec<?> codec, String title) throws IOException {
        return Files.writeString(
                folder.resolve(title + ".md"), DataDictionary.of(codec).replaceFirst("# .*", "# " + title));
    }

    @Test
    void describesBuiltInTypesSeveralColumnsAndClasses() {
        assertThat(DataDictionary.of(RightDeclarationsTest_BuiltInCodec.INSTANCE))
                .contains(
                        "0 = GOOD, 300 = BAD",
                        "'Low' = LOW, 'High-Res' = HIGH",
                        "| Duration: PT26H2M3.5S is stored as 93723.5 |");
        assertThat(DataDictionary.of(RightDeclarationsTest_SeveralCodec.INSTANCE))
                .contains("RA, DEC hold one Sky, converted by TwoColumns: (ra 1.5, dec 2.5) is stored as (ra 0.0261");
        assertThat(DataDictionary.of(RightDeclarationsTest_BeanCodec.INSTANCE))
                .contains("| The magnitude in each band. |");
    }

    @Test
    void endsOnAGroupThatHoldsItself() {
        assertThat(DataDictionary.of(Records_TreeCodec.INSTANCE))
                .contains("## Tree / POINTING / EVENTS", "Its members are those of Tree, above.");
    }

    @Test
    void describesAsciiFormsListsAndParameters() {
        assertThat(DataDictionary.of(Records_TextCodec.INSTANCE))
                .contains("An ASCII table", "| SMALL | I3 | int32, optional |  | '99' |", "| GRADE | Aw |");
        assertThat(DataDictionary.of(Records_NotesCodec.INSTANCE))
                .contains("| COEFn | float64 | no |", "| HISTORY | string | no |");
        assertThat(DataDictionary.of(Records_VisibilityCodec.INSTANCE))
                .contains("| DATE |  | float64 |  | 2450000.5 |", "| (pixels) | BITPIX -32 | float32 | any |");
    }

    @Test
    void aChangedOrMissingPageFailsAndCanBeWrittenAnew() throws IOException {
        Path page = folder.resolve("docs/events.md");
        CodecAssert<Row> codec = assertThatCodec(DataDictionaryTest_RowCodec.INSTANCE);
        assertThatThrownBy(() -> codec.hasDataDictionary(page))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("-Dfitsmapper.update=true");
        assertThat(page).doesNotExist();

        System.setProperty("fitsmapper.update", "true");
        try {
            codec.hasDataDictionary(page);
        } finally {
            System.clearProperty("fitsmapper.update");
        }
        Files.writeString(page, Files.readString(page).replace("\n", "\r\n"));
        codec.hasDataDictionary(page);

        Files.writeString(page, Files.readString(page).replace("| 1D |", "| 1E |"));
        assertThatThrownBy(() -> codec.hasDataDictionary(page))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("| TIME | 1D |", "| TIME | 1E |");
    }

    @FitsTable
    record Visit(List<String> filters, List<Integer> counts, OffsetDateTime start) {}

    @Test
    void onlyACellWhoseLengthMayDifferByRowIsVariable() {
        assertThat(DataDictionary.of(DataDictionaryTest_VisitCodec.INSTANCE))
                .contains("| FILTERS | nA | string | (n) |", "| COUNTS | 1PJ | int32 | variable |");
    }

    @Test
    void anInstantIsNotShownAsIfItWereTheStoredText() {
        assertThat(DataDictionary.of(DataDictionaryTest_VisitCodec.INSTANCE))
                .contains("is stored as the instant 2001-02-03T16:05:06.789Z");
    }

    enum Grade {
        @FitsValue(code = 0)
        GOOD,
        @FitsValue(code = 5)
        BAD
    }

    @FitsTable
    record Packed(
            @Column(form = "J", scale = 0.001) Duration span,
            @Column(form = "B", zero = -10) Grade grade) {}

    @Test
    void aValueThatIsScaledIsNotCalledTheStoredOne() {
        assertThat(DataDictionary.of(DataDictionaryTest_PackedCodec.INSTANCE))
                .contains("PT26H2M3.5S has the physical value 93723.5", "physical values: 0 = GOOD, 5 = BAD");
    }

    @FitsHeader(level = 2)
    record Lower(int ccd) {}

    @FitsTable
    record Tick(int n) {}

    @FitsProduct
    record Levelled(Table<Lower, Tick> ticks) {}

    @Test
    void theLevelThatTheHeaderOfATableDeclaresIsShown() {
        assertThat(DataDictionary.of(DataDictionaryTest_LevelledCodec.INSTANCE)).contains("A binary table, level 2.");
    }
}
