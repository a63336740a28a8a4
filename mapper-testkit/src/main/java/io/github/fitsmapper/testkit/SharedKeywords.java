package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.tool.KeywordCards;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes a sampled Wcs or TimeFrame agree with the components that hold its keywords too, as they do in any file. */
final class SharedKeywords {
    private final List<Leaf> frames;
    private final List<Leaf> keywords;
    private final Predicate<Leaf> isGiven;
    private boolean keywordsLead;

    /** Takes the test for components whose values the user gives, which are never changed. */
    SharedKeywords(List<Leaf> leaves, Predicate<Leaf> isGiven) {
        this.frames = leaves.stream().filter(KeywordCards::isWcsOrFrame).toList();
        this.keywords = leaves.stream()
                .filter(leaf -> leaf.role() == Component.Role.KEYWORD
                        && leaf.shape().body().kind() != ValueType.Kind.HEADER)
                .toList();
        this.isGiven = isGiven;
    }

    /** Frames and keywords lead by turns, so that some frames are usable and some keywords have their edge values. */
    void nextSample() {
        keywordsLead = !keywordsLead;
    }

    /** Makes the frames and keywords among some values agree, and returns whether the record has both. */
    boolean agree(@Nullable Object[] values) {
        if (frames.isEmpty() || keywords.isEmpty()) {
            return false;
        }
        for (Leaf frame : frames) {
            Header own = KeywordCards.of(frame, values);
            Header all = own;
            for (Leaf keyword : keywords) {
                boolean follows = isGiven.test(frame) || follows(keyword, own, values);
                boolean taken = follows && !isGiven.test(keyword) && KeywordCards.take(keyword, own, values);
                // The card of a component that converts is not yet in the frame's unit.
                if (!taken || !keyword.component().convert()) {
                    all = all.filter(card -> !KeywordCards.areIn(Header.of(card), keyword))
                            .with(KeywordCards.of(keyword, values));
                }
            }
            if (!isGiven.test(frame)) {
                KeywordCards.take(frame, all, values);
            }
        }
        return true;
    }

    /** Returns whether a keyword takes the frame's value. One that is empty, or a list that is too short, has to. */
    private boolean follows(Leaf keyword, Header frame, @Nullable Object[] values) {
        Header own = KeywordCards.of(keyword, values);
        boolean leads =
                hasOwnValues(keyword) || (keywordsLead && !keyword.component().convert());
        return KeywordCards.areIn(leads ? frame.filter(card -> !own.contains(card.keyword())) : frame, keyword);
    }

    /** Samples must go on trying each constant of an enum, and the user's side of a converter. */
    private static boolean hasOwnValues(Leaf keyword) {
        Shape shape = keyword.shape().isList() ? Shape.of(keyword.shape().element()) : keyword.shape();
        return shape.hasUsersConverter() || shape.kind() == ValueType.Kind.ENUM;
    }
}
