package io.github.fitsmapper.testing;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds files by hand from cards and hexadecimal bytes, and takes files apart, with none of the library's code. */
public final class Raw {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    /** Starts with a primary HDU that has no data. A card is "KEY=value", or any other text as it is. */
    public static Raw primary(String... cards) {
        return new Raw().header(List.of("SIMPLE=T", "BITPIX=8", "NAXIS=0", "EXTEND=T"), cards);
    }

    public static Raw image(int bitpix, List<Integer> naxes, String hex, String... cards) {
        List<String> start = new ArrayList<>(List.of("SIMPLE=T", "BITPIX=" + bitpix, "NAXIS=" + naxes.size()));
        IntStream.range(0, naxes.size()).forEach(i -> start.add("NAXIS" + (i + 1) + "=" + naxes.get(i)));
        return new Raw().header(start, cards).data(bytes(hex), 0);
    }

    /** Returns an image of 32-bit ones, under cards that blanks separate. */
    public static Raw ones(List<Integer> naxes, String cards) {
        return image(32, naxes, "00000001".repeat(naxes.stream().reduce(1, (a, b) -> a * b)), split(cards));
    }

    /** Returns the cards that blanks separate in a text. */
    public static String[] split(String cards) {
        return cards.strip().split(" ", -1);
    }

    /** Returns a file with one row, which has a column of the form B for each of its bytes. */
    public static Raw byteRow(String hex, String... cards) {
        List<String> forms = IntStream.rangeClosed(1, bytes(hex).length)
                .mapToObj(n -> "TFORM" + n + "='B'")
                .toList();
        return primary().table(1, hex, "", forms.size(), join(forms, cards));
    }

    /** Returns a file with one row of one column named V. */
    public static Raw cell(String form, String hex, String... cards) {
        return heapCell(form, hex, "", cards);
    }

    public static Raw heapCell(String form, String rowHex, String heapHex, String... cards) {
        return primary().table(1, rowHex, heapHex, 1, join(List.of("TTYPE1='V'", "TFORM1='" + form + "'"), cards));
    }

    /** Returns a file with an ASCII table of one row of one column named V. */
    public static Raw field(String form, String text, String... cards) {
        return primary().ascii(1, text, 1, join(List.of("TTYPE1='V'", "TFORM1='" + form + "'", "TBCOL1=1"), cards));
    }

    public Raw imageExtension(int bitpix, List<Integer> naxes, String hex, String... cards) {
        List<String> start = new ArrayList<>(List.of("XTENSION='IMAGE'", "BITPIX=" + bitpix, "NAXIS=" + naxes.size()));
        IntStream.range(0, naxes.size()).forEach(i -> start.add("NAXIS" + (i + 1) + "=" + naxes.get(i)));
        start.addAll(List.of("PCOUNT=0", "GCOUNT=1"));
        return header(start, cards).data(bytes(hex), 0);
    }

    public Raw table(int rows, String rowsHex, String heapHex, int fields, String... cards) {
        return extension(
                        "BINTABLE",
                        rows == 0 ? 0 : bytes(rowsHex).length / rows,
                        rows,
                        bytes(heapHex).length,
                        fields,
                        cards)
                .data(bytes(rowsHex + heapHex), 0);
    }

    public Raw ascii(int rows, String text, int fields, String... cards) {
        return extension("TABLE   ", text.length() / rows, rows, 0, fields, cards)
                .data(text.getBytes(StandardCharsets.ISO_8859_1), ' ');
    }

    public Raw extension(String type, long width, long rows, long heap, int fields, String... cards) {
        return header(
                List.of(
                        "XTENSION='" + type + "'",
                        "BITPIX=8",
                        "NAXIS=2",
                        "NAXIS1=" + width,
                        "NAXIS2=" + rows,
                        "PCOUNT=" + heap,
                        "GCOUNT=1",
                        "TFIELDS=" + fields),
                cards);
    }

