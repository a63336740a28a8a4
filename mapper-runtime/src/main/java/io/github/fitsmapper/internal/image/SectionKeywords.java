package io.github.fitsmapper.internal.image;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.keyword.AxisCards;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.output.PixelRanges;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.StandardUnit;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a program which of its record's keywords do not hold for the section, or the axes, that the record has. */
final class SectionKeywords {
    private final StoredHdu hdu;
    private final long[] whole;
    private final long[] from;
    private final int[] dims;
    private final long step;

    /** Takes the axes of the image, and the start and the axes of the section, the slowest first. */
    SectionKeywords(StoredHdu hdu, long[] whole, long[] from, int[] dims, long step) {
        this.hdu = hdu;
        this.whole = whole;
        this.from = from;
        this.dims = dims;
        this.step = step;
    }

    /** Takes the axes of the record's array. Dropping any but the slowest renumbers those after it. */
    void check(int[] axes, List<Leaf> leaves, KeywordReader keywords) {
        int dropped = dims.length - axes.length;
        boolean renumbered = dropped > 0 && !Arrays.equals(dims, dropped, dims.length, axes, 0, axes.length);
        boolean cut = isCut(dims.length);
        if (!renumbered && !cut) {
            return;
        }
        boolean keepsPixels = leaves.stream()
                .anyMatch(leaf -> leaf.shape().body().kind() == ValueType.Kind.HEADER && !KeywordWriter.isFrame(leaf));
        if (renumbered
                && keepsPixels
                && new AxisCards(hdu.header(), 0)
                        .entries().stream()
                                .anyMatch(entry ->
                                        KeywordName.is(entry.card(), KnownKeyword.CTYPE, KnownKeyword.CRVAL))) {
            keywords.fault("fitting the shape " + JavaArrays.show(dims) + " to " + axes.length
                    + " axes would renumber them, and the record's coordinate cards would"
                    + " describe the wrong ones. Use a PixelArray, or a record with no Header or Wcs.");
        } else if (renumbered
                && keepsPixels
                && new AxisCards(InheritedCards.added(hdu.header(), hdu.inherited()), 0).describesAxes()) {
            hdu.place()
                    .notice("its description of coordinates counts the axes of the file, " + JavaArrays.show(dims)
                            + ", which the record's " + JavaArrays.show(axes) + " numbers in another way.");
        }
        // Planes are stacked along the axis after the record's own, which here is not the one that they were taken
        // along.
        boolean skips = !keepsPixels && dropped > 1 && whole[dropped - 1] == 1 && cut;
        for (Leaf leaf : leaves) {
            for (KeywordName name : namesOf(leaf, keywords.all())) {
                if (name.known() == KnownKeyword.PIXEL_RANGE
                        && isCut(keywords.all()
                                .card(Objects.requireNonNull(name.spell()))
                                .map(PixelRanges::axes)
                                .orElse(2))) {
                    hdu.place()
                            .notice(leaf.label() + " gives " + name.spell()
                                    + " in the pixels of the whole image, and not in those of the section.");
                }
                if (name.axis() == 0 || name.axis() > dims.length) {
                    continue;
                }
                if (!keepsPixels) {
                    checkCompanion(leaf, name, leaves, keywords.all());
                }
                checkDefault(leaf, name);
                if (renumbered
                        || (skips && (name.axis() > axes.length || leaf.shape().isList()))) {
                    hdu.place()
                            .notice(leaf.label() + " counts the axes of the file, " + JavaArrays.show(dims)
                                    + ", which the record's " + JavaArrays.show(axes) + " numbers in another way.");
                }
            }
        }
    }

    /** Returns whether the section leaves out pixels along any of so many of the fastest axes. */
    private boolean isCut(int axes) {
        return IntStream.range(Math.max(0, dims.length - axes), dims.length).anyMatch(i -> dims[i] != whole[i]);
    }

    private boolean isStepped(int axis) {
        return step > 1 && axis <= dims.length && dims[dims.length - axis] > 1;
    }

    private boolean isMoved(int axis) {
        return from[dims.length - axis] > 0 || isStepped(axis);
    }

    /** Returns the known keywords that a component reads, or its own if the header has none of them. */
    private static List<KeywordName> namesOf(Leaf leaf, Header cards) {
        if (leaf.isField()) {
            return List.of();
        }
        List<String> read = cards.cards().stream()
                .map(Card::keyword)
                .filter(keyword -> KeywordWriter.declares(List.of(leaf), keyword))
                .toList();
        return (read.isEmpty() ? Stream.of(StandardUnit.keyword(leaf)) : read.stream())
                .flatMap(keyword -> Stream.ofNullable(KeywordName.parse(keyword)))
                .toList();
    }

    /** A section changes one keyword of a pair, and a record may hold only the other. */
    private void checkCompanion(Leaf leaf, KeywordName name, List<Leaf> leaves, Header cards) {
        int axis = name.axis();
        String pixel = StandardUnit.ofSameAxis(KnownKeyword.CRPIX, name);
        String term = "PC" + axis + "_" + axis + String.valueOf(name.letter()).strip();
        if (name.known() == KnownKeyword.CRVAL && isMoved(axis) && !KeywordWriter.declares(leaves, pixel)) {
            hdu.place()
                    .notice(leaf.label() + " holds for the pixel that " + pixel
                            + " gives, which the section moves and the record does not map.");
        } else if (name.known() == KnownKeyword.CDELT
                && isStepped(axis)
                && !KeywordWriter.declares(leaves, term)
                && new AxisCards(cards, 0)
                        .find(KnownKeyword.PC, axis, axis, name.letter())
                        .isPresent()) {
            hdu.place()
                    .notice(leaf.label() + " is the step of the whole image. That of the section is in " + term
                            + ", which the record does not map.");
        }
    }

    private void checkDefault(Leaf leaf, KeywordName name) {
        boolean changes = switch (name.known()) {
            case CRPIX, LTV, CNPIX -> isMoved(name.axis());
            case CDELT, LTM -> isStepped(name.axis());
            case PC, CD -> isStepped(name.second());
            default -> false;
        };
        if (changes
                && !leaf.component().defaultValue().isEmpty()
                && !KeywordReader.of(hdu).has(leaf)) {
            hdu.place()
                    .notice("the file has no " + leaf.name()
                            + ", so the section moves the standard's default, and not that of " + leaf.label() + ".");
        }
    }
}
