package io.github.fitsmapper.testing;

import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.GroupCodec;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.codec.RandomGroupsCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.dynamic.Codecs;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The codecs of the tests' records. The processor is built after this module, so mapper-dynamic makes them, once each. */
public final class CodecOf {
    private static final Map<Class<?>, Codec<?>> MADE = new ConcurrentHashMap<>();

    private CodecOf() {}

    @SuppressWarnings("unchecked") // Each record is the key of its own codec.
    private static <T> Codec<T> made(Class<T> record, Function<Class<T>, Codec<T>> maker) {
        return (Codec<T>) MADE.computeIfAbsent(record, key -> maker.apply(record));
    }

    public static <T> TableCodec<T> table(Class<T> record) {
        return (TableCodec<T>) made(record, Codecs::table);
    }

    public static <T> HeaderCodec<T> header(Class<T> record) {
        return (HeaderCodec<T>) made(record, Codecs::header);
    }

    public static <T> ImageCodec<T> image(Class<T> record) {
        return (ImageCodec<T>) made(record, Codecs::image);
    }

    public static <T> RandomGroupsCodec<T> randomGroups(Class<T> record) {
        return (RandomGroupsCodec<T>) made(record, Codecs::randomGroups);
    }

    public static <T> GroupCodec<T> group(Class<T> record) {
        return (GroupCodec<T>) made(record, Codecs::group);
    }

    public static <T> ProductCodec<T> product(Class<T> record) {
        return (ProductCodec<T>) made(record, Codecs::product);
    }
}
