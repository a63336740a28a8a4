package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.Map;

/** The keywords that describe the array of random groups, as the standard spells them for an array in a table's column. */
public final class ArrayCards {
    private static final Map<String, String> WHOLE = Map.of("BUNIT", "TUNIT", "DATAMIN", "TDMIN", "DATAMAX", "TDMAX");
    private static final Map<String, String> AXIS = Map.of(
            "CTYPE", "CTYP", "CUNIT", "CUNI", "CRVAL", "CRVL", "CDELT", "CDLT", "CRPIX", "CRPX", "CROTA", "CROT");

    private ArrayCards() {}

    /** Respells the cards if the schema is the table form of random groups. Their axis 1 is empty, so its cards become comments. */
    public static Header forTable(RecordSchema schema, Header cards) {
        List<Leaf> fields = Leaf.of(schema).stream().filter(Leaf::isField).toList();
        int column = 1 + fields.stream().map(Leaf::role).toList().indexOf(Component.Role.PIXELS);
        if (schema.kind() != RecordSchema.Kind.TABLE || column == 0) {
            return cards;
        }
        return Header.of(cards.cards().stream()
                .map(card -> card.kind() == Card.Kind.COMMENTARY ? card : respelt(card, column))
                .toList());
    }

    private static Card respelt(Card card, int column) {
        String stem = AXIS.get(Keywords.stem(card.keyword()));
        int axis = Keywords.index(card.keyword()) - 1;
        if (stem != null) {
            return axis >= 1 && axis <= 9
                    ? card.withKeyword(axis + stem + column)
                    : Card.commentary("COMMENT", card.toString());
        }
        return WHOLE.containsKey(card.keyword()) ? card.withKeyword(WHOLE.get(card.keyword()) + column) : card;
    }
}
