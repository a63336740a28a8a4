package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.testing.Raw;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** The real file system, seen through paths that log every change, count bytes, and fail at a chosen step. */
final class FaultyDisk extends FileSystemProvider {
    enum Fault {
        /** One step fails, a write half way. */
        ERROR,
        /** From one step on no file grows, after a short write. */
        FULL,
        /** One step fails, a write half way unless it is a footer, which lies within one sector, and nothing changes ever after. */
        DEATH,
        /** The thread is interrupted before one step, which closes the channel. */
        INTERRUPT
    }

    enum Kind {
        WRITE,
        TRUNCATE,
        FORCE,
        MOVE,
        DELETE
    }

    record Step(Kind kind, Path file, long position, byte[] bytes) {}

    final List<Step> steps = new ArrayList<>();
    long bytesRead;
    long bytesWritten;
    int openChannels;

    /** The most bytes that one read or write takes. */
    int most = Integer.MAX_VALUE;

    /** Whether this is a provider that has only streams. */
    boolean streamsOnly;

    /** Whether files have no keys, get their time when a handle that wrote is closed, and cannot be replaced while open. */
    boolean likeWindows;

    private final List<Path> open = new ArrayList<>();

    /** Sees each step before it is made. */
    Consumer<Step> before = step -> {};

    /** Whether a write fails only between sectors, as on a real disk. */
    boolean wholeSectors;

    /** Sees the position of each read before it is made. */
    LongConsumer beforeRead = position -> {};

    /** Whether a file that its owner may not write is refused, even where the tests run as root. */
    boolean unprivileged;

    /** Whether asking for a lock is an error, as on a network file system with no lock service. */
    boolean withoutLocks;

    /** Runs when a move has been made. */
    Runnable afterMove = () -> {};

    private final FileSystemProvider real = FileSystems.getDefault().provider();
    private final FileSystem system = new Wrapping();
    private final Fault fault;
    private final int at;

    FaultyDisk() {
        this(Fault.ERROR, Integer.MAX_VALUE);
    }

    FaultyDisk(Fault fault, int at) {
        this.fault = fault;
        this.at = at;
    }

