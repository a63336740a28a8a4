package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.internal.keyword.RandomHeir.pick;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * However an image that inherits is read, changed and written, a reader of the new file finds the coordinates, the time
 * frame and the unit that the program's value meant, or the program is told.
 */
class MeaningOfHeirsTest {
    /** Some faults show once in thousands of trials, so raise this after a change to inheritance. */
    private static final int TRIALS = Integer.getInteger("fits.trials", 600);

    @FitsImage
    record Plain(@Pixels PixelArray<int[]> pixels, Header others) {}

    @FitsHeader
    record Described(
            Optional<Wcs> wcs,
            Optional<TimeFrame> frame,
            @Keyword(name = "BUNIT") Optional<String> unit) {
        static Described of(Header cards) {
            return new Described(
                    Wcs.from(cards),
                    Optional.of(TimeFrame.from(cards))
                            .filter(frame -> !frame.header().cards().isEmpty()),
                    cards.getString("BUNIT"));
        }

        Header cards() {
            return wcs.map(Wcs::header)
                    .orElse(Header.EMPTY)
                    .with(frame.map(TimeFrame::header).orElse(Header.EMPTY))
                    .with(unit.map(text -> Header.of(Card.of("BUNIT", text))).orElse(Header.EMPTY));
        }
    }

    @FitsImage
    record Solved(Described described, @Pixels PixelArray<int[]> pixels, Header others) {}

    @FitsImage
    record Bare(Described described, @Pixels PixelArray<int[]> pixels) {}

    @FitsHeader
    record Keys(
            Optional<Double> crval1,
            Optional<Double> cdelt1,
            Optional<String> ctype3,
            Optional<Double> crval3,
            Optional<Double> equinox,
            Optional<Double> mjdref,
            Optional<String> timesys,
            Optional<String> bunit) {
        Keys with(Header cards) {
            return new Keys(
                    cards.getDouble("CRVAL1").or(this::crval1),
                    cards.getDouble("CDELT1").or(this::cdelt1),
                    ctype3,
                    crval3,
                    cards.getDouble("EQUINOX").or(this::equinox),
                    cards.getDouble("MJDREF").or(this::mjdref),
                    cards.getString("TIMESYS").or(this::timesys),
                    cards.getString("BUNIT").or(this::bunit));
        }
    }

    @FitsImage
    record Keyed(Keys keys, @Pixels PixelArray<int[]> pixels, Header others) {}

    @FitsHeader
    record Cards(Header others) {}

    @FitsHeader
    record Whole(Described described, Header others) {}

    private enum Reading {
        HEADER,
        IMAGE_DATA,
        KEYWORDS,
        WCS_AND_HEADER,
        WCS_ALONE
    }

    private enum Change {
        NOTHING,
        ONE_CARD,
        NEW_WCS,
        NEW_FRAME,
        CARD_TAKEN_OUT,
        NO_WCS,
        NO_FRAME
    }

    private enum Target {
        OWN_PRIMARY,
        OWN_PRIMARY_AS_RECORD,
        OTHER_PRIMARY,
        EMPTY_PRIMARY,
        AS_PRIMARY,
        ADD,
        ADD_TO_OTHER,
        REPLACE,
        REPLACE_IN_OTHER,
        REPLACE_PRIMARY,
        UPDATE,
        PRIMARY_BY_OWN,
        PRIMARY_BY_OTHER;

        boolean takesPixels() {
            return compareTo(UPDATE) < 0;
        }

        boolean hasOwnPrimary() {
            return List.of(OWN_PRIMARY, OWN_PRIMARY_AS_RECORD, ADD, REPLACE, UPDATE, PRIMARY_BY_OWN)
                    .contains(this);
        }
    }

    private static final String PLACE = "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CRPIX1=2. CRPIX2=2. CRVAL1=50. CRVAL2=5. ";
    private static final List<String> SOLUTIONS = List.of(
            PLACE + "CDELT1=-0.01 CDELT2=0.02",
            PLACE + "CDELT1=-0.01 CDELT2=0.02 CROTA2=10. RADESYS='ICRS'",
            PLACE + "CDELT1=-0.01 CDELT2=0.02 PC1_2=0.1",
            PLACE + "CD1_1=-0.03 CD2_2=0.04 EQUINOX=2000.");
    private static final List<String> FRAMES = List.of("TIMESYS='TDB' MJDREF=55000.", "TIMESYS='TDB'", "MJDREF=55000.");
    private static final List<String> CARDS =
            List.of("CRVAL1=77.", "CDELT1=-0.9", "EQUINOX=1960.", "TIMESYS='TDB'", "MJDREF=55000.", "BUNIT='adu'");
    private static final Predicate<Card> OF_TIME = card -> card.keyword().matches("TIME.*|MJDREF.?");
    private static final Predicate<Card> OF_WCS =
            card -> card.keyword().matches("(C[A-Z]+|PC)\\d.*|RADESYS|EQUINOX|EPOCH|WCSAXES.?");

