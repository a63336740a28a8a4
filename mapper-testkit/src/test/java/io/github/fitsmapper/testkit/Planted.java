package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.codec.Codec;

/** What the suites of planted bugs ask of the kit. */
final class Planted {
    private Planted() {}

    static void isFoundBySamples(Codec<?> codec, String evidence) {
        assertThatThrownBy(() -> assertThatCodec(codec).roundTripsSamples())
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(evidence);
    }
}
