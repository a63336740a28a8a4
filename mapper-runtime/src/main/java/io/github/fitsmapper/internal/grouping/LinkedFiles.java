package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.group.LocationResolver;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Address;
import io.github.fitsmapper.internal.io.AddressOpener;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.RefusedLocation;
import io.github.fitsmapper.internal.syntax.Ascii;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file and the others that were opened on its behalf, each once. They close together, and threads may share them. */
public final class LinkedFiles implements AutoCloseable {
    /**
     * Which file an HDU came from. It outlives the open file.
     *
     * @param stamp what changes when the file does
     */
    public record Origin(Address address, String stamp) {}

    private record Known(Origin origin, HduIndex index) {}

    private final ReadOptions options;
    private final AddressOpener opener;
    private final Map<OpenFile, Known> known = new LinkedHashMap<>();
    private final Map<Object, OpenFile> byKey = new HashMap<>();
    private final Map<StoredHdu, GroupTable> tables = new HashMap<>();
    /** The members in one file of one group, by the two of them. */
    private final Map<List<Object>, Set<StoredHdu>> listed = new HashMap<>();

    private @Nullable OpenFile waiting;
    private String waitingStamp = "";
    private boolean closed;

    /** Starts with no file. */
    public LinkedFiles(ReadOptions options) {
        this.options = options;
        this.opener = new AddressOpener(options);
    }

    /** Starts with the file that the user opened, which is closed with the others. */
    public LinkedFiles(OpenFile root) {
        this(root, root.options());
    }

    private LinkedFiles(OpenFile root, ReadOptions options) {
        this(options);
        this.waiting = root;
        this.waitingStamp = root.stamp();
    }

    /** Resolving a path costs as much as reading a header, and most files are never asked for a member. */
    private synchronized void registerRoot() {
        OpenFile root = waiting;
        if (root != null) {
            waiting = null;
            register(root, new Origin(Address.of(root.path()), waitingStamp));
        }
    }

    private synchronized @Nullable OpenFile byKey(Object key) {
        registerRoot();
        return byKey.get(key);
    }

    private synchronized Collection<OpenFile> all() {
        return waiting == null ? known.keySet() : List.of(waiting);
    }

    /** Opens the URL that the user gave, which needs no resolver, and which is closed with the others. */
    public OpenFile openGiven(URI url) {
        Address.Remote address = new Address.Remote(url, url, url);
        try {
            return open(address);
        } catch (RefusedLocation e) {
            throw new FitsException(address.name() + ": " + e.getMessage() + ".", e);
        }
    }

    /** Throws if any of the files is compressed and fails its own check. */
    public synchronized void checkStreams() {
        all().forEach(OpenFile::checkStream);
    }

    /** Returns a view of a file that opens no other, and so needs no closing. */
    public static LinkedFiles alone(OpenFile file) {
        return new LinkedFiles(file, file.options().withResolver(LocationResolver.NONE));
    }

    private void register(OpenFile file, Origin origin) {
        known.put(file, new Known(origin, new HduIndex(file)));
        byKey.put(origin.address().key(), file);
    }

    public ReadOptions options() {
        return options;
    }

    public synchronized Origin origin(OpenFile file) {
        return known(file).origin();
    }

    private synchronized Known known(OpenFile file) {
        registerRoot();
        return Objects.requireNonNull(known.get(file));
    }

    /** Returns the rows of a group, which are read once. */
    public synchronized GroupTable table(StoredHdu hdu) {
        return tables.computeIfAbsent(hdu, GroupTable::read);
    }

    /** Finds the HDU of an entry that stands in a file. */
    public MemberLookup find(OpenFile from, MemberEntry entry) {
        from.checkOpen();
        return find(origin(from), entry);
    }

    /** Finds the HDU of an entry that was read from a file, which is opened again if the entry names no other. */
    public MemberLookup find(Origin from, MemberEntry entry) {
        String location = Ascii.quote(entry.location());
        try {
            if (!entry.location().isEmpty() && !entry.isUrl()) {
                throw new RefusedLocation("it is a " + entry.uriType() + ", and only a URL can be opened");
            }
            OpenFile file = open(
                    entry.location().isEmpty()
                            ? from.address()
                            : from.address().resolve(entry.location(), options.resolver()));
            if (entry.location().isEmpty() && !origin(file).stamp().equals(from.stamp())) {
                throw file.place().error("it has changed since the group was read. Read the group again.");
            }
            return known(file).index().find(entry);
        } catch (RefusedLocation e) {
            return MemberLookup.failed(
                    Finding.Kind.REFUSED_LOCATION,
                    "the location " + location + " is refused: " + e.getMessage() + ".",
                    null);
        } catch (FitsException | UncheckedIOException e) {
            return MemberLookup.failed(
                    Finding.Kind.DANGLING_MEMBER, entry.wanted() + " cannot be opened: " + e.getMessage(), e);
        }
    }