    Path wrap(Path path) {
        return (Path)
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Path.class}, new Handler(path));
    }

    private static Path unwrap(Path path) {
        return Proxy.isProxyClass(path.getClass()) ? ((Handler) Proxy.getInvocationHandler(path)).path : path;
    }

    private final class Handler implements InvocationHandler {
        final Path path;

        Handler(Path path) {
            this.path = path;
        }

        @Override
        public Object invoke(Object proxy, Method method, Object[] given) throws Throwable {
            if (method.getName().equals("getFileSystem")) {
                return system;
            }
            Object[] arguments = given == null ? new Object[0] : given.clone();
            Arrays.setAll(arguments, i -> arguments[i] instanceof Path other ? unwrap(other) : arguments[i]);
            try {
                Object result = method.invoke(path, arguments);
                return result instanceof Path other ? wrap(other) : result;
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        }
    }

    /** Logs a step, and returns how many steps after the faulty one it comes. */
    private int log(Step step) {
        before.accept(step);
        steps.add(step);
        int since = steps.size() - 1 - at;
        if (fault == Fault.INTERRUPT && since == 0) {
            Thread.currentThread().interrupt();
        }
        return since;
    }

    private void step(Kind kind, Path file, long position) throws IOException {
        int since = log(new Step(kind, unwrap(file), position, new byte[0]));
        if ((fault == Fault.ERROR && since == 0) || (fault == Fault.DEATH && since >= 0)) {
            throw new IOException("Input/output error");
        }
    }

    private final class Channel extends FileChannel {
        private final Path path;
        private final FileChannel inner;
        private long allocated;
        private boolean wrote;

        Channel(Path path, FileChannel inner) throws IOException {
            this.path = path;
            this.inner = inner;
            this.allocated = Files.size(path);
            openChannels++;
            open.add(path);
        }

        @Override
        public int write(ByteBuffer source, long position) throws IOException {
            byte[] bytes = new byte[Math.min(most, source.remaining())];
            source.duplicate().get(bytes);
            int since = log(new Step(Kind.WRITE, path, position, bytes));
            boolean broken = (fault == Fault.ERROR && since == 0) || (fault == Fault.DEATH && since >= 0);
            boolean full = fault == Fault.FULL && since >= 0 && needsRoom(position, bytes.length);
            int length = !broken && !full ? bytes.length : since == 0 ? bytes.length / 2 : 0;
            if (broken && wholeSectors) {
                length = (int) Math.max(0, length - (position + length) % 512);
            } else if (broken
                    && fault == Fault.DEATH
                    && bytes.length > 6
                    && Raw.text(bytes, 0, 6).equals("FMUNDO")) {
                length = 0;
            }
            int done = length == 0 ? 0 : inner.write(ByteBuffer.wrap(bytes, 0, length), position);
            if (broken || (full && done == 0)) {
                throw new IOException(full ? "No space left on device" : "Input/output error");
            }
            source.position(source.position() + done);
            bytesWritten += done;
            wrote = true;
            return done;
        }

        /** A hole takes room when it is filled, so only bytes that the file had when it was opened or cut are free. */
        private boolean needsRoom(long position, int length) {
            return position + length > allocated;
        }

        @Override
        public int read(ByteBuffer target, long position) throws IOException {
            beforeRead.accept(position);
            int got = inner.read(target.slice().limit(Math.min(most, target.remaining())), position);
            target.position(target.position() + Math.max(got, 0));
            bytesRead += Math.max(got, 0);
            return got;
        }

        @Override
        public int read(ByteBuffer target) throws IOException {
            int got = read(target, position());
            position(position() + Math.max(got, 0));
            return got;
        }

        @Override
        public FileChannel truncate(long size) throws IOException {
            step(Kind.TRUNCATE, path, size);
            inner.truncate(size);
            allocated = size;
            return this;
        }

        /** Only the order of forces matters here, so the real disk is spared them. */
        @Override
        public void force(boolean metadata) throws IOException {
            step(Kind.FORCE, path, 0);
            inner.size();
        }

        @Override
        public long position() throws IOException {
            return inner.position();
        }

        @Override
        public FileChannel position(long position) throws IOException {
            inner.position(position);
            return this;
        }

        @Override
        public long size() throws IOException {
            return inner.size();
        }

        @Override
        public FileLock tryLock(long position, long size, boolean shared) throws IOException {
            if (withoutLocks) {
                throw new IOException("No locks available");
            }
            return inner.tryLock(position, size, shared);
        }

        @Override
        protected void implCloseChannel() throws IOException {
            openChannels--;
            open.remove(path);
            inner.close();
            if (likeWindows && wrote) {
                Files.setLastModifiedTime(path, FileTime.fromMillis(1000L * steps.size()));
            }
        }

        @Override
        public long read(ByteBuffer[] targets, int offset, int length) {
            throw new UnsupportedOperationException();
        }

        @Override
        public int write(ByteBuffer source) {
            throw new UnsupportedOperationException();
        }

        @Override
        public long write(ByteBuffer[] sources, int offset, int length) {
            throw new UnsupportedOperationException();
        }

        @Override
        public long transferTo(long position, long count, WritableByteChannel target) {
            throw new UnsupportedOperationException();
        }

        @Override
        public long transferFrom(ReadableByteChannel source, long position, long count) {
            throw new UnsupportedOperationException();
        }

        @Override
        public MappedByteBuffer map(MapMode mode, long position, long size) {
            throw new UnsupportedOperationException();
        }

        @Override
        public FileLock lock(long position, long size, boolean shared) {
            throw new UnsupportedOperationException();
        }
    }

    @Override
    public FileChannel newFileChannel(Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
            throws IOException {
        if (options.contains(StandardOpenOption.WRITE)) {
            requireWritable(path);
        }
        if (streamsOnly) {
            throw new UnsupportedOperationException();
        }
        return new Channel(unwrap(path), real.newFileChannel(unwrap(path), options, attributes));
    }

    @Override
    public SeekableByteChannel newByteChannel(
            Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) throws IOException {
        return newFileChannel(path, options, attributes);
    }

    @Override
    public InputStream newInputStream(Path path, OpenOption... options) throws IOException {
        return real.newInputStream(unwrap(path), options);
    }

    @Override
    public OutputStream newOutputStream(Path path, OpenOption... options) throws IOException {
        return real.newOutputStream(unwrap(path), options);
    }

    @Override
    public void delete(Path path) throws IOException {
        if (Files.exists(unwrap(path))) {
            step(Kind.DELETE, path, 0);
        }
        real.delete(unwrap(path));
    }

    @Override
    public void move(Path source, Path target, CopyOption... options) throws IOException {
        assertThat(options).contains(StandardCopyOption.ATOMIC_MOVE);
        if (likeWindows && (open.contains(unwrap(source)) || open.contains(unwrap(target)))) {
            throw new AccessDeniedException(target.toString());
        }
        step(Kind.MOVE, source, 0);
        real.move(unwrap(source), unwrap(target), options);
        afterMove.run();
    }

    @Override
    public void checkAccess(Path path, AccessMode... modes) throws IOException {
        real.checkAccess(unwrap(path), modes);
        if (List.of(modes).contains(AccessMode.WRITE)) {
            requireWritable(path);
        }
    }

    private void requireWritable(Path path) throws IOException {
        if (unprivileged
                && Files.exists(unwrap(path))
                && !Files.getPosixFilePermissions(unwrap(path)).contains(PosixFilePermission.OWNER_WRITE)) {
            throw new AccessDeniedException(path.toString());
        }
    }

    @Override
    public <V extends FileAttributeView> V getFileAttributeView(Path path, Class<V> type, LinkOption... options) {
        return real.getFileAttributeView(unwrap(path), type, options);
    }

    @Override
    public <A extends BasicFileAttributes> A readAttributes(Path path, Class<A> type, LinkOption... options)
            throws IOException {
        A attributes = real.readAttributes(unwrap(path), type, options);
        InvocationHandler keyless = (proxy, method, arguments) ->
                method.getName().equals("fileKey") ? null : method.invoke(attributes, arguments);
        return likeWindows
                ? type.cast(Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, keyless))
                : attributes;
    }

    @Override
    public String getScheme() {
        return "faulty";
    }

    @Override
    public FileSystem newFileSystem(URI uri, Map<String, ?> environment) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileSystem getFileSystem(URI uri) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Path getPath(URI uri) {
        throw new UnsupportedOperationException();
    }

    @Override
    public DirectoryStream<Path> newDirectoryStream(Path folder, DirectoryStream.Filter<? super Path> filter) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void createDirectory(Path folder, FileAttribute<?>... attributes) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void copy(Path source, Path target, CopyOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isSameFile(Path path, Path other) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isHidden(Path path) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileStore getFileStore(Path path) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void setAttribute(Path path, String attribute, Object value, LinkOption... options) {
        throw new UnsupportedOperationException();
    }

    private final class Wrapping extends FileSystem {
        @Override
        public FileSystemProvider provider() {
            return FaultyDisk.this;
        }

        @Override
        public Set<String> supportedFileAttributeViews() {
            return likeWindows ? Set.of("basic") : FileSystems.getDefault().supportedFileAttributeViews();
        }

        @Override
        public Path getPath(String first, String... more) {
            return wrap(Path.of(first, more));
        }

        @Override
        public void close() {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean isOpen() {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean isReadOnly() {
            throw new UnsupportedOperationException();
        }

        @Override
        public String getSeparator() {
            throw new UnsupportedOperationException();
        }

        @Override
        public Iterable<Path> getRootDirectories() {
            throw new UnsupportedOperationException();
        }

        @Override
        public Iterable<FileStore> getFileStores() {
            throw new UnsupportedOperationException();
        }

        @Override
        public PathMatcher getPathMatcher(String pattern) {
            throw new UnsupportedOperationException();
        }

        @Override
        public UserPrincipalLookupService getUserPrincipalLookupService() {
            throw new UnsupportedOperationException();
        }

        @Override
        public WatchService newWatchService() {
            throw new UnsupportedOperationException();
        }
    }
}
