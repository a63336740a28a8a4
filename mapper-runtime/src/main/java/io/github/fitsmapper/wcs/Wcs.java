package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The world coordinate system of an image or an event list: an immutable value that holds its own cards, and turns
 * pixels into world coordinates and back. A header or image record holds one as a plain component.
 *
 * <pre>{@code
 * Wcs wcs = Wcs.from(hdu.header()).orElseThrow();
 * double[] sky = wcs.toWorld(100, 900); // the centre of pixels[899][99]
 * double[] pixel = wcs.toPixel(sky);
 * }</pre>
 *
 * <p>Pixels and axes count from 1, and a pixel's centre is at a whole number. Coordinates are in the order of the axes,
 * so NAXIS1's comes first. Celestial coordinates are degrees, with longitudes in [0, 360); any other axis is in its own
 * unit. A point that is off the sky, or that the projection does not show, is NaN.
 *
 * <p>Cards that are faulty, or that name an algorithm which is not supported, are read and written like any others. An
 * axis that they spoil is NaN, and {@link #refusal} says why. If they spoil every axis, the methods that need their meaning
 * throw {@link FitsException}, naming the cause.
 */
@Convert(Wcs.Cards.class)
public final class Wcs {
    private final Entries entries;
    private final List<Integer> chosenColumns;
    private final int arrayAxes;
    private final Attempt<Description> description;
    private final Attempt<Transform> transform;
    private final Attempt<Transform> usable;

    private Wcs(Entries entries, List<Integer> chosenColumns, int arrayAxes) {
        this.entries = entries;
        this.chosenColumns = chosenColumns;
        this.arrayAxes = arrayAxes;
        this.description = Attempt.of("These world coordinates", () -> describe(entries, chosenColumns));
        this.transform = description.then(Transform::new);
        this.usable = transform.then(Transform::usable);
    }

    private static Description describe(Entries entries, List<Integer> columns) {
        List<Character> letters = entries.letters();
        if (letters.size() > 1 && letters.get(0) != Entry.PRIMARY) {
            throw new FitsException(
                    "there is no primary description; choose one of " + letters + " with alternate(...)");
        }
        Entries one = entries.only(letters.get(0));
        if (columns.isEmpty()) {
            return Description.automatic(one);
        }
        for (int column : columns) {
            if (!one.columns().contains(column)) {
                throw new FitsException("the column " + entries.name(column)
                        + " is in another description; choose it with alternate(...)");
            }
        }
        return Description.ofColumns(one, columns);
    }

    /**
     * Takes the coordinate system out of a header, or gives nothing if no card describes an axis. It never fails.
     * A header that was read with INHERIT = T counts with the cards that it inherits.
     *
     * <p>The primary description is in force. In an event list its axes are the one celestial pair of columns, longitude
     * first; {@link #columns(String...)} chooses others.
     */
    public static Optional<Wcs> from(Header header) {
        Entries entries = Entries.of(Origins.withInherited(header));
        if (entries.all().isEmpty()) {
            return Optional.empty();
        }
        Object axes = header.contains("TFIELDS")
                ? null
                : header.card("NAXIS").map(Card::value).orElse(null);
        return Optional.of(new Wcs(entries, List.of(), axes instanceof Long count ? count.intValue() : 0));
    }

    /** Starts a coordinate system with no axes. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Returns the world coordinates of a pixel.
     *
     * @throws FitsException if no axis can be computed
     * @throws IllegalArgumentException unless there is one coordinate for each axis
     */
    public double[] toWorld(double... pixel) {
        return withUndescribedAxes(transformFor(pixel).toWorld(pixel), pixel);
    }

    /**
     * Returns the world coordinates of each of several pixels.
     *
     * @throws FitsException if no axis can be computed
     * @throws IllegalArgumentException unless each pixel has one coordinate for each axis
     */
    public double[][] toWorld(double[][] pixels) {
        return Arrays.stream(pixels).map(this::toWorld).toArray(double[][]::new);
    }

    /**
     * Returns the pixel at some world coordinates, which may lie outside the image.
     *
     * @throws FitsException if no axis can be computed, or the matrix has no inverse
     * @throws IllegalArgumentException unless there is one coordinate for each axis
     */
    public double[] toPixel(double... world) {
        return withUndescribedAxes(transformFor(world).toPixel(world), world);
    }

    /**
     * Returns the pixel at each of several points.
     *
     * @throws FitsException if no axis can be computed, or the matrix has no inverse
     * @throws IllegalArgumentException unless each point has one coordinate for each axis
     */
    public double[][] toPixel(double[][] points) {
        return Arrays.stream(points).map(this::toPixel).toArray(double[][]::new);
    }

    private Transform transformFor(double[] point) {
        Transform way = usable.get();
        if (point.length != way.axes() && (point.length < way.axes() || point.length != arrayAxes)) {
            throw new IllegalArgumentException("a point needs " + way.axes()
                    + " coordinates, one for each of the axes "
                    + IntStream.rangeClosed(1, axes()).mapToObj(this::type).toList() + ", not " + point.length);
        }
        return way;
    }

    /** An image may have more axes than its cards describe, and on those the world coordinate is the pixel. */
    private static double[] withUndescribedAxes(double[] described, double[] given) {
        if (described.length == given.length) {
            return described;
        }
        double[] all = given.clone();
        System.arraycopy(described, 0, all, 0, described.length);
        return all;
    }

    /**
     * Returns the number of axes that are described.
     *
     * @throws FitsException if the cards are faulty, or an alternate or columns must be chosen first
     */
    public int axes() {
        return description.get().axes();
    }

    /**
     * Returns the CTYPE of an axis, counted from 1, which may be empty.
     *
     * @throws IllegalArgumentException if there is no such axis
     */
    public String type(int axis) {
        return description.get().text(Term.CTYPE, index(axis));
    }

    /**
     * Returns the unit of an axis, counted from 1: "deg" if it is celestial, else its CUNIT, which may be empty.
     *
     * @throws IllegalArgumentException if there is no such axis
     */
    public String unit(int axis) {
        return description.get().type(index(axis)).isCelestial()
                ? "deg"
                : description.get().text(Term.CUNIT, index(axis));
    }

    /**
     * Returns why an axis, counted from 1, cannot be computed, or nothing if it can. Such an axis is NaN in the result of
     * {@code toWorld}, and so are the pixel coordinates that depend on it in that of {@code toPixel}.
     *
     * @throws IllegalArgumentException if there is no such axis
     */
    public Optional<String> refusal(int axis) {
        return transform.get().refusal(index(axis));
    }

    private int index(int axis) {
        Draft.require(axis >= 1 && axis <= axes(), "the axes are 1 to " + axes() + ", and there is no axis " + axis);
        return axis - 1;
    }

    /**
     * Returns the reference frame of equatorial or ecliptic axes, such as ICRS: RADESYS, or the standard's default.
     *
     * @throws FitsException if the cards are faulty, or an alternate or columns must be chosen first
     */
    public Optional<String> frame() {
        return description.then(Frame::of).get().system();
    }

    /**
     * Returns the equinox of equatorial or ecliptic axes in years: EQUINOX, EPOCH, or the default of FK4 or FK5.
     *
     * @throws FitsException if the cards are faulty, or an alternate or columns must be chosen first
     */
    public OptionalDouble equinox() {
        return description.then(Frame::of).get().equinox();
    }

    /** Returns the letters of the alternate descriptions, in order. */
    public List<Character> alternates() {
        return entries.letters().stream()
                .filter(letter -> letter != Entry.PRIMARY)
                .toList();
    }

    /**
     * Returns one alternate description, with only its cards.
     *
     * @throws FitsException if there is none of that letter
     */
    public Wcs alternate(char letter) {
        if (!alternates().contains(letter)) {
            throw new FitsException(
                    "There is no alternate description '" + letter + "'; there are " + alternates() + ".");
        }
        Entries one = entries.only(letter);
        return new Wcs(one, one.columns().containsAll(chosenColumns) ? chosenColumns : List.of(), arrayAxes);
    }

    /** Returns the names of all the columns that the cards describe, in the table's order. */
    public List<String> columnNames() {
        return entries.columns().stream().map(entries::name).toList();
    }

    /**
     * Returns the system whose axes are these columns of an event list, in this order, with only their cards. Names
     * match exactly or else without case. No card records the choice, so it is made again after reading.
     *
     * @throws FitsException if no cards describe one of the columns
     * @throws IllegalArgumentException if no column is named, or one is named twice
     */
    public Wcs columns(String... names) {
        List<Integer> numbers = Arrays.stream(names).map(this::column).toList();
        Draft.require(
                !numbers.isEmpty() && Set.copyOf(numbers).size() == numbers.size(),
                "name one or more columns, each once");
        return new Wcs(entries.only(numbers), numbers, 0);
    }

    private int column(String name) {
        List<String> names = columnNames();
        int at = names.indexOf(name);
        for (int i = 0; at < 0 && i < names.size(); i++) {
            at = names.get(i).equalsIgnoreCase(name) ? i : -1;
        }
        if (at < 0) {
            throw new FitsException(
                    "No world coordinates describe a column " + name + "; they describe " + names + ".");
        }
        return entries.columns().get(at);
    }

    /** Returns the cards, as they were read or built. Those of columns come with the TTYPEn that ties them to a name. */
    public Header header() {
        return entries.header();
    }

    private List<String> axisColumns() {
        Description known = description.result();
        return known == null ? List.of() : known.columnNames();
    }

    /**
     * Returns whether another system has the same keywords with the same values, and the same columns as its axes.
     * Comments, the order of cards and the numbers of named columns do not count.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Wcs that
                && entries.values().equals(that.entries.values())
                && axisColumns().equals(that.axisColumns());
    }

    @Override
    public int hashCode() {
        return entries.values().hashCode();
    }

    @Override
    public String toString() {
        return "Wcs" + (axisColumns().isEmpty() ? "" : " of " + axisColumns() + " ")
                + entries.all().stream()
                        .map(entry -> entry.card().withComment(""))
                        .toList();
    }

    /** Maps a {@link Wcs} to its cards, for every record that holds one. */
    public static final class Cards implements Converter<Wcs, Header> {
        /** Makes the converter. */
        public Cards() {}

        @Override
        public Header toFits(Wcs value) {
            return value.header();
        }

        @Override
        public @Nullable Wcs fromFits(Header stored) {
            return from(stored).orElse(null);
        }
    }

    /**
     * Builds a coordinate system, one axis after another. What cannot be written as valid cards is an
     * IllegalArgumentException.
     *
     * <pre>{@code
     * Wcs wcs = Wcs.builder()
     *         .axis("RA---TAN", 512.5, 83.63, -0.001)
     *         .axis("DEC--TAN", 512.5, 22.01, 0.001)
     *         .frame("ICRS")
     *         .build();
     * }</pre>
     */
    public static final class Builder {
        private Draft draft = new Draft(Entry.PRIMARY);
        private final List<Draft> drafts = new ArrayList<>(List.of(draft));
        private List<Card> sip = List.of();

        private Builder() {}

        /**
         * Adds an image's next axis, with its CTYPE, CRPIX, CRVAL and CDELT.
         *
         * @throws IllegalArgumentException if the increment is 0, or axes and columns are mixed
         */
        public Builder axis(String type, double referencePixel, double referenceValue, double increment) {
            draft.add(new Draft.Axis(null, type, "", referencePixel, referenceValue, increment));
            return this;
        }

        /**
         * Adds a column of an event list as the next axis, with its TCTYP, TCRPX, TCRVL and TCDLT.
         *
         * @throws IllegalArgumentException if the increment is 0, or axes and columns are mixed
         */
        public Builder column(
                String name, String type, double referencePixel, double referenceValue, double increment) {
            draft.add(new Draft.Axis(name, type, "", referencePixel, referenceValue, increment));
            return this;
        }

        /**
         * Sets the unit of the last axis's reference value and increment. A celestial axis has degrees by default.
         *
         * @throws IllegalArgumentException if there is no axis yet
         */
        public Builder unit(String unit) {
            draft.unit(unit);
            return this;
        }

        /**
         * Sets PVi_m of the last axis. A projection's parameters belong to the latitude axis.
         *
         * @throws IllegalArgumentException if there is no axis yet, or m is not 0 to 99
         */
        public Builder parameter(int m, double value) {
            draft.parameter(m, value);
            return this;
        }

        /** Sets the matrix PCi_j, by rows. The increments scale its rows. */
        public Builder pc(double[][] rows) {
            draft.matrix(Term.PC, rows);
            return this;
        }

        /** Sets the matrix CDi_j, by rows. It holds the scale, so every axis must have the increment 1. */
        public Builder cd(double[][] rows) {
            draft.matrix(Term.CD, rows);
            return this;
        }

        /** Rotates the celestial axes, or else the first two, as CROTA2 would. It is written as PCi_j. */
        public Builder rotation(double degrees) {
            draft.rotation(degrees);
            return this;
        }

        /** Sets LONPOLE, the native longitude of the celestial pole. */
        public Builder lonPole(double degrees) {
            draft.set(Term.LONPOLE, degrees);
            return this;
        }

        /** Sets LATPOLE, the native latitude of the celestial pole. */
        public Builder latPole(double degrees) {
            draft.set(Term.LATPOLE, degrees);
            return this;
        }

        /**
         * Sets RADESYS to ICRS, FK5, FK4, FK4-NO-E or GAPPT.
         *
         * @throws IllegalArgumentException for any other name
         */
        public Builder frame(String system) {
            Draft.require(
                    Frame.SYSTEMS.contains(system),
                    "the frame '" + system + "' is none of " + new TreeSet<>(Frame.SYSTEMS));
            draft.set(Term.RADESYS, system);
            return this;
        }

        /** Sets EQUINOX. */
        public Builder equinox(double year) {
            draft.set(Term.EQUINOX, year);
            return this;
        }

        /** Sets WCSNAME, the name of the description. */
        public Builder name(String name) {
            draft.set(Term.WCSNAME, name);
            return this;
        }

        /** Sets the SIP terms, with A_p_q at {@code a[p][q]}, for the descriptions whose types end in {@code -SIP}. */
        public Builder sip(double[][] a, double[][] b) {
            sip = Stream.concat(Draft.polynomial("A", a).stream(), Draft.polynomial("B", b).stream())
                    .toList();
            return this;
        }

        /**
         * Starts an alternate description, from A to Z, to which the calls that follow apply.
         *
         * @throws IllegalArgumentException if the letter is taken, or is not A to Z
         */
        public Builder alternate(char letter) {
            Draft.require(
                    letter >= 'A' && letter <= 'Z' && drafts.stream().noneMatch(other -> other.letter() == letter),
                    "an alternate description needs a letter of its own from A to Z, not '" + letter + "'");
            draft = new Draft(letter);
            drafts.add(draft);
            return this;
        }

        /**
         * Returns the coordinate system. Like one that is read, it may name an algorithm that is not supported.
         *
         * @throws IllegalArgumentException if there is no axis, or the matrix, rotation or SIP terms do not suit the
         *     axes
         */
        public Wcs build() {
            Draft.require(
                    sip.isEmpty() != drafts.stream().anyMatch(Draft::namesSip),
                    "SIP needs both its terms and axis types that end in -SIP, such as RA---TAN-SIP");
            List<String> columns = new ArrayList<>();
            List<Card> cards = new ArrayList<>();
            drafts.forEach(each -> cards.addAll(each.cards(columns)));
            cards.addAll(sip);
            // WCSAXES must precede every other keyword of a coordinate system.
            cards.sort(Comparator.comparing(card -> !KeywordName.is(card, KnownKeyword.WCSAXES)));
            Entries entries = Entries.of(Header.of(cards));
            return new Wcs(entries, entries.only(Entry.PRIMARY).columns(), 0);
        }
    }
}