    @TempDir
    Path folder;

    @Test
    void theNewFileSaysWhatTheValueMeantOrTheProgramIsTold() {
        List<String> faults = new ArrayList<>();
        int compared = 0;
        Random seeds = new Random(1);
        for (int n = 0; n < TRIALS; n++) {
            Trial trial = new Trial(new Random(seeds.nextLong()));
            try {
                trial.fault().ifPresent(fault -> faults.add(fault + " in " + trial));
            } catch (RuntimeException e) {
                faults.add(e + " in " + trial);
            }
            compared += trial.compared ? 1 : 0;
        }
        assertThat(faults).isEmpty();
        assertThat(compared).as("trials in which nothing was said").isGreaterThan(TRIALS / 2);
    }

    private static Header parse(List<String> cards) {
        return Header.parse(cards.stream()
                .map(card -> (card.replaceFirst("=.*", "") + " ".repeat(8)).substring(0, 8) + "= "
                        + card.replaceFirst(".*=", ""))
                .collect(Collectors.joining("\n")));
    }

    private static Meaning meaningOf(Hdu hdu) {
        Bare read = hdu.read(CodecOf.image(Bare.class));
        return Meaning.of(read.described().cards(), read.pixels());
    }

    /** One file, and one thing that a program does with it. */
    private final class Trial {
        final RandomHeir heir;
        final RandomHeir other;
        final Target target;
        final Reading reading;
        final Change change;
        final Header given;
        final String taken;
        final boolean stacks;
        final boolean dropsAxes;
        final boolean packs;
        final List<Section> sections;
        final Meaning source;
        Meaning meant = Meaning.NONE;
        boolean compared;

        Trial(Random random) {
            heir = RandomHeir.of(random);
            other = RandomHeir.of(random);
            target = pick(random, List.of(Target.values()));
            reading = pick(random, List.of(Reading.values()));
            change = pick(random, List.copyOf(EnumSet.range(Change.NOTHING, lastChange())));
            given = switch (change) {
                case ONE_CARD -> parse(List.of(pick(random, CARDS)));
                case NEW_WCS -> parse(List.of(Raw.split(pick(random, SOLUTIONS))));
                case NEW_FRAME -> parse(List.of(Raw.split(pick(random, FRAMES))));
                default -> Header.EMPTY;
            };
            taken = pick(random, List.of("CRPIX1", "CROTA2", "CDELT3", "RADESYS", "TIMESYS", "TIME[UZ].*", "BUNIT"));
            int depth = heir.axes().get(2);
            int height = heir.axes().get(1);
            stacks = target.compareTo(Target.ADD) < 0 && depth > 1 && height > 1 && random.nextInt(4) == 0;
            // A new solution does not say whether it numbers the axes before or after one in the middle is dropped.
            dropsAxes = stacks
                    || (target.takesPixels() && random.nextInt(3) == 0 && (height > 1 || change != Change.NEW_WCS));
            packs = random.nextInt(5) == 0;
            List<Section> parts = List.of(
                    Section.ALL,
                    Section.ALL,
                    Section.of(0, depth).and(height / 2, height).and(1, 4),
                    Section.of(0, depth).and(0, height).and(0, 2),
                    Section.ALL.step(2),
                    Section.plane(depth - 1));
            sections = stacks
                    ? List.of(Section.plane(1), Section.plane(2))
                    : List.of(target.takesPixels() ? pick(random, parts) : Section.ALL);
            source = Meaning.of(
                    parse(heir.seen()),
                    PixelArray.of(heir.pixels(), depth, height, heir.axes().get(0)));
        }

        /** Returns the last of the changes that this program can make. */
        Change lastChange() {
            if (target == Target.PRIMARY_BY_OWN || target == Target.PRIMARY_BY_OTHER) {
                return Change.NOTHING;
            } else if (hasWcs()) {
                return Change.NO_FRAME;
            }
            return reading == Reading.KEYWORDS || target == Target.UPDATE ? Change.ONE_CARD : Change.CARD_TAKEN_OUT;
        }

        boolean hasWcs() {
            return reading == Reading.WCS_AND_HEADER || reading == Reading.WCS_ALONE;
        }

