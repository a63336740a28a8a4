package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.HduType;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.HduLabel;
import io.github.fitsmapper.internal.hdu.HduSums;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.HeaderBytes;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Checksum;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.InheritedAxes;
import io.github.fitsmapper.internal.keyword.MixedSolutions;
import io.github.fitsmapper.internal.keyword.PlateSolution;
import io.github.fitsmapper.internal.keyword.RangeCards;
import io.github.fitsmapper.internal.keyword.RivalCards;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.output.Customs;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.table.StoredValues;
import io.github.fitsmapper.internal.table.TimeSpan;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One HDU with the changes that wait for it.
 *
 * <p>Its checksums move by exactly what its bytes move by. So they stay right without a reading of the old data, and
 * ones that were wrong stay wrong until they are reset.
 */
public final class HduEdit implements AutoCloseable {
    /** Data up to this size are summed even by an edit in place, so that a wrong checksum is reported. */
    private static final int CHEAP = 1 << 20;

    private final Transaction transaction;
    private final int position;
    private final StoredHdu origin;
    private StoredHdu hdu;
    private boolean inPlace;
    private boolean newRows;
    /** Whether rows are being taken from a program's iterator, which may call the editor again. */
    private boolean taking;
    /** Whether a change of a group waits that depends on what the columns mean. */
    private boolean held;

    private @Nullable HeaderEdit header;
    private @Nullable TableEdit table;
    /** The sum of the stored data, once they have been read for new checksums. */
    private OptionalInt fresh = OptionalInt.empty();

    /** The keywords of ranges and order that may be false, and those of them that the program gave. */
    private final Set<String> restated = new HashSet<>();

    private final Set<String> given = new HashSet<>();

    /** The keywords that the program's updates have given. */
    private final Set<String> updated = new HashSet<>();

    private final TimeSpan times = new TimeSpan();
    private final LostChanges lost;

    HduEdit(Transaction transaction, int position, StoredHdu hdu, boolean inPlace) {
        this.position = position;
        this.transaction = transaction;
        this.origin = hdu;
        this.lost = new LostChanges(transaction, hdu);
        this.hdu = hdu;
        this.inPlace = inPlace;
    }

    /** Returns the HDU as it was before any change. */
    StoredHdu origin() {
        return origin;
    }

    /** Returns the HDU that the waiting changes apply to. */
    public StoredHdu stored() {
        return hdu;
    }

    /** Makes a program's update of the cards. */
    public void update(Consumer<HeaderEdit> update) {
        Header before = change(update);
        lost.noteUpdate(before, header());
        LostIdentity.noticeUpdated(origin, before, header(), transaction.placeOf(origin));
    }

    public void removeKeyword(String keyword) {
        change(cards -> cards.remove(keyword));
        if (table != null) {
            table.withdraw(keyword);
        }
    }

    /** Makes a change that finds the columns under the names that a program has given them, and returns the cards before it. */
    private Header change(Consumer<HeaderEdit> change) {
        named();
        Header before = cards().header();
        HduLabel label = label(position);
        change.accept(cards());
        updated.addAll(cards().updated());
        if (table != null) {
            table.noteCards(before, header());
        }
        if (!label.equals(label(position)) || cards().renamesColumns()) {
            transaction.noteRenamed(!label.equals(label(position)));
        }
        return before;
    }

    /** Returns the HDU with the names of its columns as they now stand. */
    StoredHdu named() {
        if (header != null && header.renamesColumns()) {
            settle();
        }
        return hdu;
    }

    /** Returns the HDU with its rows and the names of its columns as they now stand. */
    StoredHdu current() {
        if (table != null) {
            settle();
        }
        return named();
    }

    /** Returns the fields that a table now has, whose strings may have grown. */
    List<Field> fields() {
        return table == null ? hdu.table().fields() : table.fields();
    }

    /** Returns the number of rows that a table now has. */
    long rows() {
        return table == null ? hdu.table().rows() : table.rows();
    }

