package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.group.Positions;
import io.github.fitsmapper.internal.grouping.BackLink;
import io.github.fitsmapper.internal.grouping.BoxedRowCodec;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.MemberColumn;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.table.TableWriter;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes GROUPING tables that have no rows yet. */
public final class NewGroups {
    private NewGroups() {}

    /** Writes a table with all the convention's columns, so that it can take any member, and then those of a record. */
    public static void empty(Output output, String name, @Nullable TableCodec<?> user) {
        int base = output.options().positions() == Positions.FROM_ZERO ? 0 : 1;
        List<Component> columns = new ArrayList<>();
        for (MemberColumn column : MemberColumn.values()) {
            if (column != MemberColumn.ROLE) {
                columns.add(column.component(List.of(), base, TableFormat.BINARY));
            }
        }
        for (Component column : user == null ? List.<Component>of() : UserCells.columnsOf(user, output.place())) {
            // A member may come with no values, so the column gets a null marker if its type can have one.
            Component nullable = column.withType(column.type().nullable());
            boolean legal = Rules.check(new BoxedRowCodec(TableFormat.BINARY, List.of(nullable)).schema())
                    .isEmpty();
            columns.add(legal ? nullable : column);
        }
        HduIdentity identity = identity(output, name.isBlank() ? Header.EMPTY : Header.of(Card.of("GRPNAME", name)));
        try (TableWriter<@Nullable Object[]> writer = new TableWriter<>(
                output, new BoxedRowCodec(TableFormat.BINARY, columns), identity, (map, place) -> Header.EMPTY)) {
            writer.finish();
        }
    }

    /** Writes a table with the columns and the cards of another, which is in no group. From another file it brings what it inherits. */
    static void like(Output output, Node source) {
        HduEdit group = source.edit();
        StoredHdu table = group.current();
        Header stored = table.isPacked() ? table.header() : group.header();
        if (!source.file().isOwn && HduEdit.inherits(stored)) {
            stored = InheritedCards.added(stored, source.file().transaction.inheritable())
                    .without("INHERIT");
        }
        Header cards = table.source()
                .stamp(CardMerge.withValues(
                        stored.without("THEAP").without("CHECKSUM").without("DATASUM"),
                        List.of(Card.of("NAXIS2", 0), Card.of("PCOUNT", 0))));
        HduIdentity identity = identity(output, Header.EMPTY);
        Place place = output.next(identity, true);
        Header header = output.compose(
                cards.filter(card -> Keywords.isOwned(card.keyword())).cards(),
                Header.of(Card.of("EXTNAME", identity.name()), Card.of("EXTVER", identity.version())),
                cards.filter(
                        card -> !BackLink.isLinkCard(card) && !card.keyword().equals(GroupTable.ROLE)),
                place);
        output.begin(header, place).finish(header, (byte) 0);
    }

    private static HduIdentity identity(Output output, Header extra) {
        return new HduIdentity(GroupTable.EXTNAME, output.namer().takeVersion(GroupTable.EXTNAME, 1), 0, 0, extra);
    }
}
