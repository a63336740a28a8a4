package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.group.LocationResolver;
import io.github.fitsmapper.internal.grouping.HduLabel;
import io.github.fitsmapper.internal.grouping.LabelIndex;
import io.github.fitsmapper.internal.grouping.LinkedFiles;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.io.Address;
import io.github.fitsmapper.internal.io.ChannelSource;
import io.github.fitsmapper.internal.io.FileChannels;
import io.github.fitsmapper.internal.io.Packing;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.RefusedLocation;
import io.github.fitsmapper.internal.io.Urls;
import io.github.fitsmapper.internal.syntax.Ascii;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The files that an edit concerns: the editor's own, and those that a change of a group has had to open. Links between
 * these are followed. Each other file is locked from when it is opened, and is committed after the editor's own.
 */
final class EditScope implements AutoCloseable {
    /** What stands for the key of a file that a location does not lead to. */
    private enum Unopened {
        MISSING,
        REFUSED,
        /** It stands in a file that is opened through a symbolic link, and names another file from the real folder. */
        AMBIGUOUS
    }

    /** One file and its changes. */
    static final class File {
        final Transaction transaction;
        final Address address;
        final boolean isOwn;
        /** Null for the editor's own file, and for one that cannot be written. */
        private final @Nullable EditedFile edited;

        private final Map<String, Object> keys = new HashMap<>();
        private final IdentityHashMap<List<HduLabel>, LabelIndex> indexes = new IdentityHashMap<>();
        private @Nullable List<HduLabel> committed;

        private File(Transaction transaction, Address address, boolean isOwn, @Nullable EditedFile edited) {
            this.transaction = transaction;
            this.address = address;
            this.isOwn = isOwn;
            this.edited = edited;
        }

        boolean isWritable() {
            return isOwn || edited != null;
        }

        List<Node> nodes() {
            return IntStream.range(0, transaction.size())
                    .mapToObj(position -> new Node(this, position))
                    .toList();
        }

        /** Returns the index of some labels, or of the file as it was committed. */
        LabelIndex index(@Nullable List<HduLabel> labels) {
            if (committed == null) {
                committed = transaction.file().all().stream().map(HduLabel::of).toList();
            }
            return indexes.computeIfAbsent(labels == null ? committed : labels, LabelIndex::of);
        }

        /** Returns the location by which this file names another. */
        String locationOf(File other) {
            if (other.equals(this)) {
                return "";
            } else if (other.address instanceof Address.Remote remote) {
                return remote.url().toASCIIString();
            }
            Path to = ((Address.Local) other.address).path();
            if (!(address instanceof Address.Local local)) {
                return to.toUri().toASCIIString();
            }
            String location = Urls.between(local.path(), to);
            if (isLinkFromElsewhere() && !other.address.key().equals(keyByRealPath(location))) {
                transaction
                        .place()
                        .notice("it is a symbolic link, and the new location " + Ascii.quote(location)
                                + " is relative to the link. It does not lead to " + to
                                + " when the file is opened as " + local.real() + ".");
            }
            return location;
        }

        private boolean isLinkFromElsewhere() {
            return address instanceof Address.Local local
                    && !Objects.equals(local.path().getParent(), local.real().getParent());
        }

        private Object keyByRealPath(String location) {
            Path real = ((Address.Local) address).real();
            return keyFrom(new Address.Local(real, real), location);
        }

        /** Returns a location in this file as another file must spell it. */
        String respelt(String location, File other) {
            if (other.equals(this)) {
                return location;
            } else if (location.isEmpty()) {
                return other.locationOf(this);
            } else if (address instanceof Address.Remote) {
                return address.url(location).toASCIIString();
            }
            Path path = Urls.isRelative(location)
                    ? Urls.resolve(
                            Objects.requireNonNull(
                                    ((Address.Local) address).path().getParent()),
                            location)
                    : null;
            return path != null && other.address instanceof Address.Local local
                    ? Urls.between(local.path(), path)
                    : location;
        }

        /** Returns the local path that a location spells, whether or not a file is there. */
        @Nullable
        Path pathOf(String location) {
            Path path = address instanceof Address.Local local
                    ? Urls.resolve(Objects.requireNonNull(local.path().getParent()), location)
                    : null;
            return path == null ? null : Urls.anchored(path);
        }

        /** Tells which file a location names, without opening it. So it needs no resolver's consent. */
        Object key(String location) {
            return keys.computeIfAbsent(location, any -> {
                Object key = keyFrom(address, location);
                Object real = isLinkFromElsewhere() ? keyByRealPath(location) : key;
                if (real instanceof Unopened || real.equals(key)) {
                    return key;
                }
                return real.equals(address.key()) ? real : Unopened.AMBIGUOUS;
            });
        }

        private static Object keyFrom(Address address, String location) {
            try {
                return address instanceof Address.Remote
                                || Urls.scheme(location).startsWith("http")
                        ? address.url(location)
                        : address.resolve(location, LocationResolver.LOCAL).key();
            } catch (RefusedLocation e) {
                return Unopened.REFUSED;
            } catch (UncheckedIOException e) {
                return e.getCause() instanceof NoSuchFileException ? Unopened.MISSING : Unopened.REFUSED;
            }
        }
    }

