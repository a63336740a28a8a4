package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.grouping.BackLink;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.HduLabel;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.FileChannels;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Sink;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.io.Spool;
import io.github.fitsmapper.internal.mapping.HduLocator;
import io.github.fitsmapper.internal.mapping.HduMapping;
import io.github.fitsmapper.internal.mapping.PartNames;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The changes to a file since it was last committed. An HDU keeps its position until the next commit, and one that is
 * added takes the next after the last.
 */
public final class Transaction implements AutoCloseable {
    private final OpenFile file;
    private final WriteOptions options;
    private final Path spoolFolder;
    private final Consumer<String> warnings;
    private final Consumer<String> notices;
    /** The HDUs that have been asked for or added, by position. */
    private final TreeMap<Integer, HduEdit> edits = new TreeMap<>();

    private final Map<Integer, List<HduLabel>> labelsAtWriting = new HashMap<>();
    private final Set<Integer> removed = new HashSet<>();
    /** The HDUs that have been added, or put in the place of others. */
    private final Spool newHdus;
    /** The copies of HDUs with their changes applied. One may be made while a new HDU is being written. */
    private final Spool settled;

    private final Imports imports = new Imports();

    private final Memberships memberships = new Memberships(this);
    private final Companions companions = new Companions();
    private final LostLookUps lookUps = new LostLookUps();
    private final Heirs heirs = new Heirs(this);
    private @Nullable Output latest;
    private Header inheritableAtLatest = Header.EMPTY;
    private int stored;
    private int added;
    private boolean replaced;
    private boolean renamed;
    /** The position of the HDU that is being written, or -1. */
    private int writing = -1;

    Transaction(OpenFile file, WriteOptions options, Path folder, Consumer<String> warnings, Consumer<String> notices) {
        this.notices = notices;
        this.file = file;
        this.options = options;
        this.spoolFolder = options.spoolFolder().orElse(folder);
        this.warnings = warnings;
        this.newHdus = new Spool(spoolFolder);
        this.settled = new Spool(spoolFolder);
    }

    /** Returns the file as it was last committed. */
    public OpenFile file() {
        return file;
    }

    WriteOptions options() {
        return options;
    }

    Path spoolFolder() {
        return spoolFolder;
    }

    void warn(String warning) {
        warnings.accept(warning);
    }

    /** Returns the place of an HDU for what is said about the edit, which strict reading does not concern. */
    Place placeOf(StoredHdu hdu) {
        return new Place(hdu.place().text(), notices);
    }

    /** Returns the place of the file, likewise. */
    Place place() {
        return new Place(file.name(), notices);
    }

    /** Returns the number of positions, those of removed HDUs included. */
    public int size() {
        stored = stored == 0 ? file.all().size() : stored;
        return stored + added;
    }

    public boolean isRemoved(int position) {
        return removed.contains(position);
    }

    /** Returns whether another HDU stands in the place of one of the file's. */
    boolean isReplaced(int position) {
        HduEdit edit = edits.get(position);
        return edit != null && !edit.origin().equals(file.find(position));
    }

    public HduEdit hdu(int position) {
        if (removed.contains(position)) {
            throw file.place().error("HDU " + position + " has been removed.");
        }
        return evenIfRemoved(position);
    }

    HduEdit evenIfRemoved(int position) {
        HduEdit edit = edits.get(position);
        StoredHdu hdu = edit == null ? file.find(position) : edit.stored();
        if (hdu == null) {
            throw file.missing("HDU " + position);
        }
        return edits.computeIfAbsent(position, key -> new HduEdit(this, position, hdu, true));
    }

    /** Returns an HDU that a program is about to change, which must not go with a group that it has removed. */
    public HduEdit toChange(int position) {
        HduEdit edit = hdu(position);
        if (position == writing) {
            throw overlap("HDU " + position + " cannot be changed");
        }
        memberships.requirePresent(position);
        return edit;
    }

    /** Returns the refusal of a call that a program makes from the iterator of another call's rows. */
    public IllegalStateException overlap(String refusal) {
        return new IllegalStateException(file.name() + ": " + refusal
                + " while another call of this editor is still taking its rows. Give that call a part of the rows,"
                + " and let it return first.");
    }

    /** Likewise returns an HDU whose data a program is about to change. */
    public HduEdit toRewrite(int position) {
        memberships.requireUnconsulted(position);
        return toChange(position);
    }

    /** Returns the position of the HDU that a codec now finds. */
    public int locate(Codec<?> codec) {
        HduMapping mapping = HduMapping.of(codec);
        return added > 0 || replaced || !removed.isEmpty() || renamed
                ? new Targets(this, mapping).find()
                : HduLocator.find(file, mapping).index();
    }

    /** Notes that an HDU or a column has been given another name, or an HDU another version. */
    void noteRenamed(boolean hdu) {
        renamed = true;
        latest = hdu ? null : latest;
    }

