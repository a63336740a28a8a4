package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.Component.Role;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.testing.Boxed;
import io.github.fitsmapper.testing.Dice;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Complex;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Wherever a number is stored, and whatever type reads it, it is the exact physical value or something is said. */
class ExactEverywhereTest {
    private static final int ROUNDS = 500;

    /** A number as a file has it. {@code step} is how far a real may be from it and still tell it from its neighbours. */
    private record Stored(String form, String text, BigDecimal number, double step, boolean integer) {
        int bitpix() {
            return (integer ? 4 : -4) * text.length();
        }
    }

    /** What a reader must give, and how far off a real, or any type, may be. The number is null if it is undefined. */
    private record Physical(@Nullable BigDecimal number, double slack, double blur) {}

    private record Scaled(Stored stored, String scale, String zero, boolean marked) {
        Physical physical() {
            BigDecimal number = stored.number.multiply(new BigDecimal(scale)).add(new BigDecimal(zero));
            double terms = Math.max(Math.abs(number.doubleValue()), Math.abs(Double.parseDouble(zero)));
            return new Physical(
                    marked ? null : number,
                    stored.step * Math.abs(Double.parseDouble(scale)) + (stored.integer ? 0 : 2 * Math.ulp(terms)),
                    0);
        }

        String[] cards(String scaleKeyword, String zeroKeyword, String marker) {
            return new String[] {
                scaleKeyword + "=" + scale, zeroKeyword + "=" + zero, marked ? marker + "=" + stored.number : ""
            };
        }

        String[] columnCards() {
            return cards("TSCAL1", "TZERO1", "TNULL1");
        }

        String[] arrayCards() {
            return cards("BSCALE", "BZERO", "BLANK");
        }
    }

    private record Target(ValueType type, Object[] noBoxes, boolean unsigned) {
        Component single(Role role) {
            return Component.of(role, "v", type).withUnsigned(unsigned);
        }

        Component array(Role role) {
            return single(role).withType(type.isNullable() ? type.array(noBoxes) : type.array());
        }
    }

    private static final List<Target> TARGETS = Stream.of(
                    new Target(ValueType.BYTE, new Byte[0], true),
                    new Target(ValueType.SHORT, new Short[0], true),
                    new Target(ValueType.INT, new Integer[0], true),
                    new Target(ValueType.LONG, new Long[0], true),
                    new Target(ValueType.FLOAT, new Float[0], false),
                    new Target(ValueType.DOUBLE, new Double[0], false))
            .flatMap(target -> Stream.of(target, new Target(target.type, target.noBoxes, false))
                    .distinct())
            .flatMap(target -> Stream.of(target, new Target(target.type.nullable(), target.noBoxes, target.unsigned)))
            .toList();

    private final Dice dice = new Dice();
    private final List<String> wrong = new ArrayList<>();
    private int silent;

    private Stored binary(String code) {
        long bits = dice.bits();
        double real = dice.any(List.of(1.0, 0.125, 0.1, 1e-30, 1e15)) * bits;
        ByteBuffer bytes = ByteBuffer.allocate(BinaryForm.size(code.charAt(0)));
        BigDecimal number = switch (code) {
            case "B" -> BigDecimal.valueOf(bytes.put((byte) bits).get(0) & 0xFF);
            case "I" -> BigDecimal.valueOf(bytes.putShort((short) bits).getShort(0));
            case "J" -> BigDecimal.valueOf(bytes.putInt((int) bits).getInt(0));
            case "K" -> BigDecimal.valueOf(bytes.putLong(bits).getLong(0));
            case "E" -> new BigDecimal(bytes.putFloat((float) real).getFloat(0));
            default -> new BigDecimal(bytes.putDouble(real).getDouble(0));
        };
        boolean integer = "BIJK".contains(code);
        double step = integer ? 0.5 : code.equals("E") ? Math.ulp((float) real) : Math.ulp(real);
        return new Stored(code, HexFormat.of().formatHex(bytes.array()), number, step, integer);
    }

    private Stored binary() {
        return binary(dice.word("B I J K E D"));
    }

    /** Returns a field of an ASCII table, whose decimal point is now and then left to its form. */
    private Stored ascii() {
        String code = dice.word("I F E D");
        BigDecimal digits = BigDecimal.valueOf(dice.bits()).add(new BigDecimal(dice.word("0 0 0 9223372036854775808")));
        if (code.equals("I")) {
            String text = digits.toString();
            return new Stored("I" + text.length(), text, digits, 0.5, true);
        }
        int decimals = code.equals("F") ? dice.below(digits.precision()) : digits.precision() - dice.below(2);
        int exponent = code.equals("F") ? 0 : dice.any(List.of(0, 1, decimals, decimals, -7, 20, -50, 45));
        BigDecimal mantissa = digits.movePointLeft(decimals);
        String text = (dice.oneIn(5) ? digits : mantissa).toPlainString()
                + (code.equals("F") ? "" : String.format(Locale.ROOT, "%s%+03d", code, exponent));
        BigDecimal number = mantissa.scaleByPowerOfTen(exponent);
        return new Stored(
                code + (text.length() + 1) + "." + decimals,
                " " + text,
                number,
                Math.max(number.ulp().doubleValue() / 2, Math.ulp(number.doubleValue())),
                false);
    }

