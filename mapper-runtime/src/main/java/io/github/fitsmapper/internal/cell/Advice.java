package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.Component;

/** The cure that a refusal names. A record has annotations to change, and a column or an image known at run time has methods. */
public final class Advice {
    private static final String IMAGE = "image";

    private Advice() {}

    /** Returns pixels marked as those of an ImageData. */
    public static Component ofImageData(Component pixels) {
        return Origins.with(pixels, IMAGE);
    }

    /** Only what a program has chosen at run time has an origin. */
    private static boolean isDeclared(Leaf leaf) {
        return Origins.of(leaf.component()) == null;
    }

    /** Returns the cure for a value that the storage cannot hold, given the one for a record. */
    static String storage(Leaf leaf, String declared) {
        return choose(
                leaf,
                declared,
                "Give the column another form with ColumnInfo.withForm.",
                "Give storedAs another BITPIX, scale or zero.");
    }

    /** Returns the cure for a null marker that is absent or in the way, given the one for a record. */
    static String marker(Leaf leaf, String declared) {
        return choose(
                leaf,
                declared,
                "Write a table that has a new column of a wider, boxed type in its place.",
                "Give storedAs another BLANK.");
    }

    /** Returns the cure for a value that only another type holds. */
    static String type(Leaf leaf, String better) {
        String declare = "Declare it " + better + ".";
        return choose(leaf, declare, declare, "It needs pixels of the type " + better + ".");
    }

    /** Returns the cure for values that a float rounds. */
    static String keepDoubles(Leaf leaf) {
        String declare = "Declare it double to keep them.";
        return choose(leaf, declare, declare, "Take them as doubles to keep them.");
    }

    /** Returns the cure for an undefined value that is read into a primitive integer. */
    static String undefined(Leaf leaf) {
        String boxed = "Use " + leaf.shape().element().nullable();
        return choose(
                leaf,
                boxed + ", or declare a nullValue.",
                boxed + ", or a real, which has NaN.",
                "Use an array of reals, which have NaN.");
    }

    /** Returns the cure for an unsigned integer of 64 bits that the type cannot hold. */
    static String unsignedLong(Leaf leaf) {
        return choose(
                leaf,
                "Declare it @Unsigned long.",
                leaf.shape().isVector()
                        ? "Read it with the table's own schema, whose rows give BigIntegers."
                        : "Ask Hdu.values for BigInteger[], or read it with the table's own schema.",
                "Take ImageData.stored(), and add its zero().");
    }

    private static String choose(Leaf leaf, String declared, String column, String image) {
        return isDeclared(leaf) ? declared : IMAGE.equals(Origins.of(leaf.component())) ? image : column;
    }
}