    /**
     * Makes the units and frames that now hold those of {@link #stored}, and keeps them so until {@link #releaseMeaning}.
     * The values of a group's members are read and stored at the commit, but mean what they did at the call.
     */
    void holdMeaning() {
        if (bindsOtherwise(RowMeaning.COLUMNS)) {
            spool();
        }
        asGroup();
        held = true;
    }

    /** Returns the table for the changes of a group to build on. It keeps the names of its columns while they are held. */
    StoredHdu asGroup() {
        if (!held && !GroupTable.isGroup(current())) {
            settle();
        }
        return hdu;
    }

    void releaseMeaning() {
        held = false;
    }

    /** Returns whether this stands in the place of another HDU, or rows of it have been edited. */
    boolean hasNewRows() {
        return newRows || table != null;
    }

    /** Returns whether a program has given the HDU other cards or data than the file has. */
    boolean isEdited() {
        return hasNewRows() || !hdu.equals(origin) || (header != null && header.isChanged());
    }

    /** Notes that this takes the place of another HDU. */
    void replaces() {
        newRows = true;
    }

    HeaderEdit cards() {
        if (header == null) {
            header = new HeaderEdit(hdu, origin, transaction::inheritable, transaction.placeOf(hdu));
        }
        return header;
    }

    /** Returns the cards as they now stand. */
    public Header header() {
        return header == null ? hdu.storedKeywords().header() : header.header();
    }

    /** Returns what the HDU now answers to, if it stands at a position. */
    HduLabel label(int position) {
        return HduLabel.of(hdu, header(), position);
    }

    TableEdit table() {
        if (table == null) {
            table = new TableEdit(
                    hdu, transaction.spoolFolder(), transaction.options().utf8(), times);
        }
        return table;
    }

    public <T> void append(TableCodec<T> codec, Iterable<? extends T> rows) {
        requireIdle();
        if (!table().canAppend(codec, header()) || bindsOtherwise(RowMeaning.of(codec))) {
            spool();
        }
        take(() -> table().append(codec, rows, header(), false));
    }

    private void take(Runnable rows) {
        noteLapsed();
        taking = true;
        try {
            rows.run();
        } finally {
            taking = false;
        }
    }

    /** Refuses to touch the rows while a call is still adding to them. */
    void requireIdle() {
        if (taking) {
            throw transaction.overlap("this change cannot be made to the same table");
        }
    }

    /** Returns whether the cards that wait, here or in the primary header, would change how a record meets the table. */
    private boolean bindsOtherwise(Predicate<Card> binds) {
        Header stored = hdu.storedKeywords().header();
        if (header == null && !inherits(stored)) {
            return false;
        }
        Header inherited = inherits(header()) ? transaction.inheritable() : Header.EMPTY;
        return !header().filter(binds).equals(stored.filter(binds))
                || !InheritedCards.of(stored, inherited.filter(binds))
                        .equals(InheritedCards.of(stored, hdu.inherited().filter(binds)));
    }

    static boolean inherits(Header cards) {
        return cards.contains("XTENSION")
                && cards.card("INHERIT")
                        .filter(card -> Objects.equals(card.value(), true))
                        .isPresent();
    }

    public <T> void replaceRows(TableCodec<T> codec, long from, List<? extends T> rows) {
        requireIdle();
        if (from < 0 || from > table().rows() - rows.size()) {
            throw hdu.place()
                    .error("it has " + table().rows() + " rows, so " + rows.size() + " from row " + from
                            + " on cannot be replaced.");
        }
        if (!table().canReplace(from, from + rows.size(), header()) || bindsOtherwise(RowMeaning.of(codec))) {
            spool();
        }
        take(() -> lost.noteRows(from, from + rows.size(), table().replace(codec, from, rows, header())));
    }

    private void noteLapsed() {
        if (header != null) {
            header.noteLapsed();
        }
    }

    /** Applies the changes so far to a spooled copy of the HDU, on which the next can build. */
    void settle() {
        if (isChanged()) {
            spool();
        }
    }