    final File own;
    private final ReadOptions options;
    private final Map<Object, File> files = new LinkedHashMap<>();
    private final LinkedFiles remote;

    EditScope(Transaction transaction) {
        this.options = transaction.file().options();
        this.remote = new LinkedFiles(options);
        this.own = new File(transaction, Address.of(transaction.file().path()), true, null);
        files.put(own.address.key(), own);
    }

    List<File> files() {
        return List.copyOf(files.values());
    }

    int size() {
        return files.size();
    }

    /** Returns false if an entry's location is a local path at which there is no file. */
    boolean mayExist(File from, MemberEntry entry) {
        return !entry.isUrl() || from.key(entry.location()) != Unopened.MISSING;
    }

    /** Returns the file that an entry's location names, if the edit concerns it. */
    @Nullable
    File opened(File from, MemberEntry entry) {
        return entry.location().isEmpty() ? from : entry.isUrl() ? files.get(from.key(entry.location())) : null;
    }

    /**
     * Returns the file that an entry's location names, and opens it if need be.
     *
     * @param absent hears why there is no such file to be read, and null is then returned
     */
    @Nullable
    File open(File from, MemberEntry entry, Consumer<String> absent) {
        File known = opened(from, entry);
        if (known != null) {
            return known;
        }
        Address address;
        OpenFile readable;
        try {
            if (!entry.isUrl()) {
                throw new RefusedLocation("only a URL can be opened");
            } else if (from.key(entry.location()) == Unopened.AMBIGUOUS) {
                throw new RefusedLocation(from.transaction.file().name()
                        + " is a symbolic link, and the location means another file from the folder of "
                        + from.address.key() + ". Open the file by that path.");
            }
            address = from.address.resolve(entry.location(), options.resolver());
            readable = address instanceof Address.Local local
                    ? OpenFile.open(local.path(), options)
                    : remote.open(address);
        } catch (RefusedLocation | FitsException | UncheckedIOException e) {
            absent.accept(Ascii.quote(entry.location()) + " cannot be opened: " + e.getMessage());
            return null;
        }
        if (files.size() > options.maxLinkedFiles()) {
            readable.close();
            throw own.transaction
                    .place()
                    .error("the edit concerns more than " + options.maxLinkedFiles()
                            + " other files. ReadOptions.withMaxLinkedFiles raises the limit.");
        }
        File file = open(address, readable);
        files.put(address.key(), file);
        return file;
    }

    private File open(Address address, OpenFile readable) {
        Transaction changes = own.transaction;
        if (address instanceof Address.Local local && canEdit(local.real())) {
            readable.close();
            EditedFile edited = EditedFile.open(local.path(), changes.options(), options);
            return new File(edited.transaction(), address, false, edited);
        }
        Consumer<String> notices = changes.place().notices();
        return new File(
                new Transaction(readable, changes.options(), changes.spoolFolder(), notices, notices),
                address,
                false,
                null);
    }

    private static boolean canEdit(Path path) {
        try (FileChannel channel = FileChannel.open(path)) {
            Packing packing = Packing.of(new ChannelSource(path.toString(), channel, false));
            return EditedFile.canWrite(packing)
                    && Files.isWritable(path)
                    && Files.isWritable(Objects.requireNonNull(path.getParent()));
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }

    /** Commits the other files, once the editor's own has been. One that fails does not stop the rest. */
    void commitOthers() {
        Place place = own.transaction.place();
        FitsException failure = null;
        for (File file : files.values()) {
            if (file.isOwn
                    || !file.transaction.isChanged()
                    || own.transaction.companions().include(file.address.key())) {
                continue;
            }
            if (file.edited != null) {
                try {
                    file.edited.commit();
                } catch (FitsException | UncheckedIOException e) {
                    FitsException told = place.error(
                            "it was committed, but its links in another file were not: " + e.getMessage()
                                    + " FitsFile.verifyGroups shows them.",
                            e);
                    if (failure == null) {
                        failure = told;
                    } else {
                        failure.addSuppressed(told);
                    }
                }
            } else {
                place.notice(file.transaction.file().name()
                        + " cannot be written, so its GRPIDn cards and groups were left as they are.");
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** Closes the other files, and passes on what was said of them, whether or not they have been changed. */
    @Override
    public void close() {
        Consumer<String> notices = own.transaction.place().notices();
        RuntimeException failure = null;
        for (File file : files.values()) {
            try {
                if (file.edited != null) {
                    try (EditedFile edited = file.edited) {
                        edited.warnings().forEach(notices);
                    }
                } else if (!file.isOwn) {
                    try (Transaction unwritten = file.transaction) {
                        unwritten.file().warnings().forEach(notices);
                    }
                }
            } catch (RuntimeException e) {
                failure = failure == null ? e : failure;
            }
        }
        remote.close();
        if (failure != null) {
            throw failure;
        }
    }
}
