package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Defaults;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The keywords that a record takes from an alias or a default. Units and time frames come from the file's own keywords, so
 * such a value may contradict another component, as a TIMESYS of TT does an instant that was read as UTC.
 */
final class StandIns {
    private record StandIn(Leaf leaf, String keyword, Card card, String origin) {}

    private record Dependent(Leaf leaf, BiFunction<KeywordReader, Place, Object> meaning) {}

    /** What a component reads as, which is null if it cannot be read, and the warnings about that. */
    private record Outcome(@Nullable Object meaning, List<String> warnings) {}

    private final List<StandIn> standIns = new ArrayList<>();
    private final List<Dependent> dependents = new ArrayList<>();
    private final Set<String> told = new HashSet<>();

    /** Notes that a keyword has taken its default, or a column has that a keyword would have stood for. */
    void addDefault(Leaf leaf) {
        add(leaf, leaf.name(), Defaults.card(leaf.component().defaultValue().get(0), leaf.shape()), "its default");
    }

    /** Notes the card that was read for a keyword, if it has another name. */
    void addFound(Leaf leaf, String keyword, @Nullable Card card) {
        if (card != null && card.value() != null && !card.keyword().equals(keyword)) {
            add(leaf, keyword, card, card.keyword());
        }
    }

    private void add(Leaf leaf, String keyword, @Nullable Card card, String origin) {
        if (card != null
                && Keywords.isStandard(keyword)
                && !Keywords.isOwned(keyword)
                && Keywords.fault(keyword) == null) {
            standIns.add(new StandIn(leaf, keyword, card, origin));
        }
    }

    /** Notes a component whose meaning depends on other cards, with the way to find that from any header. */
    void addDependent(Leaf leaf, BiFunction<KeywordReader, Place, Object> meaning) {
        dependents.add(new Dependent(leaf, meaning));
    }

    /** Tells of each component that would read otherwise if the file had one of these keywords. */
    void notice(KeywordReader file, Function<Card, KeywordReader> withCard, Place place) {
        if (dependents.isEmpty()) {
            return;
        }
        for (StandIn standIn : standIns) {
            Card card = standIn.card.withComment("").withKeyword(standIn.keyword);
            KeywordReader completed = withCard.apply(card);
            for (Dependent dependent : dependents) {
                Outcome read = outcome(dependent, file);
                Outcome meant = outcome(dependent, completed);
                String message = dependent.leaf.label() + " was read without " + card.keyword() + " = " + card.text()
                        + ", which " + standIn.leaf.label() + " has from " + standIn.origin
                        + ". Add that keyword to the file if it holds there.";
                if ((!Objects.equals(read.meaning, meant.meaning) || !read.warnings.containsAll(meant.warnings))
                        && told.add(message)) {
                    place.notice(message);
                }
            }
        }
    }

    private static Outcome outcome(Dependent dependent, KeywordReader keywords) {
        List<String> warnings = new ArrayList<>();
        try {
            return new Outcome(dependent.meaning.apply(keywords, new Place("", warnings::add)), warnings);
        } catch (CellFault | FitsException unreadable) {
            return new Outcome(null, warnings);
        }
    }
}