        Optional<String> fault() {
            try (FitsFile file = heir.file().open();
                    FitsFile foreign = other.file().open()) {
                Outcome<byte[]> outcome = run(file, foreign);
                List<String> said = new ArrayList<>(file.warnings());
                said.addAll(outcome.warnings());
                if (!said.isEmpty()) {
                    return told(said.toString());
                }
                compared = true;
                // A new solution need not take away the axes and descriptions that it has nothing to say of.
                return Outcome.read(
                                outcome.value(),
                                written -> meaningOf(written.hdu(
                                        target == Target.REPLACE_PRIMARY
                                                ? (written.hdu(0).dims().length > 0 ? 0 : 1)
                                                : written.hdus().size() - 1)))
                        .value()
                        .departure(meant, change == Change.NEW_WCS ? source : Meaning.NONE);
            } catch (FitsException refusal) {
                return compared ? Optional.of("it does not read back: " + refusal) : told(refusal.toString());
            }
        }

        Optional<String> told(String text) {
            // A component reads an inherited MJDREF by its name, though the image's own MJDREFI overrules it.
            boolean consistent = reading != Reading.KEYWORDS || !heir.own().contains("MJDREFF=0.5");
            boolean untouched = change == Change.NOTHING
                    && consistent
                    && target.hasOwnPrimary()
                    && sections.equals(List.of(Section.ALL));
            return untouched && !dropsAxes ? Optional.of("an untouched copy gave " + text) : Optional.empty();
        }

        Outcome<byte[]> run(FitsFile file, FitsFile foreign) {
            return switch (reading) {
                case HEADER ->
                    run(
                            file,
                            foreign,
                            CodecOf.image(Plain.class),
                            read -> new Plain(shaped(read.pixels()), changed(read.others())));
                case IMAGE_DATA ->
                    run(
                            file,
                            foreign,
                            ImageData.CODEC,
                            read -> dropsAxes
                                    ? ImageData.of(shaped(read.stored()), changed(read.header()))
                                    : read.withHeader(changed(read.header())));
                case KEYWORDS ->
                    run(
                            file,
                            foreign,
                            CodecOf.image(Keyed.class),
                            read -> new Keyed(read.keys().with(given), shaped(read.pixels()), read.others()));
                case WCS_AND_HEADER ->
                    run(
                            file,
                            foreign,
                            CodecOf.image(Solved.class),
                            read -> new Solved(changed(read.described()), shaped(read.pixels()), read.others()));
                case WCS_ALONE ->
                    run(
                            file,
                            foreign,
                            CodecOf.image(Bare.class),
                            read -> new Bare(changed(read.described()), shaped(read.pixels())));
            };
        }

        <T> Outcome<byte[]> run(FitsFile file, FitsFile foreign, ImageCodec<T> codec, Function<T, T> program) {
            sections.forEach(section -> meant = meant.or(meaningOfValue(file.hdu(1), section)));
            Function<FitsFile, List<T>> values = from -> sections.stream()
                    .map(section -> program.apply(from.hdu(1).read(codec, section)))
                    .toList();
            Function<FitsFile, T> value = values.andThen(all -> all.get(0));
            Consumer<FitsWriter> image = out -> {
                if (stacks) {
                    try (RowWriter<T> planes = out.planes(codec)) {
                        values.apply(file).forEach(planes::add);
                    }
                } else {
                    out.add(codec, value.apply(file));
                }
            };
            return switch (target) {
                case OWN_PRIMARY -> write(out -> out.add(file.hdu(0).raw()), image);
                case OWN_PRIMARY_AS_RECORD ->
                    write(
                            out -> out.add(
                                    CodecOf.header(Whole.class), file.hdu(0).read(CodecOf.header(Whole.class))),
                            image);
                case OTHER_PRIMARY -> write(out -> out.add(foreign.hdu(0).raw()), image);
                case EMPTY_PRIMARY -> write(out -> out.add(Header.EMPTY), image);
                case AS_PRIMARY -> write(out -> {}, image);
                case ADD -> edit(heir, edit -> edit.add(codec, value.apply(edit.file())));
                case ADD_TO_OTHER -> edit(other, edit -> edit.add(codec, value.apply(file)));
                case REPLACE -> edit(heir, edit -> edit.replace(1, codec, value.apply(edit.file())));
                case REPLACE_IN_OTHER -> edit(other, edit -> edit.replace(1, codec, value.apply(file)));
                case REPLACE_PRIMARY ->
                    edit(heir, edit -> {
                        edit.replace(0, codec, value.apply(edit.file()));
                        edit.remove(1);
                    });
                case UPDATE -> edit(heir, this::update);
                case PRIMARY_BY_OWN -> edit(heir, edit -> replacePrimary(edit, edit.file()));
                case PRIMARY_BY_OTHER -> edit(heir, edit -> replacePrimary(edit, foreign));
            };
        }