    /** Returns whether a location in one file names another that is open, or itself. Nothing is opened to find out. */
    public boolean leadsTo(OpenFile from, String location, OpenFile to) {
        try {
            Address address = origin(from).address();
            Object key = (location.isEmpty() ? address : address.resolve(location, options.resolver())).key();
            synchronized (this) {
                return to.equals(byKey(key));
            }
        } catch (RefusedLocation | UncheckedIOException e) {
            return false;
        }
    }

    /** Returns the file at an address that a resolver has allowed. */
    public synchronized OpenFile open(Address address) {
        if (closed) {
            throw new IllegalStateException("the file that names this location is closed");
        }
        OpenFile file = byKey(address.key());
        if (file != null) {
            return file;
        }
        if (known.size() > options.maxLinkedFiles()) {
            throw new RefusedLocation(options.maxLinkedFiles()
                    + " other files are open already. ReadOptions.withMaxLinkedFiles raises the limit");
        }
        AddressOpener.Opened opened = opener.open(address);
        file = byKey(opened.address().key());
        if (file != null) {
            opened.source().close();
        } else {
            file = opened.address() instanceof Address.Local local
                    ? OpenFile.open(local.path().toString(), local.path(), opened.source(), options)
                    : OpenFile.open(((Address.Remote) opened.address()).name(), null, opened.source(), options);
            register(file, new Origin(opened.address(), opened.stamp()));
        }
        byKey.put(address.key(), file);
        return file;
    }

    /** Returns the groups of an HDU: those of its own file that list it, and those in other files that it links to. */
    public List<StoredHdu> groupsOf(StoredHdu hdu) {
        Set<StoredHdu> groups = new LinkedHashSet<>();
        for (StoredHdu group : groupsIn(hdu.file())) {
            if (GroupTable.hasColumns(group) && lists(group, hdu)) {
                groups.add(group);
            }
        }
        BackLink.of(hdu.header()).forEach((n, link) -> {
            Place place = hdu.place().at("card GRPID" + n);
            MemberLookup lookup = find(hdu.file(), link.entry());
            StoredHdu group = lookup.hdu();
            if (group != null && GroupTable.isGroup(group) && lists(group, hdu)) {
                groups.add(group);
            } else {
                place.warn(group == null ? lookup.message() : "the group that it names does not list this HDU.");
            }
        });
        return List.copyOf(groups);
    }

    public static List<StoredHdu> groupsIn(OpenFile file) {
        return file.all().stream().filter(GroupTable::isGroup).toList();
    }

    /** Returns the HDUs of one open file that a group lists. */
    public synchronized Set<StoredHdu> membersIn(StoredHdu group, OpenFile file) {
        return listed.computeIfAbsent(List.of(group, file), key -> {
            Set<StoredHdu> members = new HashSet<>();
            for (MemberEntry entry : table(group).entries()) {
                StoredHdu member = leadsTo(group.file(), entry.location(), file)
                        ? find(group.file(), entry).hdu()
                        : null;
                if (member != null) {
                    members.add(member);
                }
            }
            return members;
        });
    }

    boolean lists(StoredHdu group, StoredHdu hdu) {
        return membersIn(group, hdu.file()).contains(hdu);
    }

    /** Returns the warnings of every file. */
    public synchronized List<String> warnings() {
        return all().stream().flatMap(file -> file.warnings().stream()).toList();
    }

    public synchronized boolean isClosed() {
        return closed;
    }

    @Override
    public synchronized void close() {
        closed = true;
        RuntimeException failure = null;
        for (OpenFile file : all()) {
            try {
                file.close();
            } catch (RuntimeException e) {
                failure = failure == null ? e : failure;
            }
        }
        opener.close();
        if (failure != null) {
            throw failure;
        }
    }
}