    /** Adds the HDUs that are written, and returns the position of the first. */
    public int add(Consumer<Output> writer) {
        int first = size();
        for (StoredHdu hdu : written(first, output -> {
            output.onRaw(imports::noteRaw);
            writer.accept(output);
        })) {
            edits.put(size(), new HduEdit(this, size(), hdu, false));
            added++;
        }
        noteWritten(first, size());
        return first;
    }

    /** Puts the one HDU that is written in the place of another. */
    public void replace(int position, Consumer<Output> writer) {
        HduEdit old = toRewrite(position);
        old.requireIdle();
        List<StoredHdu> written = written(position, writer);
        if (written.size() != 1) {
            throw old.stored()
                    .place()
                    .error(
                            position == 0
                                    ? "only an image, a header or random groups with no name can replace the primary HDU, and a compressed image cannot."
                                    : "one HDU can be replaced only by one, and this is " + written.size() + ".");
        }
        HduEdit edit = new HduEdit(this, position, written.get(0), false);
        edit.replaces();
        old.header()
                .card(GroupTable.ROLE)
                .filter(card -> !edit.header().contains(GroupTable.ROLE))
                .ifPresent(card -> edit.cards().set(edit.header().with(card)));
        edit.cards().set(PartNames.inPlaceOf(old.header(), edit.header(), placeOf(old.origin())));
        for (BackLink link : BackLink.of(old.header()).values()) {
            edit.cards().set(link.addTo(edit.header()));
        }
        edits.put(position, edit);
        LostIdentity.noticeReplaced(old.label(position), edit.label(position), this::labels, placeOf(old.origin()));
        imports.noteReplaced(position, memberships.dropChanges(position) || old.isEdited());
        replaced = true;
        latest = null;
        noteWritten(position, position + 1);
        old.close();
    }

    /** Keeps what the rows and links of new HDUs refer to, since those may be renamed before the commit. */
    private void noteWritten(int from, int to) {
        List<HduLabel> labels = null;
        for (int position = from; position < to; position++) {
            HduEdit edit = hdu(position);
            if (GroupTable.isGroup(edit.stored()) || !BackLink.of(edit.header()).isEmpty()) {
                labels = labels == null ? labels() : labels;
                labelsAtWriting.put(position, labels);
            }
        }
    }

    /** Returns what each position now answers to. */
    List<HduLabel> labels() {
        return IntStream.range(0, size())
                .mapToObj(position -> isRemoved(position)
                        ? HduLabel.none(position)
                        : hdu(position).label(position))
                .toList();
    }

    /** Returns the {@link #labels} from when a group or a member was written, or null for an HDU of the file. */
    @Nullable
    List<HduLabel> labelsAtWriting(int position) {
        return labelsAtWriting.get(position);
    }

    public void remove(int position) {
        HduEdit edit = hdu(position);
        if (position == 0) {
            throw edit.stored().place().error("a file cannot be without its primary HDU. Replace it instead.");
        }
        discard(position);
    }

    /** Removes an extension that may have been removed already. */
    void discard(int position) {
        removed.add(position);
        memberships.noteRemoved(position);
        latest = null;
    }

    /** Writes HDUs that are to stand from a position on into the spool, and opens them there. */
    private List<StoredHdu> written(int position, Consumer<Output> writer) {
        if (writing >= 0) {
            throw overlap("no HDU can be added or replaced");
        }
        long start = begin(newHdus, position, false);
        if (!inheritable().equals(inheritableAtLatest)) {
            inheritableAtLatest = inheritable();
            latest = null;
        }
        writing = position;
        try (Sink sink = Sink.open(file.name(), newHdus, spoolFolder)) {
            Output output = position == size() && latest != null ? latest.continueOn(sink) : outputAt(position, sink);
            latest = position == size() ? output : null;
            companions.write(output, position, writer);
            lookUps.noteWritten(position, output.count(), output.lookUps());
            if (position == 0) {
                heirs.noteReplacement(output.inheritable());
            }
        } finally {
            writing = -1;
        }
        return open(newHdus, start, position);
    }

    /** Returns an output that knows the file's other HDUs, so that it gives a repeated name a new version. */
    private Output outputAt(int position, Sink sink) {
        Output output = new Output(sink, options, file.path(), notices);
        for (int other = 0; other < size(); other++) {
            Header header = isRemoved(other) ? Header.EMPTY : hdu(other).header();
            if (other < position) {
                output.passed(other == 0 ? heirs.primary() : header);
            } else if (other == position) {
                output.namer().inPlaceOf(header);
            } else {
                output.namer().reserve(header);
            }
        }
        return output;
    }

    /** Returns a copy of an HDU with its changes applied. */
    StoredHdu spooled(int position, HduEdit edit) {
        long start = begin(settled, position, HduEdit.inherits(edit.header()));
        try {
            edit.writeTo(settled);
        } catch (IOException e) {
            throw FileChannels.failure(file.name(), e);
        }
        return open(settled, start, position).get(0);
    }

