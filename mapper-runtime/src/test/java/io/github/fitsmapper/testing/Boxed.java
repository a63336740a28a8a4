package io.github.fitsmapper.testing;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.codec.RandomGroupsCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.grouping.BoxedRowCodec;
import io.github.fitsmapper.internal.rules.Cautions;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.List;

/** Codecs of declarations that a test makes at random. A value is an array with one element for each component. */
public final class Boxed {
    private Boxed() {}

    public static TableCodec<Object[]> table(Component... components) {
        return new BoxedRowCodec(TableFormat.BINARY, List.of(components));
    }

    public static ImageCodec<Object[]> image(Component... components) {
        TableCodec<Object[]> glue = table(components);
        return new ImageCodec<>(
                RecordSchema.of(RecordSchema.Kind.IMAGE, "Image").withComponents(components)) {
            @Override
            public Object[] read(Batch batch, int row) {
                return glue.read(batch, row);
            }

            @Override
            public void write(Object[] value, Batch batch, int row) {
                glue.write(value, batch, row);
            }
        };
    }

    public static RandomGroupsCodec<Object[]> randomGroups(Component... components) {
        TableCodec<Object[]> glue = table(components);
        return new RandomGroupsCodec<>(
                RecordSchema.of(RecordSchema.Kind.RANDOM_GROUPS, "Group").withComponents(components)) {
            @Override
            public Object[] read(Batch batch, int row) {
                return glue.read(batch, row);
            }

            @Override
            public void write(Object[] value, Batch batch, int row) {
                glue.write(value, batch, row);
            }
        };
    }

    /** Returns whether the declaration would compile with no error and no warning. */
    public static boolean compilesQuietly(Codec<?> codec) {
        return Rules.check(codec.schema()).isEmpty()
                && Cautions.check(codec.schema()).isEmpty();
    }
}
