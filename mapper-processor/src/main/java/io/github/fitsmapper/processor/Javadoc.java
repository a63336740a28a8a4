package io.github.fitsmapper.processor;

import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** The Javadoc of a type and its components, as plain text on one line. A type from a class file has none. */
final class Javadoc {
    /** A string constant holds 65,535 bytes, and a character takes up to three. */
    private static final int LONGEST = 20_000;

    private static final Pattern BLOCK_TAG = Pattern.compile("(?m)^\\s*@(?=[a-zA-Z])");
    private static final Pattern MARKUP = Pattern.compile("\\{@(\\w+)\\s*+((?:[^{}]++|\\{[^{}]*+})*+)}"
            + "|</?(?:(p|br|li|ul|ol|pre|h\\d|table|tr|td|th)|a|b|i|em|strong|code|tt)(?:\\s[^<>]*)?/?>"
            + "|&(\\w+);"
            + "|<(su[bp])(?:\\s[^<>]*)?>((?s:.*?))</\\5>(?=(\\w)?)");
    private static final Map<String, String> ENTITIES =
            Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "nbsp", " ", "minus", "-");

    private final Elements elements;
    private final TypeElement type;

    Javadoc(Elements elements, TypeElement type) {
        this.elements = elements;
        this.type = type;
    }

    String ofType() {
        return plain(blocks(type)[0]);
    }

    /** Returns a component's {@code param} tag, or else the comment of its field. */
    String of(String component) {
        String[] blocks = blocks(type);
        for (int i = 1; i < blocks.length; i++) {
            String[] words = blocks[i].split("\\s+", 3);
            if (words.length == 3 && words[0].equals("param") && words[1].equals(component)) {
                return plain(words[2]);
            }
        }
        return ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
                .filter(field -> field.getSimpleName().contentEquals(component))
                .findFirst()
                .map(field -> plain(blocks(field)[0]))
                .orElseGet(() -> type.getSuperclass() instanceof DeclaredType parent
                        ? new Javadoc(elements, (TypeElement) parent.asElement()).of(component)
                        : "");
    }

    /** Returns the main description, and then each block tag. */
    private String[] blocks(Element element) {
        String comment = elements.getDocComment(element);
        return BLOCK_TAG.split(comment == null ? "" : " \n" + comment, -1);
    }

    private static String plain(String text) {
        String plain = MARKUP.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(replacement(found)))
                .replaceAll("\\s+", " ")
                .strip();
        return plain.length() > LONGEST ? plain.substring(0, LONGEST) + "..." : plain;
    }

    private static String replacement(MatchResult found) {
        if (found.group(1) != null) {
            return inline(found.group(1), found.group(2));
        } else if (found.group(4) != null) {
            return ENTITIES.getOrDefault(found.group(4), found.group());
        } else if (found.group(5) != null) {
            String script = plain(found.group(6));
            boolean endIsClear = script.matches("[-+]?[\\w.]+") && found.group(7) == null;
            return (found.group(5).equals("sup") ? "^" : "_") + (endIsClear ? script : "(" + script + ")");
        }
        return found.group(3) != null ? " " : "";
    }

    /** A link shows its label, or else its target. */
    private static String inline(String tag, String content) {
        if (!tag.startsWith("link")) {
            return content;
        }
        String label = content.replaceFirst("^[^\\s(]*(\\([^)]*\\))?", "").strip();
        return label.isEmpty() ? content.replaceFirst("^#", "").replace('#', '.') : label;
    }
}