    /** Returns the primary header as it now stands, if extensions can inherit from it, and else no cards. */
    Header inheritable() {
        return hdu(0).stored().dataSize() == 0 ? hdu(0).header() : Header.EMPTY;
    }

    /** Starts a small file in a spool, with a primary HDU for extensions to stand behind and inherit from. */
    private long begin(Spool spool, int position, boolean inherits) {
        byte[] primary = inherits && !inheritable().cards().isEmpty()
                ? hdu(0).cards().render(inheritable(), 0, 0)
                : Output.emptyPrimary();
        long start = spool.size();
        if (position > 0) {
            spool.write(primary, 0, primary.length);
        }
        return start;
    }

    private List<StoredHdu> open(Spool spool, long start, int position) {
        return file.openPart(
                new Part(spool, start, spool.size() - start), position, new Place(file.name(), warnings, notices));
    }

    private record Part(Source whole, long start, long size) implements Source {
        @Override
        public int read(long position, byte[] target, int offset, int length) {
            return whole.read(start + position, target, offset, (int) Math.max(0, Math.min(length, size - position)));
        }

        @Override
        public long reach(long end) {
            return Math.min(end, size);
        }

        @Override
        public void close() {}
    }

    /** Returns what is known of the HDUs that were copied into the file. */
    public Imports imports() {
        return imports;
    }

    /** Returns the changes of membership that wait. */
    public Memberships memberships() {
        return memberships;
    }

    /** Makes true what the cards of each edited HDU state of its data, and what the primary's state of the file. */
    void restate() {
        if (added > 0
                && IntStream.range(size() - added, size()).anyMatch(position -> !isRemoved(position))
                && !file.primary().storedKeywords().isTrue("EXTEND")) {
            hdu(0).cards().allowExtensions();
        }
        if (added != removed.size()) {
            recountExtensions(0);
            if (file.packedPrimary() != null && !isRemoved(1) && !isReplaced(1)) {
                recountExtensions(1);
            }
        }
        if (hdu(0).isEdited()) {
            heirs.recountAxes();
        }
        // An edit may look at the primary header, which adds the primary's edit to these.
        new TreeMap<>(edits).forEach((position, edit) -> {
            if (!isRemoved(position)) {
                edit.restate();
            }
        });
        imports.warnOfLostChanges(this);
        FitsPlus.warnIfStale(this);
        if (added > 0 || replaced || renamed || !removed.isEmpty()) {
            lookUps.warn(this);
        }
        heirs.warnOfReplacement();
        if (hdu(0).isEdited()) {
            heirs.warnOfRivals();
        }
    }

    /** NEXTEND, which the files of Hubble and others have, follows the number of extensions if it was that number. */
    private void recountExtensions(int primary) {
        int extensions = size() - primary - 1;
        if (hdu(primary)
                .header()
                .card("NEXTEND")
                .filter(card -> card.text().equals(Integer.toString(extensions - added)))
                .isPresent()) {
            hdu(primary).cards().update(Header.of(Card.of("NEXTEND", extensions - removed.size())));
        }
    }

    /** Returns whether a link could have gone stale: an HDU has come, gone, been renamed or got a link, or a group has new rows. */
    boolean concernsLinks() {
        return added > 0
                || !removed.isEmpty()
                || edits.entrySet().stream().anyMatch(entry -> {
                    StoredHdu before = Objects.requireNonNull(file.find(entry.getKey()));
                    HduLabel old = HduLabel.of(before);
                    HduEdit edit = entry.getValue();
                    return !old.equals(edit.label(old.index()))
                            || (old.isGroup() && edit.hasNewRows())
                            || !BackLink.of(before.storedKeywords().header())
                                    .values()
                                    .containsAll(BackLink.of(edit.header()).values());
                });
    }

    /** Returns whether anything would be written. */
    boolean isChanged() {
        return added > 0
                || !removed.isEmpty()
                || edits.values().stream().anyMatch(edit -> edit.isChanged() || !edit.keepsItsData());
    }

    /** Returns the HDUs of the file that have changed, or null if one of them cannot stay where it is. */
    @Nullable
    List<HduEdit> changedInPlace() {
        List<HduEdit> own = edits.entrySet().stream()
                .filter(edit -> file.find(edit.getKey()) != null)
                .map(Map.Entry::getValue)
                .toList();
        return removed.isEmpty() && own.stream().allMatch(HduEdit::keepsItsData)
                ? own.stream().filter(HduEdit::isChanged).toList()
                : null;
    }

    Companions companions() {
        return companions;
    }

    List<HduEdit> addedHdus() {
        return added == 0
                ? List.of()
                : List.copyOf(edits.tailMap(file.all().size()).values());
    }

    @Override
    public void close() {
        try (file;
                memberships) {
            edits.values().forEach(HduEdit::close);
            newHdus.close();
            settled.close();
            companions.close();
        }
    }
}
