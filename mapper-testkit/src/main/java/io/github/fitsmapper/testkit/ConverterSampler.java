package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Samples a type that has a converter. Values come from the user's side wherever that can be done, since those that the
 * converter makes itself can never show what it loses.
 */
final class ConverterSampler {
    private static final int TRIES = 100;

    /** So many of the whole numbers within a value are each tried at every edge. */
    private static final int PLACES = 8;

    /** More than one lost value is kept, since the constructor of the record may refuse some. */
    private static final int LOST = 8;

    /** Each of the long ones is past a likely cut. The longest is first, since rows that share a shape keep the first. */
    private static final List<Integer> LENGTHS = List.of(300, 70, 33, 17, 12, 9, 6, 4, 3, 2, 1, 0);

    private final String label;
    private final Converter<Object, Object> converter;
    private final @Nullable UserType type;
    private final Predicate<Object> fits;
    private final int length;
    private final boolean storable;
    private @Nullable Throwable refusal;
    private int turn;
    private boolean hasMadeOne;

    /**
     * Takes a test of whether the form has room for a stored value, and the length of a stored array, or 0.
     *
     * @param storable whether to keep to values that the converter gives back
     */
    ConverterSampler(
            String label, Converter<Object, Object> converter, Predicate<Object> fits, int length, boolean storable) {
        this.label = label;
        this.converter = converter;
        this.type = UserType.of(converter);
        this.fits = fits;
        this.length = length;
        this.storable = storable;
    }

    /** Returns the values that the samples must hold: every constant of an enum, one for each constant, subtype and flag of another type, and those of some stored values. */
    List<Object> demanded(List<Object> stored) {
        if (storable) {
            return List.of();
        }
        if (type != null && Reflection.isUsers(converter.getClass())) {
            IgnoredArguments.check(label, type, length);
            SharedState.check(label, converter, type, length);
            tryUnusual(type);
        }
        if (type != null && !type.constants().isEmpty()) {
            type.constants().forEach(this::checked);
            return type.constants();
        }
        List<Object> values = new ArrayList<>();
        if (type != null) {
            values.addAll(ofEachChoice(type));
            if (type.holdsTime()) {
                requireRoomForDigits(type);
            }
        }
        for (Object each : stored) {
            Object value = read(each);
            if (value != null && takes(value)) {
                values.add(value);
            }
        }
        return values;
    }

    /**
     * Returns values that the converter does not give back, the smallest first. It tries the converter on its own, since
     * the samples of a header are few, and those of a table hold few edges.
     */
    List<Object> lost() {
        List<Object> lost = new ArrayList<>();
        if (storable || type == null || !type.constants().isEmpty() || !Reflection.isUsers(converter.getClass())) {
            return lost;
        }
        for (long edge : EdgeDice.EDGES) {
            boolean more = true;
            for (int place = 0; more && place < PLACES && lost.size() < LOST; place++) {
                EdgeDice dice = new EdgeDice(edge, place);
                Object value = draw(type, dice, LENGTHS.indexOf(2));
                if (value != null && takes(value) && !comesBack(value) && checked(value) != null) {
                    lost.add(value);
                }
                // Long arrays cost much, and treat their items alike.
                more = dice.hasLaterPlace() && length <= PLACES;
            }
        }
        return lost;
    }

    private boolean comesBack(Object value) {
        Differences differences = new Differences(0);
        try {
            ValueComparison.converter(label, converter, value, differences);
            return differences.isEmpty();
        } catch (RuntimeException | AssertionError unreadable) {
            return false;
        }
    }

    /** A converter that refuses one choice and takes others may have forgotten it. One that takes none is only strict. */
    private List<Object> ofEachChoice(UserType user) {
        List<Object> values = new ArrayList<>();
        List<Object> refused = new ArrayList<>();
        for (Object choice : user.innerChoices()) {
            holding(user, choice, refused).ifPresent(values::add);
        }
        if (!values.isEmpty() && !refused.isEmpty()) {
            Doubts.tell(
                    converter.getClass(),
                    "The converter of " + label + " refuses every sample with "
                            + refused.stream().map(Object::toString).collect(Collectors.joining(" or "))
                            + ". The test kit takes that to be meant.");
        }
        return values;
    }

