package io.github.fitsmapper.testkit;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Holds the cards of one HDU against the keywords that are declared for it. */
final class KeywordLayout {
    static final String GROUP_ROLE = "GRPROLE";
    static final String PART_ROLE = "PARTNAME";

    /** What the writer adds to tell HDUs apart, and what other checks look at. */
    private static final Set<String> WRITTEN = Set.of(GROUP_ROLE, PART_ROLE, "GRPNAME");

    private static final Set<KnownKeyword> DESCRIBED = EnumSet.of(
            KnownKeyword.IDENTITY_NAME,
            KnownKeyword.IDENTITY_NUMBER,
            KnownKeyword.INHERIT,
            KnownKeyword.GROUP_ID,
            KnownKeyword.GROUP_LOCATION,
            KnownKeyword.LEAST,
            KnownKeyword.GREATEST,
            KnownKeyword.LEGAL_LIMIT,
            KnownKeyword.DISPLAY,
            KnownKeyword.SORT_KEY);

    private final Hdu hdu;
    private final Header inherited;
    private final Predicate<String> ignored;
    private final Differences differences;
    private final Set<String> claimed = new HashSet<>();

    KeywordLayout(Hdu hdu, Header inherited, Predicate<String> ignored, Differences differences) {
        this.hdu = hdu;
        this.inherited = inherited;
        this.ignored = ignored;
        this.differences = differences;
    }

    /** Returns whether a header tells nothing but its structure. */
    static boolean isBare(Hdu hdu) {
        return hdu.header().cards().stream()
                .allMatch(card -> card.kind() == Card.Kind.COMMENTARY || Keywords.isOwned(card.keyword()));
    }

    void declared(Leaf leaf) {
        Shape shape = leaf.shape();
        if (shape.body().kind() == ValueType.Kind.HEADER) {
            if (!leaf.isOthers()) {
                several(leaf);
            }
        } else if (!shape.isList()) {
            single(leaf);
        } else if (!Keywords.isCommentary(leaf.name())) {
            List<Card> own = numbered(leaf, leaf.name());
            own.forEach(card -> value(leaf, Shape.of(shape.element()), card));
            if (own.isEmpty()) {
                leaf.names().stream()
                        .flatMap(alias -> numbered(leaf, alias).stream())
                        .forEach(card -> {
                            claimed.add(Keywords.key(card.keyword()));
                            differences.add(
                                    place(leaf.stem(leaf.name()) + "n", leaf),
                                    "it stands under its alias " + card.keyword());
                        });
            }
        }
    }

    private List<Card> numbered(Leaf leaf, String name) {
        String stem = Keywords.key(leaf.stem(name));
        return hdu.header().cards().stream()
                .filter(card -> {
                    String key = Keywords.key(card.keyword());
                    return key.startsWith(stem) && key.substring(stem.length()).matches("[1-9]\\d*");
                })
                .toList();
    }

    /** The unit of pixels is declared with them, and checked there. */
    void field(Leaf leaf) {
        if (leaf.role() == Component.Role.PIXELS && !leaf.component().unit().isEmpty()) {
            claimed.add("BUNIT");
        }
    }

    private void single(Leaf leaf) {
        Card card = hdu.header()
                .card(leaf.name())
                .or(() -> inherited.card(leaf.name()))
                .orElse(null);
        List<String> aliases =
                leaf.names().stream().skip(1).filter(hdu.header()::contains).toList();
        if (card != null) {
            value(leaf, leaf.shape(), card);
        } else if (!aliases.isEmpty()) {
            claimed.add(Keywords.key(aliases.get(0)));
            differences.add(place(leaf.name(), leaf), "it stands under its alias " + aliases.get(0));
        } else if (!leaf.shape().nullable()) {
            differences.add(place(leaf.name(), leaf), "it is missing");
        }
    }