    private void spool() {
        requireIdle();
        if (held && bindsOtherwise(RowMeaning.COLUMNS) && UserCells.areIn(hdu)) {
            throw hdu.place()
                    .error("an earlier call of this edit uses its user columns, whose names, units or frame have"
                            + " changed since. Call checkpoint() before that change.");
        }
        noteRestated();
        StoredHdu settled = transaction.spooled(position, this);
        close();
        hdu = settled;
        inPlace = false;
        newRows |= table != null;
        header = null;
        table = null;
        fresh = OptionalInt.empty();
    }

    /** Notes the cards that state a range or an order, where they or the data have changed in a way that could part them. */
    private void noteRestated() {
        if (!isChanged() || hdu.type() == HduType.OTHER || (hdu.type() == HduType.IMAGE && !hdu.hasPixels())) {
            return;
        }
        List<String> stated = statedRanges();
        given.addAll(Stream.concat(stated.stream(), Stream.of("TSORTKEY"))
                .filter(keyword -> header != null && header.hasChanged(keyword))
                .toList());
        restated.addAll(given);
        if (table != null) {
            restated.addAll(
                    table.shrunkenRanges().stream().filter(stated::contains).toList());
        }
    }

    private List<String> statedRanges() {
        return cards().shown().cards().stream()
                .filter(card -> KeywordName.is(card, KnownKeyword.LEAST, KnownKeyword.GREATEST))
                .map(Card::keyword)
                .toList();
    }

    /** Has the commit make each range true, since the cards were written for other rows. */
    void doubtRanges() {
        restated.addAll(statedRanges());
    }

    /** Makes true the cards that state a range or an order and may no longer be. It reads the columns that they describe. */
    void restate() {
        if (header != null || !hdu.equals(origin)) {
            RivalCards.warn(
                    origin.storedKeywords().header(),
                    header(),
                    inherits(header()) ? transaction.inheritable() : Header.EMPTY,
                    transaction.placeOf(origin));
            if (inherits(header())) {
                InheritedAxes.check(
                        InheritedCards.added(origin.header(), transaction.inheritable()),
                        header(),
                        InheritedCards.added(header(), transaction.inheritable()),
                        transaction.placeOf(origin));
            }
            Customs.checkEdited(header(), origin.source(), transaction.placeOf(origin));
            Header seen = origin.source().seen();
            MixedSolutions.check(
                    inherits(header()) ? InheritedCards.added(header(), transaction.inheritable()) : header(),
                    card -> !updated.contains(card.keyword()) && CardEquality.gives(seen, card),
                    origin.source(),
                    transaction.placeOf(origin));
            PlateSolution.check(Origins.with(header(), origin.source()), transaction.placeOf(origin));
        }
        if (!times.isEmpty()) {
            Header inherited = inherits(header()) ? transaction.inheritable() : Header.EMPTY;
            times.warn(InheritedCards.added(header(), inherited), transaction.placeOf(origin));
        }
        noteRestated();
        if (restated.isEmpty()) {
            return;
        }
        current();
        Place place = transaction.placeOf(origin);
        if (restated.contains("TSORTKEY") && hdu.isTable() && !StoredValues.isSorted(hdu, header())) {
            throw place.at("card TSORTKEY")
                    .error("the rows are not in the order "
                            + header().card("TSORTKEY").orElseThrow().text()
                            + ". Sort them, or leave the keyword out.");
        }
        StoredValues.noteRangesOnDemand(origin);
        for (Field field : hdu.table().fields()) {
            int column = StoredValues.rangeColumn(hdu, field);
            if (column >= 0 && RangeCards.keywords(column).stream().anyMatch(restated::contains)) {
                Header settled = RangeCards.settle(
                        Origins.with(cards().shown(), origin.source()),
                        column,
                        StoredValues.range(hdu, field),
                        RangeCards.keywords(column).stream().anyMatch(given::contains) ? place : place.muted());
                RangeCards.keywords(column).forEach(keyword -> cards().follow(keyword, settled));
            }
        }
        restated.clear();
        given.clear();
    }

