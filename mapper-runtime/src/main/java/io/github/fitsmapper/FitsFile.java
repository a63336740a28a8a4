package io.github.fitsmapper;

import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.group.Group;
import io.github.fitsmapper.internal.grouping.GroupVerifier;
import io.github.fitsmapper.internal.grouping.LinkedFiles;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.ChannelSource;
import io.github.fitsmapper.internal.io.Sources;
import io.github.fitsmapper.internal.io.Urls;
import io.github.fitsmapper.internal.mapping.HduLocator;
import io.github.fitsmapper.internal.mapping.HduMapping;
import io.github.fitsmapper.internal.mapping.ProductReader;
import io.github.fitsmapper.value.HduReference;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An open file. Its HDUs are found as they are asked for, and many threads may read it at once. A file compressed with
 * gzip, compress, bzip2 or zip is recognised by its content.
 *
 * <pre>{@code
 * try (FitsFile file = FitsFile.open(path)) {
 *     for (Event event : file.rows(EventCodec.INSTANCE)) {
 *         System.out.println(event.time());
 *     }
 *     file.warnings().forEach(System.err::println);
 * }
 * }</pre>
 *
 * <p>HDUs and rows count from 0. Whatever has to read the file throws {@link java.io.UncheckedIOException} if I/O
 * fails, and {@link IllegalStateException} once the file is closed.
 */
public final class FitsFile implements AutoCloseable {
    private final OpenFile file;
    private final LinkedFiles files;

    FitsFile(OpenFile file) {
        this(file, new LinkedFiles(file));
    }

    private FitsFile(OpenFile file, LinkedFiles files) {
        this.file = file;
        this.files = files;
    }

    /**
     * Opens a file.
     *
     * @throws FitsException if the content is not FITS
     * @throws java.io.UncheckedIOException if it cannot be read
     */
    public static FitsFile open(Path path) {
        return open(path, ReadOptions.DEFAULT);
    }

    /**
     * Opens a file with options.
     *
     * @throws FitsException if the content is not FITS
     * @throws java.io.UncheckedIOException if it cannot be read
     */
    public static FitsFile open(Path path, ReadOptions options) {
        return new FitsFile(OpenFile.open(path, options));
    }

    /**
     * Opens an http, https or file URL.
     *
     * @throws FitsException if the content is not FITS
     * @throws java.io.UncheckedIOException if it cannot be read
     * @throws IllegalArgumentException if it is any other kind of URI
     */
    public static FitsFile open(URI url) {
        return open(url, ReadOptions.DEFAULT);
    }

    /**
     * Opens an http, https or file URL with options. Of a remote file, only the ranges that are read are fetched. The URL
     * allows this file alone, wherever it redirects to: locations in it still need {@link ReadOptions#withResolver}.
     *
     * @throws IllegalArgumentException if it is any other kind of URI
     * @throws FitsException if the content is not FITS
     * @throws java.io.UncheckedIOException if it cannot be read
     */
    public static FitsFile open(URI url, ReadOptions options) {
        if ("file".equalsIgnoreCase(url.getScheme())) {
            boolean named = "localhost".equalsIgnoreCase(url.getRawAuthority());
            return open(Path.of(named ? URI.create("file://" + url.getRawPath()) : url), options);
        }
        if (!Urls.isHttp(url)) {
            throw new IllegalArgumentException(
                    Urls.shown(url.toString()) + " is neither a file URL nor an http or https URL with a host");
        }
        LinkedFiles files = new LinkedFiles(options);
        try {
            return new FitsFile(files.openGiven(url), files);
        } catch (RuntimeException e) {
            files.close();
            throw e;
        }
    }

    /**
     * Opens a channel from its position 0. It is closed with the file.
     *
     * @throws FitsException if the content is not FITS
     * @throws java.io.UncheckedIOException if it cannot be read
     */
    public static FitsFile open(SeekableByteChannel channel) {
        return open(channel, ReadOptions.DEFAULT);
    }

    /**
     * Opens a channel with options.
     *
     * @throws FitsException if the content is not FITS
     * @throws java.io.UncheckedIOException if it cannot be read
     */
    public static FitsFile open(SeekableByteChannel channel, ReadOptions options) {
        return open(channel, "the channel", options);
    }

    /**
     * Opens a channel under the name that messages should give it.
     *
     * @throws FitsException if the content is not FITS
     * @throws java.io.UncheckedIOException if it cannot be read
     */
    public static FitsFile open(SeekableByteChannel channel, String name, ReadOptions options) {
        return new FitsFile(OpenFile.open(name, null, new ChannelSource(name, channel, true), options));
    }

