package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads and writes a mapping with a change to the cards that no component claims, wherever its value keeps them. */
final class CardFilter {
    private final UnaryOperator<Header> change;
    /** Every row of a table holds the same cards, which are changed once. */
    private @Nullable Header before;

    private @Nullable Header after;

    /** Takes a change that makes no further difference when it is made twice. */
    CardFilter(UnaryOperator<Header> change) {
        this.change = change;
    }

    Object read(HduMapping mapping, StoredHdu hdu) {
        return plain(filtered(mapping).read(hdu));
    }

    void write(HduMapping mapping, Output output, Object value) {
        filtered(mapping).write(output, plain(value));
    }

    /** Returns all the cards that a value brings, those of its first row too. */
    Header cards(HduMapping mapping, Object value, Place place) {
        return filtered(mapping).allCards(plain(value), place);
    }

    private Object plain(Object value) {
        if (value instanceof Table<?, ?> table && table.header() instanceof Header cards) {
            return new Table<>(change.apply(cards), table.rows());
        }
        return value instanceof Header cards ? change.apply(cards) : value;
    }

    private HduMapping filtered(HduMapping mapping) {
        return new HduMapping(
                mapping.label(),
                mapping.kind(),
                mapping.record() == null ? null : filtered(mapping.record()),
                mapping.header() == null ? null : filtered(mapping.header()),
                mapping.identity());
    }

    private <T> Codec<T> filtered(Codec<T> codec) {
        Leaf others = Leaf.of(codec.schema()).stream()
                .filter(Leaf::isOthers)
                .findFirst()
                .orElse(null);
        if (others == null) {
            return codec;
        }
        Glued<T> glued = new Glued<>(codec, others);
        return switch (codec.schema().kind()) {
            case IMAGE -> glued.image();
            case TABLE -> glued.table();
            case HEADER -> glued.header();
            default -> codec;
        };
    }

    /** A codec's glue with the change made in the batch, so that no record is constructed twice. */
    private final class Glued<T> {
        private final Codec<T> codec;
        private final Leaf others;

        Glued(Codec<T> codec, Leaf others) {
            this.codec = codec;
            this.others = others;
        }

        T join(Batch batch, int row) {
            apply(batch, row);
            return codec.read(batch, row);
        }

        void split(T value, Batch batch, int row) {
            codec.write(value, batch, row);
            apply(batch, row);
        }

        @SuppressWarnings("ReferenceEquality") // Comparing the cards would cost as much as changing them.
        private void apply(Batch batch, int row) {
            if (others.shape().unwrap(batch.<@Nullable Object>get(others.slot(), row)) instanceof Header cards
                    && cards != after) {
                if (cards != before) {
                    before = cards;
                    after = change.apply(cards);
                }
                batch.set(others.slot(), row, others.shape().wrap(after));
            }
        }

        Codec<T> image() {
            return new ImageCodec<>(codec.schema()) {
                @Override
                public T read(Batch batch, int row) {
                    return join(batch, row);
                }

                @Override
                public void write(T value, Batch batch, int row) {
                    split(value, batch, row);
                }
            };
        }

        Codec<T> table() {
            return new TableCodec<>(codec.schema()) {
                @Override
                public T read(Batch batch, int row) {
                    return join(batch, row);
                }

                @Override
                public void write(T value, Batch batch, int row) {
                    split(value, batch, row);
                }
            };
        }

        Codec<T> header() {
            return new HeaderCodec<>(codec.schema()) {
                @Override
                public T read(Batch batch, int row) {
                    return join(batch, row);
                }

                @Override
                public void write(T value, Batch batch, int row) {
                    split(value, batch, row);
                }
            };
        }
    }
}