    /** Gives the HDU both checksums. Ones that are wrong are replaced only when {@code evenIfWrong}. */
    public void sum(boolean evenIfWrong) {
        int dataSum = HduSums.data(hdu);
        boolean agree = HduSums.agree(hdu, dataSum);
        if (!agree && !evenIfWrong) {
            warnOfWrongSum();
        } else if (!agree || !HduSums.hasChecksum(hdu.storedKeywords()) || !HduSums.hasDataSum(hdu.storedKeywords())) {
            fresh = OptionalInt.of(dataSum);
        }
    }

    private void warnOfWrongSum() {
        transaction.warn(hdu.place().text()
                + ": its checksum was already wrong, and was left wrong. FitsEditor.resetChecksum replaces it.");
    }

    boolean isChanged() {
        return table != null || fresh.isPresent() || (header != null && header.isChanged());
    }

    /** Returns whether the HDU lies in the file, and its stored data can stay where they are. */
    boolean keepsItsData() {
        return inPlace && (table == null || table.onlyExtends());
    }

    boolean grows() {
        return table != null;
    }

    /** Returns the new header of an HDU that {@link #keepsItsData}, and writes any rows and fill that follow the old rows. */
    byte[] extend(OutputStream tail) throws IOException {
        int before =
                fresh.isPresent() ? fresh.getAsInt() : hdu.dataSize() <= CHEAP ? HduSums.data(hdu) : presumedDataSum();
        if (table == null) {
            return sealed(cards().header(), before, before);
        }
        Summer added = new Summer(tail, hdu.dataSize());
        table.writeExtension(added);
        return sealed(
                table.describe(cards().header()),
                before,
                Checksum.plus(Checksum.minus(before, HduSums.fill(hdu)), added.sum.value()));
    }

    private int presumedDataSum() {
        return HduSums.claimedDataSum(hdu.storedKeywords()).orElseGet(() -> ~HduSums.header(hdu));
    }

    /** Writes the whole HDU. */
    void writeTo(OutputStream out) throws IOException {
        if (table != null) {
            Summer summer = new Summer(OutputStream.nullOutputStream(), 0);
            table.writeData(summer);
            out.write(sealed(table.describe(cards().header()), HduSums.data(hdu), summer.sum.value()));
            table.writeData(out);
            return;
        }
        InputStream bytes = hdu.bytes();
        if (isChanged()) {
            int sum = HduSums.data(hdu);
            out.write(sealed(cards().header(), sum, sum));
            bytes.skipNBytes(hdu.dataStart() - hdu.start());
        }
        byte[] buffer = new byte[(int) Math.min(Bytes.CHUNK, hdu.end() - hdu.start())];
        for (int got = bytes.read(buffer); got >= 0; got = bytes.read(buffer)) {
            out.write(buffer, 0, got);
        }
    }

    private byte[] sealed(Header changed, int before, int after) {
        // ZHECKSUM sums the header that unpacking gives, and each program spells that in its own way.
        Header cards = hdu.isPacked() && cards().isChanged() ? changed.without("ZHECKSUM") : changed;
        int spare = transaction.options().spareCards();
        if (fresh.isPresent()) {
            return cards().render(HeaderBytes.withSums(cards, after), ~after, spare);
        }
        if (!HduSums.agree(hdu, before)) {
            warnOfWrongSum();
        }
        int shift = Checksum.minus(after, before);
        OptionalInt claimed = HduSums.claimedDataSum(hdu.storedKeywords());
        Header summed = claimed.isEmpty() || after == before
                ? cards
                : HeaderBytes.withDataSum(
                        cards,
                        Checksum.same(claimed.getAsInt(), before) ? after : Checksum.plus(claimed.getAsInt(), shift));
        return cards().render(
                        HduSums.hasChecksum(hdu.storedKeywords()) ? HeaderBytes.withChecksum(summed) : summed,
                        Checksum.minus(HduSums.header(hdu), shift),
                        spare);
    }

    @Override
    public void close() {
        if (table != null) {
            table.close();
        }
    }

    private static final class Summer extends OutputStream {
        final OutputStream out;
        final Checksum sum;

        Summer(OutputStream out, long offset) {
            this.out = out;
            this.sum = new Checksum(offset);
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            sum.add(bytes, offset, length);
            out.write(bytes, offset, length);
        }
    }
}