    private Scaled scaled(Stored stored, boolean mayBeMarked) {
        return new Scaled(
                stored,
                dice.word("1 1 1 1 1 1 2 0.5 -3 0.001 1E10 1E300"),
                dice.word("0 0 0 0 0 -128 32768 2147483648 9223372036854775808 0.5 1E9 2450000.5 1E20"),
                mayBeMarked && stored.integer && dice.oneIn(10));
    }

    private static BigDecimal exactly(Number value, boolean unsigned) {
        if (value instanceof Float || value instanceof Double) {
            return new BigDecimal(value.doubleValue());
        }
        int width = value instanceof Byte ? 8 : value instanceof Short ? 16 : value instanceof Integer ? 32 : 64;
        BigDecimal signed = BigDecimal.valueOf(value.longValue());
        return unsigned && signed.signum() < 0
                ? signed.add(BigDecimal.valueOf(2).pow(width))
                : signed;
    }

    private static boolean agrees(@Nullable Number value, boolean unsigned, Physical physical) {
        boolean undefined = value == null || Double.isNaN(value.doubleValue());
        if (undefined || physical.number == null) {
            return undefined && physical.number == null;
        }
        double slack = physical.blur + (value instanceof Float || value instanceof Double ? physical.slack : 0);
        return Double.isFinite(value.doubleValue())
                && exactly(value, unsigned).subtract(physical.number).abs().doubleValue() <= slack;
    }

    private void hold(Raw raw, Object what, Physical physical, Target target, Function<FitsFile, Object> reading) {
        Outcome<Object> read;
        try {
            read = Outcome.read(raw.toBytes(), reading);
        } catch (FitsException refused) {
            assertThat(refused).hasMessageStartingWith("t.fits, HDU");
            return;
        }
        if (read.warnings().isEmpty()) {
            silent++;
            if (!agrees((Number) read.value(), target.unsigned, physical)) {
                wrong.add(what + " is " + physical + ", but reads as " + (target.unsigned ? "unsigned " : "")
                        + target.type + " " + read.value());
            }
        }
    }

    private void assertAllExact(int least) {
        assertThat(wrong).as("%d of %d", wrong.size(), silent).isEmpty();
        assertThat(silent).as("values read with nothing said").isGreaterThan(least);
    }

    private static Object cell(FitsFile file, Component column) {
        return file.hdu(1).rows(Boxed.table(column)).get(0)[0];
    }

    private static Object last(Object array) {
        return Array.get(array, Array.getLength(array) - 1);
    }

    @Test
    void aFixedCell() {
        for (int round = 0; round < ROUNDS; round++) {
            Scaled value = scaled(binary(), true);
            Raw raw = Raw.cell(value.stored.form, value.stored.text, value.columnCards());
            for (Target target : TARGETS) {
                hold(raw, value, value.physical(), target, file -> cell(file, target.single(Role.COLUMN)));
            }
        }
        assertAllExact(2 * ROUNDS);
    }

    @Test
    void anElementOfAVectorOrOfAHeapCell() {
        for (int round = 0; round < ROUNDS; round++) {
            Scaled value = scaled(binary(), true);
            String code = value.stored.form;
            String pair = (dice.oneIn(2) ? binary(code) : value.stored).text + value.stored.text;
            Raw raw = switch (dice.below(3)) {
                case 0 -> Raw.cell("2" + code, pair, value.columnCards());
                case 1 -> Raw.heapCell("P" + code, "00000002 00000001", "FF" + pair, value.columnCards());
                default -> Raw.heapCell("Q" + code, "0000000000000002 0000000000000000", pair, value.columnCards());
            };
            for (Target target : TARGETS) {
                hold(raw, value, value.physical(), target, file -> last(cell(file, target.array(Role.COLUMN))));
            }
        }
        assertAllExact(2 * ROUNDS);
    }

    @Test
    void aFieldOfAnAsciiTable() {
        for (int round = 0; round < ROUNDS; round++) {
            Scaled value = scaled(ascii(), true);
            Raw raw = Raw.field(
                    value.stored.form,
                    value.stored.text,
                    "TSCAL1=" + value.scale,
                    "TZERO1=" + value.zero,
                    value.marked ? "TNULL1='" + value.stored.text + "'" : "");
            for (Target target : TARGETS) {
                // Text with an exponent that is also scaled is taken for a printed float, whose last digits are noise.
                Physical exact = value.physical();
                Physical physical = exact;
                hold(raw, value, physical, target, file -> cell(file, target.single(Role.COLUMN)));
            }
        }
        assertAllExact(ROUNDS);
    }

