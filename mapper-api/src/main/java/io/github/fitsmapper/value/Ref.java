package io.github.fitsmapper.value;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A member of a group that is read only when it is asked for, and that may live in another file. Threads may share it.
 *
 * <pre>{@code
 * Ref<Calibration> here = Ref.of(new Calibration(new float[2][2]));
 * Ref<Calibration> beside = Ref.in("flat.fits", here.get());
 * }</pre>
 *
 * <p>A Ref that was read from another file than its group's is written as a pointer to that file, without being loaded.
 * One that was read from its group's own file goes wherever the group goes.
 *
 * @param <T> the member
 */
public final class Ref<T> {
    /**
     * Where the value of a Ref that was read comes from. The runtime implements it.
     *
     * @param <T> the member
     */
    public interface Source<T> {
        /** Returns what the group's row says. */
        HduReference reference();

        /** Reads the member, or returns the value that it read before. */
        T load();
    }

    private final String location;
    private final @Nullable T value;
    private final @Nullable HduReference reference;
    private final @Nullable Source<T> source;

    private Ref(String location, @Nullable T value, @Nullable HduReference reference, @Nullable Source<T> source) {
        this.location = location;
        this.value = value;
        this.reference = reference;
        this.source = source;
    }

    /** Returns a member that is written into the file of its group. */
    public static <T> Ref<T> of(T value) {
        return in("", value);
    }

    /**
     * Returns a member that is written into another file, which is made or replaced along with the group's. The location
     * is a URL relative to the group's file, and members that name the same file share it.
     */
    public static <T> Ref<T> in(String location, T value) {
        return new Ref<>(location.strip(), Objects.requireNonNull(value, "value"), null, null);
    }

    /** Returns a pointer to an HDU that is written by other means. Its file is not touched, and {@link #get} fails. */
    public static <T> Ref<T> to(HduReference reference) {
        return new Ref<>(reference.location(), null, reference, null);
    }

    /** Returns a member that a source reads. Called by the runtime. */
    public static <T> Ref<T> from(Source<T> source) {
        HduReference reference = source.reference();
        return new Ref<>(reference.location(), null, reference, source);
    }

    /**
     * Returns the member, which the first call reads. It opens the member's file for as long as that takes if the file
     * that the group came from has been closed.
     *
     * @throws IllegalStateException if this Ref was made by {@link #to}
     */
    public T get() {
        if (value != null) {
            return value;
        }
        if (source == null) {
            throw new IllegalStateException(
                    this + " only points to its member. Write the group and read it, or use FitsFile.hdu(reference).");
        }
        return source.load();
    }

    /** Returns the URL of the member's file, or the empty string for the file of its group. */
    public String location() {
        return location;
    }

    /** Returns the HDU that this points to, unless it was made from a value. */
    public Optional<HduReference> reference() {
        return Optional.ofNullable(reference);
    }

    /** Returns the source, if this was read. Called by the runtime. */
    public Optional<Source<T>> source() {
        return Optional.ofNullable(source);
    }

    /** Compares two pointers into other files by their references, and any other two by location and value. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Ref<?> that) || !location.equals(that.location)) {
            return false;
        }
        boolean pointers = reference != null && that.reference != null && !location.isEmpty();
        if (pointers || !hasValue() || !that.hasValue()) {
            return Objects.equals(reference, that.reference);
        }
        return this == that || get().equals(that.get());
    }

    private boolean hasValue() {
        return value != null || source != null;
    }

    @Override
    public int hashCode() {
        return location.hashCode();
    }

    /** Describes the Ref without loading it. */
    @Override
    public String toString() {
        return "Ref[" + (reference != null ? reference : (location.isEmpty() ? "" : location + ", ") + value) + "]";
    }
}
