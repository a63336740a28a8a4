import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.dynamic.Codecs;

// A compact source file: no other file can name this record, so only mapper-dynamic can map it.
@FitsTable(name = "FRAMES")
record Frame(String filter, @Column(unit = "ms") Duration exposure) {}

void main(String[] args) {
    Path path = Path.of(args[0]);
    List<Frame> frames = List.of(new Frame("V", Duration.ofMillis(1500)));
    Fits.write(path, Codecs.table(Frame.class), frames);
    List<Frame> read = Fits.read(path, Codecs.table(Frame.class));
    if (!read.equals(frames)) {
        throw new AssertionError("wrote " + frames + ", read " + read);
    }
}