    @Test
    void aPixel() {
        for (int round = 0; round < ROUNDS; round++) {
            Scaled value = scaled(binary(), true);
            Raw raw = Raw.image(value.stored.bitpix(), List.of(1), value.stored.text, value.arrayCards());
            for (Target target : TARGETS) {
                var codec = Boxed.image(target.array(Role.PIXELS));
                if (Boxed.compilesQuietly(codec)) {
                    hold(raw, value, value.physical(), target, file -> last(file.read(codec)[0]));
                }
            }
        }
        assertAllExact(ROUNDS);
    }

    private static Raw group(int bitpix, int parameters, String hex, String... cards) {
        List<String> start = List.of(
                "SIMPLE=T",
                "BITPIX=" + bitpix,
                "NAXIS=2",
                "NAXIS1=0",
                "NAXIS2=1",
                "GROUPS=T",
                "PCOUNT=" + parameters,
                "GCOUNT=1");
        return new Raw().header(start, cards).data(Raw.bytes(hex), 0);
    }

    @Test
    void anElementOfTheArrayOfARandomGroup() {
        for (int round = 0; round < ROUNDS; round++) {
            Scaled value = scaled(binary(), true);
            Raw raw = group(value.stored.bitpix(), 0, value.stored.text, value.arrayCards());
            for (Target target : TARGETS) {
                var codec = Boxed.randomGroups(target.array(Role.PIXELS));
                if (Boxed.compilesQuietly(codec)) {
                    hold(
                            raw,
                            value,
                            value.physical(),
                            target,
                            file -> last(file.rows(codec).get(0)[0]));
                }
            }
        }
        assertAllExact(ROUNDS);
    }

    @Test
    void aParameterOfOneAddendOrOfSeveral() {
        Component array = Component.of(Role.PIXELS, "data", ValueType.DOUBLE.array());
        for (int round = 0; round < ROUNDS; round++) {
            String code = dice.word("B I J K E D");
            List<Scaled> addends = Stream.generate(() -> scaled(binary(code), false))
                    .limit(1 + dice.below(3))
                    .toList();
            List<String> cards = new ArrayList<>();
            StringBuilder hex = new StringBuilder();
            BigDecimal total = BigDecimal.ZERO;
            double finest = Double.POSITIVE_INFINITY;
            double terms = 0;
            for (int n = 1; n <= addends.size(); n++) {
                Scaled addend = addends.get(n - 1);
                cards.add("PTYPE" + n + "='V'");
                cards.addAll(List.of(addend.cards("PSCAL" + n, "PZERO" + n, "")));
                hex.append(addend.stored.text);
                total = total.add(addend.physical().number);
                finest = Math.min(finest, addend.physical().slack);
                terms += Math.abs(addend.physical().number.doubleValue()) + Math.abs(Double.parseDouble(addend.zero));
            }
            // Addends are added in double.
            Physical sum = new Physical(total, finest, addends.size() == 1 ? 0 : 4 * Math.ulp(terms));
            Stored first = addends.get(0).stored;
            Raw raw = group(
                    first.bitpix(),
                    addends.size(),
                    hex + "0".repeat(first.text.length()),
                    cards.toArray(String[]::new));
            for (Target target : TARGETS) {
                var codec = Boxed.randomGroups(target.single(Role.PARAMETER), array);
                if (Boxed.compilesQuietly(codec)) {
                    hold(raw, addends, sum, target, file -> file.rows(codec).get(0)[0]);
                }
            }
        }
        assertAllExact(ROUNDS / 2);
    }

    @Test
    void eitherPartOfAComplexNumber() {
        Target target = new Target(ValueType.COMPLEX, new Complex[0], false);
        for (int round = 0; round < ROUNDS; round++) {
            String code = dice.word("E D");
            String form = code.equals("E") ? "C" : "M";
            Scaled real = scaled(binary(code), false);
            Scaled imaginary = new Scaled(binary(code), real.scale, "0", false);
            String hex = real.stored.text + imaginary.stored.text;
            boolean heap = dice.oneIn(2);
            Raw raw = heap
                    ? Raw.heapCell("P" + form, "00000001 00000000", hex, real.columnCards())
                    : Raw.cell(form, hex, real.columnCards());
            Component column = target.single(Role.COLUMN);
            Function<FitsFile, Complex> reading = file -> (Complex)
                    (heap ? last(cell(file, column.withType(target.type.array(target.noBoxes)))) : cell(file, column));
            hold(raw, real, real.physical(), target, reading.andThen(Complex::re));
            hold(raw, imaginary, imaginary.physical(), target, reading.andThen(Complex::im));
        }
        assertAllExact(ROUNDS / 2);
    }
}
