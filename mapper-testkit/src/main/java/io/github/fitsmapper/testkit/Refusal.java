package io.github.fitsmapper.testkit;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** No sample could be made. The message says what stood in the way. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean fault;

    Refusal(String message, @Nullable Throwable cause) {
        this(message, cause, false);
    }

    private Refusal(String message, @Nullable Throwable cause, boolean fault) {
        super(message, cause);
        this.fault = fault;
    }

    /** Returns a refusal that shows a bug in the user's code or declaration, which no other sample may hide. */
    static Refusal fault(String message, @Nullable Throwable cause) {
        return new Refusal(message, cause, true);
    }

    boolean isFault() {
        return fault;
    }

    /** Returns if the user's code has turned a value down on purpose, and throws a fault if it has crashed. */
    static void requireValidation(Throwable thrown, String culprit, @Nullable Object value) {
        if (thrown instanceof Refusal refusal) {
            throw refusal;
        }
        if (isCrash(thrown)) {
            throw fault(
                    culprit + " crashed on " + Differences.show(value) + " with " + thrown
                            + ". To turn a value down, throw IllegalArgumentException",
                    thrown);
        }
    }

    /** The same exceptions come from mistakes, and from checks such as Objects.requireNonNull and checkIndex. */
    private static boolean isCrash(Throwable thrown) {
        String message = Objects.requireNonNullElse(thrown.getMessage(), "");
        String called = "";
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (!"java.base".equals(frame.getModuleName())) {
                break;
            }
            called = frame.getClassName();
        }
        boolean checked = called.equals(Objects.class.getName());
        if (thrown instanceof NullPointerException) {
            return !checked && (!called.isEmpty() || message.isEmpty() || message.startsWith("Cannot "));
        }
        if (thrown instanceof IndexOutOfBoundsException) {
            return !checked && (!called.isEmpty() || thrown.getClass() != IndexOutOfBoundsException.class);
        }
        return thrown instanceof ClassCastException
                || thrown instanceof NegativeArraySizeException
                || thrown instanceof ArrayStoreException
                || (thrown instanceof ArithmeticException && message.equals("/ by zero"));
    }
}
