package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.ValueType;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What to write in place of a declaration that is refused. Each cure is one that compiles. */
final class Cures {
    private static final Set<String> MOMENTS = Set.of("Date", "Calendar", "GregorianCalendar", "Timestamp");

    private static final Pattern CONTAINER = Pattern.compile(
            "(\\w*(?:List|Set|Collection|Deque|Queue)|Optional)<(Boolean|Byte|Short|Integer|Long|Float|Double|String)>");
    private static final Map<String, String> BOXES =
            Map.of("OptionalInt", "Integer", "OptionalLong", "Long", "OptionalDouble", "Double");

    private Cures() {}

    /** Returns the cure of a type that no column can hold. */
    static String column(Shape shape) {
        String element = shape.element().toString();
        Matcher container = CONTAINER.matcher(element);
        if (shape.isList()
                && shape.element().kind() == ValueType.Kind.ARRAY
                && Shape.of(shape.element()).isCellElement()) {
            return "Use " + element + "[] with dims, or @Convert.";
        } else if (shape.rank() > 0 && BOXES.containsKey(element)) {
            return "Use List<@Nullable " + BOXES.get(element) + ">.";
        } else if (container.matches() && container.group(1).equals("Optional")) {
            return "Use " + (shape.rank() == 0 ? element : "List<@Nullable " + container.group(2) + ">") + ".";
        } else if (container.matches()) {
            return "Use "
                    + (shape.rank() == 0 ? "List<" + container.group(2) + ">" : container.group(2) + "[][] with dims")
                    + ", or @Convert.";
        } else if (MOMENTS.contains(element)) {
            return "Use " + (shape.rank() == 0 ? "Instant" : "List<Instant>") + ", or @Convert.";
        } else if (shape.kind() == ValueType.Kind.BIG_DECIMAL || shape.kind() == ValueType.Kind.BIG_INTEGER) {
            return "Use long, double or String, or @Convert.";
        } else if (shape.rank() > 0 && element.equals("char")) {
            return "Use String, or @Convert.";
        } else if (shape.rank() > 0 && !shape.isList() && BuiltIns.isScalar(element)) {
            return "Use List<" + element + ">, or @Convert.";
        } else if (shape.rank() > 0) {
            return "A cell holds numbers, booleans or strings. Use an array or a List of those for each thing that "
                    + element + " holds, or @Convert.";
        }
        return "Use a number, boolean, String, enum, date, Complex, array, List or record, @Embedded on a class, or @Convert.";
    }

    /** Returns the cure of an ASCII table's form in a binary table, which is empty for any other text. */
    static String binaryForm(String text, Shape shape) {
        AsciiForm form = AsciiForm.parse(text);
        if (form == null) {
            return "";
        }
        String instead = form.code() == 'A' && shape.isText() && !shape.isVector() && form.width() > 0
                ? "Write \"" + form.width() + "A\""
                : "Leave form out";
        return " This one is for format = TableFormat.ASCII. " + instead + " here.";
    }

    /** Returns the cure of a binary table's form of text in an ASCII table, which is empty for any other text. */
    static String asciiForm(String text, Shape shape) {
        BinaryForm form = BinaryForm.parse(text);
        return form != null && form.code() == 'A' && form.repeat() > 0 && !form.inHeap() && shape.isText()
                ? " Here that is \"A" + form.repeat() + "\"."
                : "";
    }
}
