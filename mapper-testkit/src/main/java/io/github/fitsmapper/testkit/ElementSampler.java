package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.Complex;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Samples one element of a column, an array or a card. It is never null. */
final class ElementSampler {
    private static final int COMMENTARY_WIDTH = 72;
    private static final List<Double> PARTS =
            List.of(0.0, -0.0, 1.0, (double) Float.MAX_VALUE, (double) -Float.MIN_VALUE);

    private final Shape shape;
    private final @Nullable Storage storage;
    private final @Nullable NumberSampler numbers;
    private final @Nullable TextSampler texts;

    /** Takes the storage of a field, and none for a keyword, and whether instants must lie near a reference time. */
    ElementSampler(RecordSchema schema, Leaf leaf, Shape shape, @Nullable Storage storage, boolean timed) {
        this.shape = shape;
        this.storage = storage;
        this.numbers = shape.isNumber() ? new NumberSampler(schema, leaf, shape) : null;
        this.texts = !shape.isText()
                ? null
                : storage == null
                        ? cardTexts(schema, leaf, shape)
                        : timed ? times(schema, leaf, shape, storage) : fieldTexts(schema, leaf, shape, storage);
    }

    private static TextSampler cardTexts(RecordSchema schema, Leaf leaf, Shape shape) {
        return new TextSampler(
                schema, leaf, shape.element(), Keywords.isCommentary(leaf.name()) ? COMMENTARY_WIDTH : 0, text -> true);
    }

    private static TextSampler times(RecordSchema schema, Leaf leaf, Shape shape, Storage storage) {
        return new TextSampler(
                schema, leaf, shape.element(), storage.code() == 'A' ? storage.width() : 0, Times::isNear);
    }

    private static TextSampler fieldTexts(RecordSchema schema, Leaf leaf, Shape shape, Storage storage) {
        BinaryForm form = storage.form();
        if (form != null && form.delimiter() != 0) {
            return new TextSampler(
                    schema,
                    leaf,
                    shape.element(),
                    storage.width(),
                    text -> !text.isEmpty() && text.indexOf(form.delimiter()) < 0);
        }
        boolean noRoom = form != null && form.repeat() == 0;
        String marker = storage.nullText();
        return new TextSampler(
                schema,
                leaf,
                shape.element(),
                storage.width(),
                text -> noRoom
                        ? text.isEmpty()
                        : marker.isEmpty()
                                || !(marker.isBlank()
                                        ? text.isBlank()
                                        : text.strip().startsWith(marker.strip())));
    }

    /** Returns the values that the declaration calls legal by name, whether or not its form holds them. */
    List<Object> demanded() {
        if (numbers != null) {
            return numbers.demanded();
        }
        return texts == null ? List.of() : texts.demanded();
    }

    /** Returns whether an element lies in the range that the form and the limits declare. */
    boolean reaches(Object element) {
        if (numbers != null && element instanceof Number number) {
            return numbers.reaches(number);
        }
        return texts == null || texts.fits(element);
    }

    /** Returns an element that is like another. */
    Object near(Object element, Dice dice) {
        if (numbers != null && element instanceof Number number) {
            return numbers.near(number, dice);
        }
        Object near = element instanceof String text ? TextSampler.near(text, dice) : element;
        return reaches(near) ? near : element;
    }

    Object next(Dice dice, Dice.Mood mood) {
        if (numbers != null) {
            return numbers.next(dice, mood);
        }
        if (texts != null) {
            return texts.next(dice, mood);
        }
        int bits = mood == Dice.Mood.WILD ? dice.between(0, 100) : 3;
        return switch (shape.kind()) {
            case BOOLEAN -> dice.oneIn(2);
            case COMPLEX -> new Complex(part(dice, mood), part(dice, mood));
            case BIG_INTEGER -> big(dice, bits);
            case BIG_DECIMAL -> new BigDecimal(big(dice, bits), dice.between(0, bits / 3));
            default -> throw new Refusal("there are no samples of the type " + shape.element(), null);
        };
    }

    private static BigInteger big(Dice dice, int bits) {
        BigInteger magnitude = new BigInteger(bits, dice.random());
        return bits > 3 && dice.oneIn(2) ? magnitude.negate() : magnitude;
    }

    private double part(Dice dice, Dice.Mood mood) {
        double part = mood == Dice.Mood.WILD && dice.oneIn(3)
                ? dice.any(PARTS)
                : dice.random().nextDouble();
        return storage != null && storage.code() == 'C' ? (float) part : part;
    }
}