    /**
     * Returns a value with a choice in it, unless validation takes none or the form has room for none.
     *
     * @param refused gains the choice if the converter turns down every such value
     */
    private Optional<Object> holding(UserType user, Object choice, List<Object> refused) {
        List<Object> unfit = new ArrayList<>();
        boolean offered = false;
        boolean taken = false;
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Dice dice = Dice.favouring(choice, attempt);
            Object value = draw(user, dice, attempt);
            if (value == null || !dice.hasGivenFavourite()) {
                continue;
            }
            offered = true;
            if (takes(value)) {
                taken = true;
                if (checked(value) != null) {
                    return Optional.of(value);
                }
                if (room(converter.toFits(value)) == Room.NONE) {
                    unfit.add(value);
                }
            }
        }
        if (offered && !taken) {
            refused.add(choice);
        }
        reportNoRoom(choice.toString(), unfit, unfit.stream().allMatch(value -> Content.same(value, unfit.get(0))));
        return Optional.empty();
    }

    /** Samples that have no room are left out, which would hide a width that holds a time only without its last digits. */
    private void requireRoomForDigits(UserType user) {
        List<Object> unfit = new ArrayList<>();
        for (int attempt = 0; attempt < TRIES; attempt++) {
            DigitsDice dice = new DigitsDice(attempt, DigitsDice.EVERY_DIGIT);
            Object fine = draw(user, dice, attempt);
            if (fine != null && dice.hasGivenTime() && takes(fine)) {
                if (checked(fine) != null) {
                    return;
                }
                Object whole = draw(user, new DigitsDice(attempt, 0), attempt);
                if (room(converter.toFits(fine)) == Room.NONE && whole != null && checked(whole) != null) {
                    unfit.add(fine);
                }
            }
        }
        reportNoRoom("nine digits after the second", unfit, true);
    }

    /** Where other parts vary too, it may be those that had no room, so that only a warning is due. */
    private void reportNoRoom(String what, List<Object> unfit, boolean isOnlyCause) {
        if (unfit.isEmpty()) {
            return;
        }
        String problem = "the form and limits of " + label + " have room for no sample with " + what
                + ", which is stored as " + Differences.show(converter.toFits(unfit.get(0)));
        if (isOnlyCause && unfit.size() > TRIES / 2) {
            throw Refusal.fault(problem, null);
        }
        Doubts.tell(converter.getClass(), "The test kit finds that " + problem + ".");
    }

    private enum Room {
        ENOUGH,
        NONE,
        /** A converter within the stored record has turned its part down. */
        REFUSED
    }

    private Room room(Object stored) {
        try {
            return fits.test(stored) ? Room.ENOUGH : Room.NONE;
        } catch (RuntimeException | AssertionError e) {
            Refusal.requireValidation(e, "a converter within " + label, stored);
            refusal = e;
            return Room.REFUSED;
        }
    }

    /** Warns if the converter changes a value that its user may never have, and that is therefore no sample. */
    private void tryUnusual(UserType user) {
        Dice dice = new Dice(0, true);
        Differences lost = new Differences(1);
        for (int attempt = 0; attempt < TRIES && lost.isEmpty(); attempt++) {
            try {
                Object value = user.next(dice, length > 0 ? length + attempt % 2 : dice.between(1, 4));
                ValueComparison.converter(label, converter, value, lost);
            } catch (RuntimeException | AssertionError refused) {
                // Then nothing is lost unseen.
            }
        }
        if (!lost.isEmpty()) {
            Doubts.tell(
                    converter.getClass(),
                    lost.toString().strip() + ". If no such value can occur, refuse it in toFits.");
        }
    }

    /** Returns whether the converter's own validation lets a value be written. */
    private boolean takes(Object value) {
        try {
            converter.toFits(value);
            return true;
        } catch (RuntimeException | AssertionError e) {
            Refusal.requireValidation(e, "the converter of " + label, value);
            return false;
        }
    }

    /** Takes what draws a stored value, for a type that cannot be made in any other way. */
    Object next(Dice dice, Dice.Mood mood, Function<Dice.Mood, Object> stored) {
        Object own = type != null && type.isBits() && dice.oneIn(2) ? fromStored(stored.apply(mood)) : null;
        own = own == null ? fromUser(dice) : own;
        if (own != null) {
            return own;
        }
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Object value = fromStored(stored.apply(attempt < 3 ? mood : Dice.Mood.TAME));
            if (value != null) {
                return value;
            }
        }
        throw new Refusal(
                "the converter of " + label + " took no stored value"
                        + (type == null ? "" : ", and gave none that fits its form and limits"),
                refusal);
    }

    /** Returns null if no value can be made that the converter takes and the form has room for. */
    @Nullable
    Object fromUser(Dice dice) {
        Object value = null;
        for (int attempt = 0; value == null && type != null && attempt < TRIES; attempt++) {
            value = fromUser(type, dice);
        }
        hasMadeOne |= value != null;
        if (!hasMadeOne && !storable && Reflection.isUsers(converter.getClass())) {
            Doubts.tell(
                    converter.getClass(),
                    "The test kit can make " + label + " only through fromFits, so its samples cannot show what the"
                            + " converter loses. Give values of your own with Samples.with.");
        }
        return value;
    }

    private @Nullable Object fromUser(UserType user, Dice dice) {
        Object value = draw(user, dice, turn++);
        return value == null ? null : checked(value);
    }

    /** Returns null if a constructor turns the value down. */
    private @Nullable Object draw(UserType user, Dice dice, int round) {
        try {
            return user.next(dice, length > 0 ? length : Math.min(user.longest(), LENGTHS.get(round % LENGTHS.size())));
        } catch (RuntimeException | AssertionError e) {
            refusal = e;
            return null;
        }
    }

    /** Returns null for a value that the converter turns down, or that lies outside the range of the form. */
    private @Nullable Object checked(Object value) {
        boolean closed = type != null && type.isClosed() && !storable;
        Object stored;
        try {
            stored = converter.toFits(value);
        } catch (RuntimeException | AssertionError e) {
            Refusal.requireValidation(e, "the converter of " + label, value);
            if (closed && value instanceof Enum<?>) {
                throw Refusal.fault("the converter of " + label + " cannot write " + value + ": " + e, e);
            }
            refusal = e;
            return null;
        }
        if (stored == null) {
            throw Refusal.fault("the converter of " + label + " gave null for " + Differences.show(value), null);
        }
        // A width that leaves out some times takes away their digits, and narrows no range.
        boolean spelt = !storable && value instanceof TemporalAccessor && stored instanceof String;
        if (!closed && !spelt && room(stored) != Room.ENOUGH) {
            return null;
        }
        try {
            Object back = converter.fromFits(stored);
            return storable ? back : value;
        } catch (RuntimeException | AssertionError e) {
            throw Refusal.fault(
                    "the converter of " + label + " wrote " + Differences.show(value) + " as "
                            + Differences.show(stored) + ", and cannot read that: " + e,
                    e);
        }
    }

    /** Returns the sample that a stored value stands for, or null. */
    @Nullable
    Object fromStored(Object stored) {
        Object value = read(stored);
        return value == null ? null : checked(value);
    }

    /** Where the user's side can be sampled, the converter is held only to what it writes itself. */
    private @Nullable Object read(Object stored) {
        try {
            return converter.fromFits(stored);
        } catch (RuntimeException | AssertionError e) {
            if (type == null && !storable) {
                Refusal.requireValidation(e, "the converter of " + label, stored);
            }
            refusal = e;
            return null;
        }
    }
}
