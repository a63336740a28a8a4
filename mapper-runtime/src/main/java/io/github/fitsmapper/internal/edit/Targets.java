package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.mapping.HduLocator;
import io.github.fitsmapper.internal.mapping.HduMapping;
import io.github.fitsmapper.internal.mapping.SchemaOrigin;
import io.github.fitsmapper.internal.rules.PartShape;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the HDU for a call that gives no position, as {@link HduLocator} would once the waiting changes were committed. */
final class Targets {
    private final Transaction transaction;
    private final HduMapping mapping;
    private final HduIdentity identity;

    Targets(Transaction transaction, HduMapping mapping) {
        this.transaction = transaction;
        this.mapping = mapping;
        this.identity = mapping.identity();
    }

    int find() {
        int first = firstThatAnswers();
        StoredHdu own = SchemaOrigin.in(transaction.file(), mapping);
        if (own != null && stillStands(own.index())) {
            SchemaOrigin.noticeChoice(own, first, mapping);
            return own.index();
        }
        StoredHdu other = transaction.isRemoved(first) || isReplaced(first)
                ? null
                : transaction.file().find(first);
        if (other != null && own == null) {
            SchemaOrigin.noticeRival(other, mapping);
        } else if (other != null && own != null) {
            other.place()
                    .notice("it was chosen since the schema's own table, HDU " + own.index()
                            + ", has been removed or replaced. Give the position of the one that you mean.");
        }
        return first;
    }

    /** Returns whether a schema's own table is there, or one in its place that answers as it did. */
    private boolean stillStands(int position) {
        return !transaction.isRemoved(position)
                && (identity.name().isEmpty()
                        ? suits(position)
                                && mapping.fits(transaction.hdu(position).named())
                        : !isReplaced(position) || answersTo(position, identity.name()));
    }

    private int firstThatAnswers() {
        if (mapping.isRandomGroups() && transaction.hdu(0).stored().type() == HduType.RANDOM_GROUPS) {
            return 0;
        } else if (!identity.name().isEmpty()) {
            return byName().orElseGet(this::byOldName);
        } else if (mapping.kind() == PartShape.Kind.HEADER && identity.version() == 0) {
            // It is not the primary where packing has moved that behind an empty one.
            int position = committed();
            return transaction.isRemoved(position) || isReplaced(position) || isReplaced(0) ? 0 : position;
        }
        return first(position -> suits(position)
                        && mapping.fits(transaction.hdu(position).named()))
                .orElseGet(() -> first(this::suits).orElseGet(this::byOldName));
    }

    private OptionalInt byName() {
        return Stream.concat(Stream.of(identity.name()), identity.aliases().stream())
                .map(name -> first(position -> answersTo(position, name)))
                .filter(OptionalInt::isPresent)
                .findFirst()
                .orElse(OptionalInt.empty());
    }

    private boolean answersTo(int position, String name) {
        return transaction.hdu(position).label(position).answersTo(name.strip(), identity.version())
                && mapping.accepts(transaction.hdu(position).stored());
    }

    /** An HDU that has been renamed still answers to the name that it has in the file. Its replacement does not. */
    private int byOldName() {
        int position = committed();
        if (!transaction.isRemoved(position) && isReplaced(position)) {
            throw transaction
                    .place()
                    .error("there is no " + mapping.wanted() + ", since HDU " + position + " has been replaced.");
        }
        return position;
    }

    private boolean suits(int position) {
        HduEdit edit = transaction.hdu(position);
        return (identity.version() == 0
                        || identity.version() == edit.label(position).version())
                && mapping.withIdentity(HduIdentity.NONE).suits(edit.stored());
    }

    private int committed() {
        return HduLocator.find(transaction.file(), mapping).index();
    }

    private boolean isReplaced(int position) {
        return !transaction.hdu(position).origin().equals(transaction.file().find(position));
    }

    private OptionalInt first(IntPredicate test) {
        return IntStream.range(0, transaction.size())
                .filter(position -> !transaction.isRemoved(position) && test.test(position))
                .findFirst();
    }
}
