package io.github.fitsmapper.internal.time;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.KnownKeyword.Form;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The cards of a time frame, and which of them counts (FITS 4.0, sections 9.2 to 9.4). */
public record TimeCards(Header header) {
    private static final List<KnownKeyword> REFERENCES =
            List.of(KnownKeyword.MJDREF, KnownKeyword.JDREF, KnownKeyword.DATEREF, KnownKeyword.BJDREF);

    /** A name or a unit such as MJD_OBS, HJD-2450000 or 'BJD - 2457000, days'. */
    private static final Pattern JULIAN =
            Pattern.compile("(?i)(?!.*(?:MJDREF| since | from ))(?:.*MJD.*|(?:.*[-_ ]|OBS|MID)?[BH]?JD.*)");

    private static final Pattern TAKEN_OFF =
            Pattern.compile("(?i).*JD.*?[-_] *(\\d{5,7}(?:\\.\\d{1,9})?)(?:[^\\d.].*)?");
    private static final Pattern SCALE = Pattern.compile(
            "(?i)(?:.*[-_ (\\[]|.*JD)?(UTC|TAI|IAT|TT|TDT|GPS|TCG|TDB|TCB|UT1|UT|GMT)(?:[-_ ),\\]].*|[MBH]?JD.*)?");
    private static final BigDecimal JD_OF_MJD_0 = new BigDecimal("2400000.5");
    private static final Pattern DATE = Pattern.compile(
            "(\\d{4}|[+-]\\d{5})-(\\d\\d)-(\\d\\d)(?:T(\\d\\d):(\\d\\d):((?:[0-5]\\d|60)(?:\\.\\d*)?))?Z?");

    /** Picks the HDU's cards out of a header, and with a column's number those of its primary description. */
    public static TimeCards of(Header header, int column) {
        return new TimeCards(Header.of(header.cards().stream()
                .filter(card -> {
                    KeywordName name = KeywordName.of(card);
                    return name != null && belongs(card, name, column);
                })
                .toList()));
    }

    private static boolean belongs(Card card, KeywordName name, int column) {
        return switch (name.known()) {
            case TIMESYS, TIMEUNIT, MJDREF, JDREF, BJDREF, DATEREF, TIMEOFFS, TIMEZERO, TIME_NOTE -> true;
            case COLUMN_NAME, UNIT, CTYPE, CUNIT, CRPIX, CRVAL, CDELT, PC, CD ->
                name.form() == Form.COLUMN && name.column() == column && name.letter() == KeywordName.PRIMARY;
            case COLUMN_NOTE -> name.column() == column && card.keyword().matches("TR(POS|DIR).*");
            default -> false;
        };
    }

    private static KeywordName name(Card card) {
        return Objects.requireNonNull(KeywordName.of(card));
    }

    private Stream<Card> all(KnownKeyword known) {
        return header.cards().stream()
                .filter(card -> name(card).known() == known && !card.text().isBlank());
    }

    private Optional<Card> find(KnownKeyword known) {
        return all(known).min(Comparator.comparing(card -> name(card).rank()));
    }

    private static BigDecimal number(Card card) {
        // The bound keeps an absurd exponent from being written out in digits.
        return LooseValues.decimal(card)
                .filter(value -> Math.abs((long) value.scale()) < 400)
                .orElseThrow(() -> new FitsException(card.withComment("") + " is not a number"));
    }

    BigDecimal number(KnownKeyword known, BigDecimal absent) {
        return find(known).map(TimeCards::number).orElse(absent);
    }

