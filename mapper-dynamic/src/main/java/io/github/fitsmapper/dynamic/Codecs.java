package io.github.fitsmapper.dynamic;

import io.github.fitsmapper.codec.GroupCodec;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.codec.RandomGroupsCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.schema.RecordSchema.Kind;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;

/**
 * Makes the codec that the annotation processor would have generated. The record needs no annotation.
 *
 * <pre>{@code
 * record Star(String name, double ra, double dec) {}
 * TableCodec<Star> codec = Codecs.table(Star.class);
 * Fits.write(path, codec, List.of(new Star("Vega", 279.2347, 38.7837)));
 * }</pre>
 *
 * <p>Each call reads the record and defines a class, so keep the codec. Nothing is cached: a codec that is no longer
 * used is unloaded, and lets go of the record's class loader.
 *
 * <p>The methods without a {@link Lookup} reach every record on the class path, and those of a named module that are
 * public in an exported package or whose package is open. For any other, pass {@code MethodHandles.lookup()} from the
 * record's module.
 *
 * <p>A wrong declaration is an {@link IllegalArgumentException} that lists every problem, in the processor's words.
 */
public final class Codecs {
    private Codecs() {}

    /**
     * Returns the codec of a table's rows.
     *
     * @throws IllegalArgumentException if the declaration is wrong, or the record cannot be reached
     */
    public static <T> TableCodec<T> table(Class<T> record) {
        return table(record, MethodHandles.lookup());
    }

    /**
     * Returns the codec of a table's rows, using the access of a lookup.
     *
     * @throws IllegalArgumentException if the declaration is wrong, or the record cannot be reached
     */
    public static <T> TableCodec<T> table(Class<T> record, Lookup lookup) {
        return (TableCodec<T>) CodecMaker.make(record, Kind.TABLE, lookup);
    }

    /**
     * Returns the codec of a header.
     *
     * @throws IllegalArgumentException if the declaration is wrong, or the record cannot be reached
     */
    public static <T> HeaderCodec<T> header(Class<T> record) {
        return header(record, MethodHandles.lookup());
    }

    /**
     * Returns the codec of a header, using the access of a lookup.
     *
     * @throws IllegalArgumentException if the declaration is wrong, or the record cannot be reached
     */
    public static <T> HeaderCodec<T> header(Class<T> record, Lookup lookup) {
        return (HeaderCodec<T>) CodecMaker.make(record, Kind.HEADER, lookup);
    }

    /**
     * Returns the codec of an image. In a record with no annotation, the only array is the pixels.
     *
     * @throws IllegalArgumentException if the declaration is wrong, or the record cannot be reached
     */
    public static <T> ImageCodec<T> image(Class<T> record) {
        return image(record, MethodHandles.lookup());
    }

    /**
     * Returns the codec of an image, using the access of a lookup.
     *
     * @throws IllegalArgumentException if the declaration is wrong, or the record cannot be reached
     */
    public static <T> ImageCodec<T> image(Class<T> record, Lookup lookup) {
        return (ImageCodec<T>) CodecMaker.make(record, Kind.IMAGE, lookup);
    }

    /**
     * Returns the codec of random groups. In a record with no annotation, the only array is the group's.
     *
     * @throws IllegalArgumentException if the declaration is wrong, or the record cannot be reached
     */
    public static <T> RandomGroupsCodec<T> randomGroups(Class<T> record) {
        return randomGroups(record, MethodHandles.lookup());
    }

    /**
     * Returns the codec of random groups, using the access of a lookup.
     *
     * @throws IllegalArgumentException if the declaration is wrong, or the record cannot be reached
     */
    public static <T> RandomGroupsCodec<T> randomGroups(Class<T> record, Lookup lookup) {
        return (RandomGroupsCodec<T>) CodecMaker.make(record, Kind.RANDOM_GROUPS, lookup);
    }

    /**
     * Returns the codec of a group, and makes those of its members as {@link #product(Class)} does.
     *
     * @throws IllegalArgumentException if the declaration is wrong, or the record cannot be reached
     */
    public static <T> GroupCodec<T> group(Class<T> record) {
        return group(record, MethodHandles.lookup());
    }

    /**
     * Returns the codec of a group, using the access of a lookup.
     *
     * @throws IllegalArgumentException if the declaration is wrong, or the record cannot be reached
     */
    public static <T> GroupCodec<T> group(Class<T> record, Lookup lookup) {
        return (GroupCodec<T>) CodecMaker.make(record, Kind.GROUP, lookup);
    }

    /**
     * Returns the codec of a whole file, and makes those of its parts. A part with no annotation is a group if it holds
     * tables, a row if it stands in a List, an image if it has an array, and otherwise a header.
     *
     * @throws IllegalArgumentException if the declaration is wrong, or the record cannot be reached
     */
    public static <T> ProductCodec<T> product(Class<T> record) {
        return product(record, MethodHandles.lookup());
    }

    /**
     * Returns the codec of a whole file, using the access of a lookup.
     *
     * @throws IllegalArgumentException if the declaration is wrong, or the record cannot be reached
     */
    public static <T> ProductCodec<T> product(Class<T> record, Lookup lookup) {
        return (ProductCodec<T>) CodecMaker.make(record, Kind.PRODUCT, lookup);
    }
}
