package io.github.fitsmapper.fuzz;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.internal.header.HeaderBytes;
import io.github.fitsmapper.internal.header.StoredHeader;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Sources;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Header;
import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** What is fuzzed. A target throws only where the library is at fault, and returns whether its input was accepted. */
enum Target {
    /** Lines of a header. What is read is written and read again, and must keep its values. */
    CARD {
        @Override
        boolean accepts(String input) {
            Header header;
            try {
                header = header(Sketch.expand(input + "\nEND\n"));
            } catch (FitsException refused) {
                return false;
            }
            Reading.attempt(() -> {
                Header again = header(HeaderBytes.render(header, 0, 0, 0, PLACE));
                require(values(again).equals(values(header)), values(header) + " came back as " + values(again));
            });
            return true;
        }

        private Header header(byte[] bytes) {
            return StoredHeader.read(Sources.open("cards", new ByteArrayInputStream(bytes), null), 0, 1000, PLACE)
                    .header();
        }

        /** The writer has its own say on these two keywords. */
        private List<String> values(Header header) {
            return header.cards().stream()
                    .filter(card -> card.kind() != Card.Kind.COMMENTARY
                            && !Set.of("LONGSTRN", "CHECKSUM").contains(card.keyword()))
                    .map(card -> card.keyword() + " " + card.kind() + " " + card.text() + " " + card.decimal())
                    .toList();
        }
    },

    /** A TFORM, and then lines of further cards, for the one column of a binary and of an ASCII table. */
    TFORM {
        @Override
        boolean accepts(String input) {
            String[] lines = input.split("\n", 2);
            BinaryForm binary = BinaryForm.parse(lines[0]);
            AsciiForm ascii = AsciiForm.parse(lines[0]);
            require(binary == null || binary.count() >= 0, "a negative count");
            require(
                    ascii == null || ascii.toString().equals(String.valueOf(AsciiForm.parse(ascii.toString()))),
                    ascii + " does not read back");
            String cards = "TFORM1='" + lines[0] + "'\nTBCOL1=1\n" + (lines.length > 1 ? lines[1] + "\n" : "");
            byte[] data = new byte[200];
            data[3] = 6;
            return Reading.all(Sketch.expand(Sketch.table("BINTABLE", 80, 1, 1, cards, data)))
                            + Reading.all(Sketch.expand(
                                    Sketch.table("TABLE", 80, 1, 1, cards, Sketch.bytes("12".repeat(40)))))
                    > 0;
        }
    },

    /** The field of an ASCII table. A plain number must read as BigDecimal reads it. */
    ASCII_NUMBER {
        @Override
        boolean accepts(String input) {
            if (input.isEmpty() || input.length() > 400) {
                return false;
            }
            Object whole = read(input, "I" + input.length(), ValueType.LONG);
            Object real = read(input, "D" + input.length() + ".0", ValueType.DOUBLE);
            read(input, "F" + input.length() + "." + input.length() / 2, ValueType.FLOAT);
            if (input.matches(" *[+-]?\\d+ *")) {
                BigInteger right = new BigInteger(input.strip());
                require(
                        Objects.equals(whole, right.bitLength() < 64 ? right.longValue() : null),
                        input + " was read as " + whole);
            }
            if (input.matches(" *[+-]?(\\d+\\.?\\d*|\\.\\d+)([ED][+-]?\\d{1,3})? *")) {
                double right = Double.parseDouble(input.replace('D', 'E'));
                require(
                        real == null ? Double.isInfinite(right) || right == 0 : (Double) real == right,
                        input + " was read as " + real);
            }
            return real != null;
        }

        private Object read(String field, String form, ValueType type) {
            String cards = "TTYPE1='V'\nTFORM1='" + form + "'\nTBCOL1=1\n";
            Object[] value = {null};
            Reading.attempt(() -> {
                try (FitsFile file = Reading.open(
                        Sketch.expand(Sketch.table("TABLE", field.length(), 1, 1, cards, Sketch.bytes(field))))) {
                    ColumnCursor cursor =
                            file.hdu(1).cursor(List.of(Component.of(Component.Role.COLUMN, "v", type)), 0, 1);
                    value[0] = cursor.next() ? cursor.get(0, 0) : null;
                }
            });
            return value[0];
        }
    },

    /** A reference string, which must read back from its own spelling unless a colon in the location makes that ambiguous. */
    REFERENCE {
        @Override
        boolean accepts(String input) {
            HduReference reference;
            try {
                reference = HduReference.parse(input);
            } catch (IllegalArgumentException refused) {
                require(!(refused instanceof NumberFormatException), refused.toString());
                return false;
            }
            require(
                    reference.location().contains(":")
                            || HduReference.parse(reference.toString()).equals(reference),
                    input + " does not read back from " + reference);
            return true;
        }
    },

    /** The {@link Sketch} of a file. */
    FILE {
        @Override
        boolean accepts(String input) {
            return Reading.all(Sketch.expand(input)) > 0;
        }
    },

    /** The sketch of a file of compressed tiles. */
    TILE {
        @Override
        boolean accepts(String input) {
            return FILE.accepts(input);
        }
    },

    /** The bytes of a file as they are, which may be cut anywhere, or be gzip. */
    BYTES {
        @Override
        boolean accepts(String input) {
            return Reading.all(Sketch.bytes(input)) > 0;
        }
    };

    private static final Place PLACE = new Place("cards", warning -> {});

    /** Takes bytes as the characters 0 to 255. */
    abstract boolean accepts(String input);

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new AssertionError(fault);
        }
    }
}