    /** Returns a value that may come whole or in two parts. Both parts beat the whole, and the whole beats one part. */
    private BigDecimal sum(KnownKeyword known) {
        Map<Integer, Card> byRank = new HashMap<>();
        all(known).forEach(card -> byRank.putIfAbsent(name(card).rank(), card));
        Card whole = byRank.remove(0);
        return whole != null && byRank.size() < 2
                ? number(whole)
                : byRank.values().stream().map(TimeCards::number).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public String scale() {
        return find(KnownKeyword.CTYPE)
                .filter(card -> !card.text().strip().equalsIgnoreCase("TIME"))
                .map(Card::text)
                .or(() -> matching(SCALE)
                        .filter(name -> areDates()
                                || name.group().toUpperCase(Locale.ROOT).contains("DATE"))
                        .map(name -> name.group(1).replaceFirst("(?i)^(UT|GMT)$", "UTC")))
                .or(() -> find(KnownKeyword.TIMESYS).map(Card::text))
                .map(TimeScale::nameOf)
                .orElse("UTC");
    }

    /** Returns the keyword that gives the reference time. */
    public Optional<KnownKeyword> reference() {
        if (isCoordinateOfJulianDates()) {
            return Optional.of(KnownKeyword.JDREF);
        }
        // Tools that write coordinates add an MJDREF of 0 to any header.
        boolean barycentric = find(KnownKeyword.BJDREF).isPresent()
                && (isZero(KnownKeyword.MJDREF)
                        || labels().anyMatch(
                                        label -> label.toUpperCase(Locale.ROOT).contains("BJD")));
        return absolute()
                .or(() -> barycentric ? Optional.of(KnownKeyword.BJDREF) : Optional.empty())
                .or(() -> REFERENCES.stream()
                        .filter(known -> find(known).isPresent())
                        .findFirst());
    }

    /** A column with TCTYPn under a JDREF of 0 is how astropy stores any time, whatever the column's name. */
    private boolean isCoordinateOfJulianDates() {
        return find(KnownKeyword.CTYPE).isPresent()
                && isZero(KnownKeyword.JDREF)
                && find(KnownKeyword.MJDREF).isEmpty();
    }

    private boolean isZero(KnownKeyword known) {
        return find(known).isPresent()
                && all(known)
                        .allMatch(card ->
                                card.decimal().filter(day -> day.signum() == 0).isPresent());
    }

    /** Returns the column's units and its name, in the order in which they count. */
    private Stream<String> labels() {
        return Stream.of(KnownKeyword.CUNIT, KnownKeyword.UNIT, KnownKeyword.COLUMN_NAME)
                .flatMap(known -> find(known).stream())
                .map(card -> card.text().strip());
    }

    /** A column that is named as a Julian date holds dates, and not times since the header's reference. */
    private Optional<KnownKeyword> absolute() {
        // BJDREF is there for the columns of barycentric dates, so their names alone do not override it.
        return matching(JULIAN)
                .filter(name -> !isCoordinateOfJulianDates())
                .map(name -> name.group().toUpperCase(Locale.ROOT))
                .filter(name -> !name.contains("BJD")
                        || find(KnownKeyword.BJDREF).isEmpty()
                        || matching(TAKEN_OFF).isPresent())
                .map(name -> name.contains("MJD") ? KnownKeyword.MJDREF : KnownKeyword.JDREF);
    }

    /** Returns the match of the column's unit, or else of its name. */
    private Optional<Matcher> matching(Pattern pattern) {
        return labels().map(pattern::matcher).filter(Matcher::matches).findFirst();
    }

    /** A day, and the seconds that a clock shows within it. */
    record Moment(long mjd, BigDecimal seconds) {
        long midnight() {
            return (mjd - LeapSeconds.MJD_OF_1970) * LeapSeconds.DAY;
        }
    }

    Moment referenceTime(TimeScale scale) {
        KnownKeyword known = reference().orElse(KnownKeyword.MJDREF);
        if (known == KnownKeyword.DATEREF) {
            return date(find(known).orElseThrow(), scale);
        }
        BigDecimal day0 = absolute().isEmpty()
                ? sum(known)
                : matching(TAKEN_OFF).map(name -> new BigDecimal(name.group(1))).orElse(BigDecimal.ZERO);
        BigDecimal mjd = known == KnownKeyword.MJDREF ? day0 : day0.subtract(JD_OF_MJD_0);
        if (Math.abs(mjd.doubleValue()) > 1e11) {
            throw new FitsException("the reference time " + known + " is outside the range of Instant");
        }
        long day = mjd.setScale(0, RoundingMode.FLOOR).longValue();
        double length = lengthOfDay(new Moment(day, BigDecimal.ZERO), scale);
        return new Moment(day, mjd.subtract(BigDecimal.valueOf(day)).multiply(BigDecimal.valueOf(length)));
    }

    private static double lengthOfDay(Moment moment, TimeScale scale) {
        return scale == TimeScale.UTC ? LeapSeconds.lengthOfDay(moment.midnight()) : LeapSeconds.DAY;
    }

    private static Moment date(Card card, TimeScale scale) {
        Matcher parts = DATE.matcher(card.text().strip());
        String fault = card.withComment("") + " is not a date of " + scale + " such as '1998-01-01T00:00:00'";
        if (!parts.matches() || (scale != TimeScale.UTC && parts.group().endsWith("Z"))) {
            throw new FitsException(fault);
        }
        try {
            long day = LeapSeconds.MJD_OF_1970
                    + LocalDate.of(field(parts, 1), field(parts, 2), field(parts, 3))
                            .toEpochDay();
            LocalTime minute = LocalTime.of(field(parts, 4), field(parts, 5));
            BigDecimal second = new BigDecimal(Objects.requireNonNullElse(parts.group(6), "0"));
            Moment moment = new Moment(day, second.add(BigDecimal.valueOf(minute.toSecondOfDay())));
            if (second.intValue() == 60
                    && (moment.seconds.intValue() < LeapSeconds.DAY
                            || moment.seconds.doubleValue() >= lengthOfDay(moment, scale))) {
                throw new FitsException(fault);
            }
            return moment;
        } catch (DateTimeException e) {
            throw new FitsException(fault, e);
        }
    }

    private static int field(Matcher parts, int group) {
        return Integer.parseInt(Objects.requireNonNullElse(parts.group(group), "0"));
    }

    /** Returns the seconds that are added to the reference time. TIMEZERO is the older name of TIMEOFFS. */
    BigDecimal offset() {
        if (areWholeDates()) {
            return BigDecimal.ZERO;
        }
        BigDecimal standard = sum(KnownKeyword.TIMEOFFS);
        BigDecimal older = sum(KnownKeyword.TIMEZERO);
        if (standard.signum() != 0 && older.signum() != 0 && standard.compareTo(older) != 0) {
            throw new FitsException("TIMEOFFS = " + standard + " and TIMEZERO = " + older
                    + " give two offsets; remove one, or put their sum in TIMEOFFS");
        }
        BigDecimal offset = standard.signum() != 0 ? standard : older;
        return offset.signum() == 0 ? offset : offset.multiply(seconds(find(KnownKeyword.TIMEUNIT)));
    }

    /** Returns what a column's values are multiplied by. */
    BigDecimal step() {
        BigDecimal increment = number(KnownKeyword.CDELT, BigDecimal.ONE);
        return diagonal(KnownKeyword.PC)
                .map(increment::multiply)
                .or(() -> diagonal(KnownKeyword.CD))
                .orElse(increment);
    }

    private Optional<BigDecimal> diagonal(KnownKeyword matrix) {
        all(matrix)
                .filter(card -> name(card).second() != name(card).column()
                        && number(card).signum() != 0)
                .findFirst()
                .ifPresent(card -> {
                    throw new FitsException(card.withComment("") + " makes the time depend on another column");
                });
        return all(matrix)
                .filter(card -> name(card).second() == name(card).column())
                .findFirst()
                .map(TimeCards::number);
    }

    /** Returns a card that speaks of Julian dates although the numbers are taken to count from the reference. */
    public Optional<Card> unheededJulian() {
        return areDates() || reference().equals(Optional.of(KnownKeyword.BJDREF))
                ? Optional.empty()
                : Stream.of(KnownKeyword.COLUMN_NAME, KnownKeyword.TIMEUNIT)
                        .flatMap(known -> find(known).stream())
                        .filter(card -> card.text().toUpperCase(Locale.ROOT).contains("JD"))
                        .findFirst();
    }

    /** Returns the seconds in the unit of a time. TUNITn is the unit of the cells, so it counts unless TCDLTn scales them. */
    BigDecimal unit() {
        boolean scaled = step().compareTo(BigDecimal.ONE) != 0;
        return seconds(find(KnownKeyword.CUNIT)
                .or(() -> scaled ? Optional.empty() : find(KnownKeyword.UNIT))
                .or(() -> areDates() ? Optional.of(Card.of("TIMEUNIT", "d")) : find(KnownKeyword.TIMEUNIT)));
    }

    /** Returns the standard spelling of a unit that is known to be one of time, in which S is no siemens and MJD counts days. */
    public static String unitMeant(String given) {
        String text = given.strip();
        return JULIAN.matcher(text).matches() ? "d" : text.length() == 1 ? text.toLowerCase(Locale.ROOT) : text;
    }

    private static BigDecimal seconds(Optional<Card> unit) {
        if (unit.isEmpty()) {
            return BigDecimal.ONE;
        }
        String meant = unitMeant(unit.get().text());
        return BigDecimal.valueOf(PhysicalUnit.factor(meant, "s")
                .orElseThrow(() -> new FitsException(
                        unit.get().withComment("") + " is not a unit of time of a fixed length, such as s or d")));
    }

    /** Returns whether the numbers are Julian dates, whose days count no leap second. */
    public boolean areDates() {
        return matching(JULIAN).isPresent();
    }

    /** Returns whether the numbers are Julian dates to which neither the header's reference nor its offset is added. */
    public boolean areWholeDates() {
        return absolute().isPresent();
    }

    /** Returns whether the numbers are in days. */
    public boolean areDays() {
        return unit().doubleValue() == LeapSeconds.DAY;
    }

    /** Returns each keyword's value, in a form that spelling, order and the column's number do not change. */
    public Map<List<Object>, Object> values() {
        Map<List<Object>, Object> values = new HashMap<>();
        for (Card card : header) {
            Optional<BigDecimal> number = card.decimal().map(BigDecimal::stripTrailingZeros);
            values.putIfAbsent(
                    List.of(name(card).known(), name(card).rank()), number.isPresent() ? number.get() : card.text());
        }
        return values;
    }
}
