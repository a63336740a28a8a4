package io.github.fitsmapper.spark;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ReadOptions;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.jdk.javaapi.CollectionConverters;

/** Opens the files of any Hadoop file system. */
final class HadoopFiles {
    private HadoopFiles() {}

    /** Returns Hadoop's settings, with those of the session and then the options laid over them. */
    static Configuration configuration(SparkSession spark, CaseInsensitiveStringMap options) {
        Configuration configuration = new Configuration(spark.sparkContext().hadoopConfiguration());
        for (Map<String, String> settings :
                List.of(CollectionConverters.asJava(spark.conf().getAll()), options.asCaseSensitiveMap())) {
            settings.forEach((key, value) -> {
                if (value != null) {
                    configuration.set(key, value);
                }
            });
        }
        return configuration;
    }

    static FitsFile open(Path path, long length, Configuration configuration, boolean strict) throws IOException {
        ReadOptions options = ReadOptions.DEFAULT.withStrict(strict).withSpoolFolder(spoolFolder());
        FileSystem system = path.getFileSystem(configuration);
        // Hadoop cannot name the .crc file of a name with a colon, and no FITS tool renews one when it edits a file.
        FSDataInputStream in =
                (system instanceof ChecksumFileSystem summed ? summed.getRawFileSystem() : system).open(path);
        try {
            return FitsFile.open(new Channel(in, length), path.toString(), options);
        } catch (RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** Returns where a local path leads, and any other as it is. */
    static Path withoutLinks(Path path) throws IOException {
        return "file".equals(path.toUri().getScheme())
                ? new Path(
                        "file",
                        null,
                        new File(path.toUri().getPath())
                                .getCanonicalFile()
                                .toURI()
                                .getPath())
                : path;
    }

    /**
     * Returns one of Spark's local folders, which a cluster sizes for data as it does not the system's temporary folder.
     * A cluster's manager names them in the environment, and that overrides the setting.
     */
    static java.nio.file.Path spoolFolder() {
        String yarn = System.getenv("CONTAINER_ID") == null ? null : System.getenv("LOCAL_DIRS");
        String standalone = System.getenv("SPARK_EXECUTOR_DIRS");
        String named = Stream.of(
                        yarn,
                        standalone == null ? null : standalone.replace(File.pathSeparatorChar, ','),
                        System.getenv("SPARK_LOCAL_DIRS"))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> SparkEnv.get().conf().get("spark.local.dir", System.getProperty("java.io.tmpdir")));
        // Spark has made those that it can use, and passes over the others.
        return Arrays.stream(named.split(","))
                .map(java.nio.file.Path::of)
                .filter(folder -> Files.isDirectory(folder) && Files.isWritable(folder))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("none of Spark's local folders can be written: " + named));
    }

    /** Returns whether a name is that of a file that is compressed as a whole. */
    static boolean isCompressed(Path path) {
        return path.getName().matches("(?is).*\\.(gz|gzip|ftz|bz2|zip|z)");
    }

    /** Seeks and reads on, since an object store answers each positional read with a request of its own. */
    private static final class Channel implements SeekableByteChannel {
        private final FSDataInputStream in;
        private final long size;
        private boolean open = true;

        Channel(FSDataInputStream in, long size) {
            this.in = in;
            this.size = size;
        }

        @Override
        public long size() {
            return size;
        }

        @Override
        @SuppressWarnings("ByteBufferBackingArray") // The runtime reads into arrays.
        public int read(ByteBuffer target) throws IOException {
            int count = in.read(target.array(), target.arrayOffset() + target.position(), target.remaining());
            target.position(target.position() + Math.max(count, 0));
            return count;
        }

        @Override
        public long position() throws IOException {
            return in.getPos();
        }

        @Override
        public SeekableByteChannel position(long position) throws IOException {
            if (position != in.getPos()) {
                in.seek(position);
            }
            return this;
        }

        @Override
        public int write(ByteBuffer source) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long length) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return open;
        }

        @Override
        public void close() throws IOException {
            open = false;
            in.close();
        }
    }
}