        Outcome<byte[]> write(Consumer<FitsWriter> primary, Consumer<FitsWriter> image) {
            return Outcome.write(
                    packs ? WriteOptions.DEFAULT.withCompression(Compression.rice()) : WriteOptions.DEFAULT,
                    primary.andThen(image));
        }

        Outcome<byte[]> edit(RandomHeir file, Consumer<FitsEditor> changes) {
            return Outcome.edit(folder, file.file(), changes);
        }

        void replacePrimary(FitsEditor edit, FitsFile from) {
            edit.replace(0, CodecOf.header(Cards.class), from.hdu(0).read(CodecOf.header(Cards.class)));
        }

        void update(FitsEditor edit) {
            Hdu hdu = edit.file().hdu(1);
            if (hasWcs()) {
                edit.update(1, CodecOf.header(Described.class), changed(hdu.read(CodecOf.header(Described.class))));
            } else if (reading == Reading.KEYWORDS) {
                edit.update(
                        1,
                        CodecOf.header(Keys.class),
                        hdu.read(CodecOf.header(Keys.class)).with(given));
            } else {
                edit.update(1, reading == Reading.HEADER ? changed(hdu.header()) : given);
            }
        }

        <A> PixelArray<A> shaped(PixelArray<A> pixels) {
            return dropsAxes
                    ? PixelArray.of(
                            pixels.data(),
                            IntStream.of(pixels.dims()).filter(n -> n > 1).toArray())
                    : pixels;
        }

        Header changed(Header cards) {
            return switch (change) {
                case CARD_TAKEN_OUT -> cards.filter(card -> !card.keyword().matches(taken));
                case NEW_WCS ->
                    cards.filter(card -> !OF_WCS.test(card)
                                    || (!hasWcs() && card.keyword().matches(".*[3A]")))
                            .with(given);
                case NO_WCS -> cards.filter(OF_WCS.negate());
                case NO_FRAME -> cards.filter(OF_TIME.negate());
                case NEW_FRAME -> hasWcs() ? cards.filter(OF_TIME.negate()).with(given) : cards.with(given);
                default -> cards.with(given);
            };
        }

        Described changed(Described read) {
            Header cards = changed(read.cards());
            return new Described(
                    change == Change.NO_WCS
                                    || change == Change.CARD_TAKEN_OUT
                                    || given.cards().stream().anyMatch(OF_WCS)
                            ? Wcs.from(changed(read.wcs().map(Wcs::header).orElse(Header.EMPTY)))
                            : read.wcs(),
                    change == Change.NO_FRAME
                                    || change == Change.CARD_TAKEN_OUT
                                    || given.cards().stream().anyMatch(OF_TIME)
                            ? Described.of(Header.of(cards.cards())).frame()
                            : read.frame(),
                    cards.getString("BUNIT"));
        }

        /** Holds what is read against the file's own meaning, and then makes the change to it. */
        Meaning meaningOfValue(Hdu hdu, Section section) {
            Bare read = hdu.read(CodecOf.image(Bare.class), section);
            Header seen = Header.parse(read.described().cards().format());
            assertThat(Meaning.of(seen, read.pixels()).departure(Meaning.NONE, source))
                    .as("%s", this)
                    .isEmpty();
            // A program that sets a card wants it to count, whatever else says the same.
            String rivals = hasWcs()
                    ? ""
                    : given.contains("MJDREF")
                            ? "MJDREF[IF]"
                            : given.contains("CDELT1") ? "CD\\d_\\d" : given.contains("EQUINOX") ? "EPOCH" : "";
            Header cards = changed(seen.filter(card -> !card.keyword().matches(rivals)));
            if (!hasWcs()) {
                // A Header goes on inheriting what the program has not given it.
                Header header = changed(hdu.image(section).header());
                Header shown = Header.parse(Described.of(header).cards().format());
                if (change == Change.CARD_TAKEN_OUT) {
                    cards = shown.with(seen.filter(card -> card.keyword().equals("BUNIT")
                            && (!taken.equals("BUNIT") || !hdu.header().contains("BUNIT"))));
                } else if (change == Change.NEW_WCS) {
                    cards = shown.filter(card -> card.keyword().matches("RADESYS|EQUINOX|EPOCH"))
                            .with(cards);
                }
            }
            return Meaning.of(cards, read.pixels());
        }

        @Override
        public String toString() {
            return List.of(target, reading, change, sections) + (stacks ? " stacked" : dropsAxes ? " squeezed" : "")
                    + (packs ? " packed " : " ")
                    + (change == Change.CARD_TAKEN_OUT ? taken : "")
                    + given.cards().stream()
                            .map(card -> card.keyword() + "=" + card.text())
                            .toList() + " of " + heir
                    + (target.name().contains("OTHER") ? " under " + other.primary() : "");
        }
    }
}
