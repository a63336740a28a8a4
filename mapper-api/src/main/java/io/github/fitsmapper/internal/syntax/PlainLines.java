package io.github.fitsmapper.internal.syntax;

/**
 * Tells, without making anything, the lines that are a whole card in which {@link CardParser} will find no fault. Parsing
 * such a line can wait until its card is asked for. Any doubt makes a line not plain.
 */
final class PlainLines {
    private static final int VALUE = 10;

    private PlainLines() {}

    /** Takes a printable line without its trailing blanks. */
    static boolean isPlain(String line) {
        return isCommentary(line) || (line.length() > VALUE && hasPlainKeyword(line) && hasPlainValue(line));
    }

    static boolean isCommentary(String line) {
        return line.startsWith("COMMENT ") || line.startsWith("HISTORY ");
    }

    private static boolean hasPlainKeyword(String line) {
        int end = 0;
        while (end < 8 && Keywords.isLegal(line.charAt(end))) {
            end++;
        }
        return end > 0
                && CardParser.skipBlanks(line, end) == 8
                && line.charAt(8) == '='
                && line.charAt(9) == ' '
                && !line.startsWith("END ")
                && !line.startsWith("CONTINUE")
                && !line.startsWith("HIERARCH");
    }

    private static boolean hasPlainValue(String line) {
        int start = CardParser.skipBlanks(line, VALUE);
        char first = line.charAt(start);
        int end = first == '\''
                ? endOfString(line, start)
                : first == 'T' || first == 'F' ? start + 1 : endOfNumber(line, start);
        if (end < 0) {
            return false;
        }
        int next = CardParser.skipBlanks(line, end);
        return next == line.length() || line.charAt(next) == '/';
    }

    /** Returns -1 for a string that is not closed, or that may go on in the next line. */
    private static int endOfString(String line, int start) {
        for (int at = start + 1; at < line.length() && line.charAt(at) != '&'; at++) {
            if (line.charAt(at) == '\'') {
                return at + 1;
            }
        }
        return -1;
    }

    /** Returns -1 unless all up to the next blank is a number, with any exponent in capitals. */
    private static int endOfNumber(String line, int start) {
        int end = start;
        while (end < line.length() && line.charAt(end) != ' ' && line.charAt(end) <= 'E') {
            end++;
        }
        return NumberText.realKind(line, start, end) == null ? -1 : end;
    }
}