    public Raw header(List<String> start, String... cards) {
        StringBuilder text = new StringBuilder();
        for (String card : join(start, cards)) {
            Matcher pair = Pattern.compile("([A-Z0-9_-]{1,8})=(\\S.*)").matcher(card);
            String line = !pair.matches()
                    ? card
                    : String.format(
                            Locale.ROOT,
                            pair.group(2).startsWith("'") ? "%-8s= %s" : "%-8s= %20s",
                            pair.group(1),
                            pair.group(2));
            text.append(line).append(" ".repeat(80 - line.length()));
        }
        return data((text + "END").getBytes(StandardCharsets.ISO_8859_1), ' ');
    }

    public Raw data(byte[] data, int fill) {
        out.writeBytes(data);
        while (out.size() % 2880 != 0) {
            out.write(fill);
        }
        return this;
    }

    private static String[] join(List<String> start, String... rest) {
        return Stream.concat(start.stream(), Stream.of(rest)).toArray(String[]::new);
    }

    public static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    public static String hex(double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> HexFormat.of().toHexDigits(Double.doubleToLongBits(value)))
                .collect(Collectors.joining());
    }

    public static String hex(String text) {
        return HexFormat.of().formatHex(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    public byte[] toBytes() {
        return out.toByteArray();
    }

    public FitsFile open() {
        return open(toBytes());
    }

    public static FitsFile open(byte[] bytes) {
        return FitsFile.open(new ByteArrayInputStream(bytes), "t.fits", ReadOptions.DEFAULT);
    }

    public <T> T first(TableCodec<T> codec) {
        try (FitsFile file = open()) {
            return file.rows(codec).get(0);
        }
    }

    public <T> T read(SingleCodec<T> codec) {
        try (FitsFile file = open()) {
            return file.read(codec);
        }
    }

    public static byte[] written(Consumer<FitsWriter> content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (FitsWriter writer = FitsWriter.create(bytes)) {
            content.accept(writer);
            writer.commit();
        }
        return bytes.toByteArray();
    }

    public static <T> byte[] written(TableCodec<T> codec, T row) {
        return written(writer -> writer.add(codec, List.of(row)));
    }

    /** Returns where the header of an HDU starts, in a file whose data hold nothing like a first card. */
    public static int start(byte[] file, int hdu) {
        int at = 0;
        for (int found = 0;
                found < hdu;
                found += at < file.length && text(file, at, 9).equals("XTENSION=") ? 1 : at >= file.length ? hdu : 0) {
            at += 2880;
        }
        return at;
    }

    /** Returns the cards of an HDU up to END, without trailing blanks. */
    public static List<String> cards(byte[] file, int hdu) {
        List<String> cards = new ArrayList<>();
        for (int at = start(file, hdu); !text(file, at, 80).strip().equals("END"); at += 80) {
            cards.add(text(file, at, 80).stripTrailing());
        }
        return cards;
    }

    /** Returns the text of a keyword's value, without quotes or comment, or null. */
    public static String value(byte[] file, int hdu, String keyword) {
        return cards(file, hdu).stream()
                .filter(card -> card.startsWith(String.format(Locale.ROOT, "%-8s=", keyword)))
                .map(card -> card.substring(9)
                        .replaceFirst(" /.*", "")
                        .replace("'", "")
                        .strip())
                .findFirst()
                .orElse(null);
    }

    /** Returns the first bytes of an HDU's data. */
    public static byte[] data(byte[] file, int hdu, int length) {
        int from = start(file, hdu) + (cards(file, hdu).size() / 36 + 1) * 2880;
        return Arrays.copyOfRange(file, from, from + length);
    }

    /** Returns the ones' complement sum of a range, word by word as the convention defines it. */
    public static long sum(byte[] file, int from, int to) {
        long sum = 0;
        for (int at = from; at < to; at += 4) {
            sum += Integer.toUnsignedLong(ByteBuffer.wrap(file).getInt(at));
            sum = (sum & 0xFFFFFFFFL) + (sum >>> 32);
        }
        return sum;
    }

    public static String text(byte[] bytes, int at, int length) {
        return new String(bytes, at, length, StandardCharsets.ISO_8859_1);
    }
}
