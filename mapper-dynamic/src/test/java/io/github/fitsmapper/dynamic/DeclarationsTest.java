package io.github.fitsmapper.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.codec.GroupCodec;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.Described;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.RecordSchema.Kind;
import io.github.fitsmapper.value.Stokes;
import io.github.fitsmapper.value.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class DeclarationsTest {
    enum Mode {
        FAINT,
        BRIGHT
    }

    @FitsTable(name = "EVENTS", version = 2, sortedBy = "TIME")
    record Event(
            @Column(
                    unit = "s",
                    aliases = {"T", "MET"},
                    min = 0)
            double time,

            @Unsigned @Column(nullValue = 7) short pha,
            @Column(dims = {2, 3}) short[][] island,
            @Nullable Mode mode,
            Mode[] modes,
            Stokes stokes,
            @Nullable String[] notes,
            float @Nullable [] trace) {}

    @Test
    void annotationsAndTypesReachTheSchema() {
        RecordSchema schema = Codecs.table(Event.class).schema();
        List<Component> components = schema.components();

        assertThat(schema.name()).isEqualTo("EVENTS");
        assertThat(schema.version()).isEqualTo(2);
        assertThat(schema.sortedBy()).containsExactly("TIME");
        assertThat(components.get(0).aliases()).containsExactly("T", "MET");
        assertThat(components.get(0).min()).isZero();
        assertThat(components.get(1).unsigned()).isTrue();
        assertThat(components.get(1).nullValue()).containsExactly(7);
        assertThat(components.get(2).dims()).containsExactly(2, 3);
        assertThat(components.get(2).type().newArray(2)).isInstanceOf(short[][].class);
        assertThat(components.get(3).type().constants()).containsExactly(Mode.FAINT, Mode.BRIGHT);
        assertThat(components.get(4).type().newArray(1)).isInstanceOf(Mode[].class);
        assertThat(components.get(5).type().converter().toFits(Stokes.RR)).isEqualTo(-1);
        assertThat(components.get(6).type().arguments().get(0).isNullable()).isTrue();
        assertThat(components)
                .filteredOn(each -> each.type().isNullable())
                .extracting(Component::javaName)
                .containsExactly("mode", "trace");
    }

    record Primary(String telescop, List<Double> crval) {}

    record Gti(double start, double stop, float[] weights) {}

    record Picture(String bunit, float[][] pixels) {}

    record Tree(List<Tree> branches, List<Gti> gti) {}

    record Plain(Primary primary, List<Gti> gti, Table<Primary, Gti> more, Optional<Picture> picture, Tree tree) {}

    private static RecordSchema part(Described whole, int component) {
        return PartShape.of(whole.schema().components().get(component).type())
                .record()
                .schema();
    }

    @Test
    void partsWithNoAnnotationTakeTheirKindFromTheirPlace() {
        ProductCodec<Plain> codec = Codecs.product(Plain.class);

        assertThat(IntStream.range(0, 5).mapToObj(at -> part(codec, at).kind()))
                .containsExactly(Kind.HEADER, Kind.TABLE, Kind.TABLE, Kind.IMAGE, Kind.GROUP);
        assertThat(Leaf.of(part(codec, 3)))
                .extracting(Leaf::role)
                .containsExactly(Component.Role.KEYWORD, Component.Role.PIXELS);
    }

    @Test
    void aGroupThatHoldsItselfNamesItsOwnCodec() {
        GroupCodec<Tree> codec = Codecs.group(Tree.class);

        assertThat(PartShape.of(codec.schema().components().get(0).type()).record())
                .isSameAs(codec);
    }

    @Test
    void theOnlyArrayOfRandomGroupsIsTheGroups() {
        assertThat(Leaf.of(Codecs.randomGroups(Gti.class).schema()))
                .extracting(Leaf::role)
                .containsExactly(Component.Role.PARAMETER, Component.Role.PARAMETER, Component.Role.PIXELS);
    }

    @Test
    void twoArraysLeaveThePixelsOpen() {
        record Two(float[] a, float[] b) {}

        assertThatThrownBy(() -> Codecs.image(Two.class))
                .hasMessageContaining("[FitsPixels] Two needs exactly one @Pixels component");
    }

    @Test
    void everyProblemOfEveryPartComesInOneError() {
        record Row(
                @Column(
                        form = "8I",
                        dims = {3, 3})
                short[][] island,

                Object letter) {}
        record Whole(List<Row> rows, int count) {}

        assertThatThrownBy(() -> Codecs.product(Whole.class))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith(
                        "Whole cannot be mapped:\n  Whole.count: [FitsPart] 'count' (int) is not an HDU.")
                .hasMessageContaining(
                        "\n  Row.island: [FitsForm] form \"8I\" holds 8 values, but dims {3, 3} of 'island' need 9. Write \"9I\", or leave form out.")
                .hasMessageContaining("\n  Row.letter: [FitsType] 'letter' (Object) has no column type.");
    }

    @Test
    void onlyAPlainRecordOfTheRightKindIsMapped() {
        record Box<T>(T value) {}
        record Chain(int link, Chain next) {}

        assertThatThrownBy(() -> Codecs.table(String.class))
                .hasMessageContaining("[FitsRecord] String is not a record");
        assertThatThrownBy(() -> Codecs.table(int[].class)).hasMessageContaining("[FitsRecord] int[] is not a record");
        assertThatThrownBy(() -> Codecs.table(Box.class)).hasMessageContaining("[FitsRecord] Box has type parameters");
        assertThatThrownBy(() -> Codecs.header(Event.class))
                .hasMessageContaining("Event is a @FitsTable record, not a @FitsHeader one");
        assertThatThrownBy(() -> Codecs.table(Chain.class)).hasMessageContaining("Chain.next: [FitsEmbedded]");
    }

    abstract static class AsText<T> implements Converter<T, String> {
        @Override
        public String toFits(T value) {
            return value.toString();
        }
    }

    static final class Durations extends AsText<Duration> {
        @Override
        public Duration fromFits(String stored) {
            return Duration.parse(stored);
        }
    }

    @Test
    void aConverterMayInheritItsTypes() {
        record Waits(
                @Convert(Durations.class) Optional<Duration> first,
                @Convert(Durations.class) List<Duration> delay) {}
        record Wrong(@Convert(Durations.class) Instant at) {}

        assertThat(Codecs.header(Waits.class).schema().components())
                .extracting(each -> each.type().arguments().get(0).converter().toFits(Duration.ofSeconds(1)))
                .containsExactly("PT1S", "PT1S");
        assertThatThrownBy(() -> Codecs.header(Wrong.class))
                .hasMessageContaining("[FitsConvert] the converter Durations converts Duration, but 'at' is Instant.");
    }
}
