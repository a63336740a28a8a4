package io.github.fitsmapper.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BytesTest {
    @Test
    void aCardIsMeasuredOrRefusedForAnyByteInAnyColumn() {
        for (int column = 0; column < 80; column++) {
            for (int value = 0; value < 256; value++) {
                byte[] bytes = ("\0" + " ".repeat(80)).getBytes(StandardCharsets.US_ASCII);
                bytes[1 + column] = (byte) value;
                assertThat(Bytes.cardLength(bytes, 1))
                        .isEqualTo(value < ' ' || value > '~' ? -1 : value == ' ' ? 0 : column + 1);
            }
        }
    }

    @Property(tries = 300, seed = "1")
    void textIsMeasuredAWordAtATimeAsItIsByteByByte(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] alphabet = {' ', ' ', ' ', ' ', 'a', '!', '~', '@', 0, 0x1F, 0x7F, (byte) 0x80, (byte) 0xA0, (byte) 0xFF
        };
        for (int trial = 0; trial < 100; trial++) {
            byte[] bytes = new byte[40];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = alphabet[random.nextInt(random.nextInt(8) == 0 ? alphabet.length : 8)];
            }
            int length = random.nextInt(28);
            String text = new String(bytes, 3, length, StandardCharsets.ISO_8859_1).replaceFirst("(?s)\0.*", "");
            assertThat(Bytes.printableLength(bytes, 3, length))
                    .isEqualTo(text.matches("[ -~]*") ? text.stripTrailing().length() : -1);
        }
    }
}
