package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A result, or the reason why there is none.
 *
 * @param subject what the cards describe, as the start of a sentence
 */
record Attempt<T>(String subject, @Nullable T result, String refusal) {
    static <T> Attempt<T> of(String subject, Supplier<T> work) {
        try {
            return new Attempt<>(subject, work.get(), "");
        } catch (FitsException e) {
            return new Attempt<>(subject, null, String.valueOf(e.getMessage()));
        }
    }

    <R> Attempt<R> then(Function<T, R> next) {
        T known = result;
        return known == null ? new Attempt<>(subject, null, refusal) : of(subject, () -> next.apply(known));
    }

    T get() {
        if (result == null) {
            throw new FitsException(subject + " cannot be used: " + refusal + ".");
        }
        return result;
    }
}
