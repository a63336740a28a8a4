package io.github.fitsmapper.internal.convert;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.syntax.Ascii;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Types of the JDK that are stored as a string or a date. */
public final class Scalars {
    private Scalars() {}

    /** A char as a string of one character. */
    public static final class Chars implements Converter<Character, String> {
        @Override
        public String toFits(Character value) {
            return value.toString();
        }

        @Override
        public Character fromFits(String stored) {
            if (stored.length() > 1) {
                throw new IllegalArgumentException(Ascii.quote(stored) + " is more than one char. Declare it String");
            }
            // FITS keeps no trailing blank, so a blank comes back as the empty string.
            return stored.isEmpty() ? ' ' : stored.charAt(0);
        }
    }

    /** A UUID as its 36 characters. */
    public static final class Uuids implements Converter<UUID, String> {
        /** UUID.fromString also takes groups that are cut short, and so would hide a truncated value. */
        private static final Pattern WHOLE = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

        @Override
        public String toFits(UUID value) {
            return value.toString();
        }

        @Override
        public @Nullable UUID fromFits(String stored) {
            if (stored.isBlank()) {
                return null;
            } else if (!WHOLE.matcher(stored.strip()).matches()) {
                throw new IllegalArgumentException(Ascii.quote(stored) + " is not a UUID. Declare it String");
            }
            return UUID.fromString(stored.strip());
        }
    }

    /** An OffsetDateTime in UTC. */
    public static final class OffsetTimes implements Converter<OffsetDateTime, Instant> {
        @Override
        public Instant toFits(OffsetDateTime value) {
            if (!value.getOffset().equals(ZoneOffset.UTC)) {
                throw notUtc(value, "offset", "withOffsetSameInstant");
            }
            return value.toInstant();
        }

        @Override
        public OffsetDateTime fromFits(Instant stored) {
            return stored.atOffset(ZoneOffset.UTC);
        }
    }

    /** A ZonedDateTime in UTC. */
    public static final class ZonedTimes implements Converter<ZonedDateTime, Instant> {
        @Override
        public Instant toFits(ZonedDateTime value) {
            if (!value.getZone().equals(ZoneOffset.UTC)) {
                throw notUtc(value, "zone", "withZoneSameInstant");
            }
            return value.toInstant();
        }

        @Override
        public ZonedDateTime fromFits(Instant stored) {
            return stored.atZone(ZoneOffset.UTC);
        }
    }

    private static IllegalArgumentException notUtc(Object value, String what, String method) {
        return new IllegalArgumentException("a FITS date has no " + what + ", so " + value
                + " would not come back equal. Call " + method + "(ZoneOffset.UTC), or declare it Instant");
    }
}