    private void value(Leaf leaf, Shape shape, Card card) {
        String key = Keywords.key(card.keyword());
        long count = hdu.header().cards().stream()
                .filter(other -> other.kind() != Card.Kind.COMMENTARY
                        && Keywords.key(other.keyword()).equals(key))
                .count();
        if (claimed.add(key) && count > 1) {
            differences.add(place(card.keyword(), leaf), "expected one card, found " + count);
        }
        boolean right = switch (card.kind()) {
            case STRING -> shape.isText();
            case LOGICAL -> shape.kind() == ValueType.Kind.BOOLEAN;
            // The standard lets a whole real be written as an integer.
            case INTEGER -> shape.isNumber() || shape.kind() == ValueType.Kind.BIG_INTEGER || isDecimal(shape);
            case REAL -> shape.isReal() || isDecimal(shape);
            case COMPLEX -> shape.kind() == ValueType.Kind.COMPLEX;
            case UNDEFINED, COMMENTARY -> shape.nullable();
        };
        if (!right) {
            differences.add(
                    place(card.keyword(), leaf),
                    "expected the type " + Entries.type(shape, leaf.component().unsigned()) + ", found "
                            + FileComparison.show(card));
        }
        String unit = leaf.component().unit();
        String stated = PhysicalUnit.inComment(card.comment());
        if (unit.isEmpty()
                && card.decimal().isPresent()
                && !stated.isBlank()
                && !stated.equals(PhysicalUnit.inComment(leaf.component().comment()))) {
            differences.add(place(card.keyword(), leaf), "expected no unit in its comment, found [" + stated + "]");
        }
        if (unit.isEmpty() || (stated.isEmpty() && !CardUnits.hasRoom(card, unit))) {
            return;
        }
        List<String> units = CardUnits.expected(leaf, card, inherited.with(hdu.header()));
        if (units.stream().noneMatch(each -> card.comment().startsWith("[" + each + "]"))) {
            differences.add(
                    place(card.keyword(), leaf),
                    "expected the unit [" + units.get(0) + "] in its comment, found "
                            + Differences.show(card.comment()));
        }
    }

    private static boolean isDecimal(Shape shape) {
        return shape.kind() == ValueType.Kind.BIG_DECIMAL;
    }

    /** A converter to Header claims the cards that it gives back. */
    private void several(Leaf leaf) {
        Object value;
        try {
            value = leaf.shape().unwrap(leaf.shape().wrap(inherited.with(hdu.header())));
        } catch (RuntimeException e) {
            differences.add(
                    Differences.place(hdu) + ", " + leaf.label(), "its cards cannot be read: " + e.getMessage());
            return;
        }
        if (value instanceof Header cards) {
            cards.forEach(card -> claimed.add(Keywords.key(card.keyword())));
        } else if (!leaf.shape().nullable()) {
            differences.add(Differences.place(hdu) + ", " + leaf.label(), "its cards are missing");
        }
    }

    /** Reports each keyword that no component has claimed. */
    void undeclared(String owner) {
        for (Card card : hdu.header()) {
            String key = Keywords.key(card.keyword());
            KeywordName name = KeywordName.of(card);
            boolean expected = card.kind() == Card.Kind.COMMENTARY
                    || Keywords.isOwned(key)
                    || WRITTEN.contains(key)
                    || (KeywordName.is(card, KnownKeyword.WCSAXES) && hasExtraAxes())
                    || (name != null
                            && name.column() <= hdu.columns().size()
                            && ((DESCRIBED.contains(name.known()) && hasWhatIsDescribed(name))
                                    || (name.known() == KnownKeyword.UNIT && name.column() > 0)));
            if (!expected && !ignored.test(key) && claimed.add(key)) {
                differences.add(Differences.place(hdu) + ", keyword " + card.keyword(), owner + " does not declare it");
            }
        }
    }

    /** The checks of pixels and of rows look at these cards, but only in an HDU that has some. */
    private boolean hasWhatIsDescribed(KeywordName name) {
        boolean table = hdu.type() == HduType.BINARY_TABLE || hdu.type() == HduType.ASCII_TABLE;
        return switch (name.known()) {
            case LEAST, GREATEST ->
                name.column() > 0 ? table : hdu.type() == HduType.RANDOM_GROUPS || (!table && hdu.dims().length > 0);
            case SORT_KEY -> table;
            default -> true;
        };
    }

    /** The writer adds WCSAXES where more axes are described than the data have. */
    private boolean hasExtraAxes() {
        return hdu.header().cards().stream()
                .anyMatch(card -> KeywordName.is(card, KnownKeyword.WCSAXES)
                        && card.value() instanceof Long count
                        && count > hdu.dims().length);
    }

    private String place(String keyword, Leaf leaf) {
        return Differences.place(hdu) + ", keyword " + keyword + ", " + leaf.label();
    }
}
