package io.github.fitsmapper.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ChecksumTest {
    @Test
    void theEncodingIsThatOfTheStandardsExample() {
        assertThat(Checksum.encode(~868229149)).isEqualTo("hcHjjc9ghcEghc9g");
    }

    @Property(tries = 200, seed = "1")
    void piecesOfAnyLengthSumAsWordsDo(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = new byte[4 * random.nextInt(1, 200)];
        random.nextBytes(bytes);
        Checksum sum = new Checksum(0);
        for (int at = 0, length; at < bytes.length; at += length) {
            length = random.nextInt(Math.min(40, bytes.length - at) + 1);
            sum.add(bytes, at, length);
        }
        // The words of a number in base 2^32 add up to it modulo 2^32 - 1.
        assertThat(Integer.toUnsignedLong(sum.value()))
                .isEqualTo(new BigInteger(1, bytes)
                        .mod(BigInteger.valueOf(0xFFFFFFFFL))
                        .longValue());
    }
}
