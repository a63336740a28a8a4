package io.github.fitsmapper.cli.dump;

import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.tool.Hdus;
import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prints an array with an object for each HDU, and a line for each row. */
public final class JsonDump {
    private JsonDump() {}

    /** Prints the HDUs as they come, so a file that is cut short yields all that stands before the cut. */
    public static void print(Iterator<Selection> selections, Consumer<CharSequence> out) {
        String before = "[\n";
        while (selections.hasNext()) {
            print(selections.next(), before, out);
            before = ",\n";
        }
        out.accept("\n]\n");
    }

    private static void print(Selection selection, String before, Consumer<CharSequence> out) {
        HduType type = selection.hdu().type();
        StringBuilder text = new StringBuilder(before).append("{\"keywords\": {");
        Set<String> seen = new HashSet<>();
        for (Card card : selection.hdu().header()) {
            String key = Keywords.key(card.keyword());
            boolean storage = Keywords.isOwned(key) && !key.startsWith("TTYPE");
            if (card.kind() != Card.Kind.COMMENTARY && !storage && seen.add(key)) {
                Values.json(seen.size() > 1 ? text.append(", ") : text, key).append(": ");
                Values.json(text, card.value());
            }
        }
        List<@Nullable String> names = new ArrayList<>();
        selection.columns().forEach(column -> names.add(column.name().isEmpty() ? null : column.name()));
        boolean table = Hdus.isTable(selection.hdu());
        Values.json(text.append("},\n \"columns\": "), table ? names : null).append(",\n \"data\": ");
        out.accept(text.append(type == HduType.OTHER ? "null" : "["));
        text.setLength(0);
        selection.forEachRow(cells -> {
            if (type == HduType.RANDOM_GROUPS) {
                // A parameter is a sum in double precision, even of one float.
                cells.replaceAll(cell -> cell instanceof Float single ? (Object) single.doubleValue() : cell);
            }
            out.accept(Values.json(text.append("\n  "), cells));
            text.setLength(0);
            text.append(',');
        });
        out.accept(type == HduType.OTHER ? "}" : "]}");
    }
}
