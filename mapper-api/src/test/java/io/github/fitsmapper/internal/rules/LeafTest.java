package io.github.fitsmapper.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.Component.Role;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.RecordSchema.Kind;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Stokes;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeafTest {
    private static final RecordSchema POINT = RecordSchema.of(Kind.NESTED, "Point")
            .withComponents(Component.of("rawX", ValueType.INT).withAliases("X"));

    @Test
    void nestedRecordsAreFlattenedDepthFirstUnderTheirPrefixes() {
        RecordSchema line =
                RecordSchema.of(Kind.NESTED, "Line").withComponents(Component.embedded("end", "END_", POINT));
        RecordSchema cards =
                RecordSchema.of(Kind.HEADER, "Cards").withComponents(Component.of("object", ValueType.STRING));
        RecordSchema row = RecordSchema.of(Kind.TABLE, "Row")
                .withComponents(
                        Component.embedded("line", "A_", line),
                        Component.embedded("cards", "", cards),
                        Component.of("time", ValueType.DOUBLE));

        assertThat(Leaf.of(row))
                .extracting(Leaf::slot, Leaf::label, Leaf::role, Leaf::names)
                .containsExactly(
                        tuple(0, "Row.line.end.rawX", Role.COLUMN, List.of("A_END_RAW_X", "A_END_X")),
                        tuple(1, "Row.cards.object", Role.KEYWORD, List.of("OBJECT")),
                        tuple(2, "Row.time", Role.COLUMN, List.of("TIME")));
    }

    @ParameterizedTest
    @CsvSource({
        "TABLE, COLUMN",
        "HEADER, KEYWORD",
        "IMAGE, KEYWORD",
        "RANDOM_GROUPS, PARAMETER",
        "PRODUCT, PART",
        "GROUP, PART"
    })
    void theOutermostRecordGivesTheDefaultRole(Kind kind, Role role) {
        RecordSchema schema = RecordSchema.of(kind, "Outer").withComponents(Component.embedded("point", "", POINT));

        assertThat(Leaf.of(schema).get(0).role()).isEqualTo(role);
    }

    @Test
    void aValuePassesThroughItsOptionalAndItsConverter() {
        Shape shape = Shape.of(
                ValueType.converted("Stokes", ValueType.INT, new Stokes.Code()).optional());

        assertThat(shape.unwrap(Optional.of(Stokes.XX))).isEqualTo(-5);
        assertThat(shape.unwrap(Optional.empty())).isNull();
        assertThat(shape.wrap(4)).isEqualTo(Optional.of(Stokes.V));
        assertThat(shape.wrap(null)).isEqualTo(Optional.empty());
    }
}
