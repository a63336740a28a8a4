package io.github.fitsmapper.internal.header;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamingTest {
    @ParameterizedTest
    @CsvSource({
        "2, 2, 2",
        "+7, 7, 7",
        "2.0, 2, 0",
        "0, 0, 0",
        "-3, -3, 0",
        "2147483647, 2147483647, 2147483647",
        "2147483648, 1, 0",
        "2.5, 1, 0"
    })
    void extverHasOneReading(String literal, int version, int declarable) {
        Header header = Header.of(Card.number("EXTVER", literal));
        assertThat(Naming.version(header)).isEqualTo(version);
        assertThat(Naming.declarableVersion(header)).isEqualTo(declarable);
    }

    @Test
    void hdunameStandsInOnlyForAnAbsentName() {
        Header header = Header.of(Card.of("HDUNAME", "OLD"));
        assertThat(Naming.findableName("", header)).isEqualTo("OLD");
        assertThat(Naming.findableName("SCI", header)).isEqualTo("SCI");
    }
}