    /**
     * Opens a stream, which is closed with the file. What has been read is spooled, so HDUs and rows come in any order.
     *
     * @throws FitsException if the content is not FITS
     * @throws java.io.UncheckedIOException if it cannot be read
     */
    public static FitsFile open(InputStream in) {
        return open(in, ReadOptions.DEFAULT);
    }

    /**
     * Opens a stream with options.
     *
     * @throws FitsException if the content is not FITS
     * @throws java.io.UncheckedIOException if it cannot be read
     */
    public static FitsFile open(InputStream in, ReadOptions options) {
        return open(in, "the input stream", options);
    }

    /**
     * Opens a stream under the name that messages should give it.
     *
     * @throws FitsException if the content is not FITS
     * @throws java.io.UncheckedIOException if it cannot be read
     */
    public static FitsFile open(InputStream in, String name, ReadOptions options) {
        return new FitsFile(OpenFile.open(
                name, null, Sources.open(name, in, options.spoolFolder().orElse(null)), options));
    }

    /**
     * Returns the HDU at a position. The primary is 0.
     *
     * @throws FitsException if there is none, or a header before it is broken
     */
    public Hdu hdu(int index) {
        return found(file.find(index), "HDU " + index);
    }

    /**
     * Returns the first HDU with an EXTNAME, compared without case. The primary also answers to PRIMARY.
     *
     * @throws FitsException if there is none, or a header before it is broken
     */
    public Hdu hdu(String name) {
        return found(file.find(hdu -> hdu.answersTo(name, 0)), "HDU named " + name);
    }

    /**
     * Returns the HDU with an EXTNAME and an EXTVER, which is 1 where it is absent.
     *
     * @throws FitsException if there is none, or a header before it is broken
     */
    public Hdu hdu(String name, int version) {
        return found(
                file.find(hdu -> hdu.answersTo(name, 0) && hdu.version() == version),
                "HDU named " + name + " with version " + version);
    }

    /**
     * Returns the HDU that a reference points to from this file. Another file that it opens is closed with this one.
     *
     * @throws FitsException if there is none, or the {@link ReadOptions#withResolver resolver} refuses its location
     */
    public Hdu hdu(HduReference reference) {
        return view(files.find(file, MemberEntry.of(reference)).get(file.place()));
    }

    /**
     * Returns the table that {@link #rows} reads for a record.
     *
     * @throws FitsException if there is none, or a header before it is broken
     */
    public Hdu hdu(TableCodec<?> codec) {
        return view(HduLocator.find(file, HduMapping.of(codec)));
    }

    /**
     * Returns the HDU at a position if there is one. It reads no further, so it serves to walk a file that may be cut
     * short.
     *
     * @throws FitsException if its header, or one before it, is broken
     */
    public Optional<Hdu> findHdu(int index) {
        return Optional.ofNullable(file.find(index)).map(this::view);
    }

    private Hdu found(@Nullable StoredHdu hdu, String wanted) {
        if (hdu == null) {
            throw file.missing(wanted);
        }
        return view(hdu);
    }

    private Hdu view(StoredHdu hdu) {
        return new Hdu(hdu, files);
    }

    /**
     * Returns every HDU.
     *
     * @throws FitsException if a header is broken
     */
    public List<Hdu> hdus() {
        return file.all().stream().map(this::view).toList();
    }

    /**
     * Returns the rows of the table that a record names. With no name it is the first table that has its columns.
     *
     * @throws FitsException if there is no such table, or its columns do not match the record
     */
    public <T> Rows<T> rows(TableCodec<T> codec) {
        Rows<T> rows = hdu(codec).rows(codec);
        file.checkStream();
        return rows;
    }

    /**
     * Reads a product, or the header, image or group that a record names.
     *
     * @throws FitsException if the file lacks what the record needs, or a value does not fit it
     */
    public <T> T read(SingleCodec<T> codec) {
        T value = ProductReader.read(files, file, codec);
        files.checkStreams();
        return value;
    }

    /**
     * Returns every GROUPING table of this file, nested or not.
     *
     * @throws FitsException if a header is broken
     */
    public List<Group> groups() {
        return StoredGroup.of(LinkedFiles.groupsIn(file), files);
    }

    /** Returns all that is wrong with this file's groups, with those below them in other files, and with its back-links. */
    public List<Finding> verifyGroups() {
        return GroupVerifier.verify(files, file);
    }

    /** Returns what was wrong with the parts that have been read so far, here or in a member's file, and was tolerated. */
    public List<String> warnings() {
        return files.warnings();
    }

    /** Closes the file, and every other that was opened for a member or a reference. */
    @Override
    public void close() {
        files.close();
    }

    /** Returns the name that messages give the file. */
    @Override
    public String toString() {
        return file.name();
    }
}
