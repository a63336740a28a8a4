package io.github.fitsmapper.spark;

import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Finds numbers that a write would store unchanged under another unit. Spark gives an inserted column the metadata of
 * the table's, and a union that of its first side. A record gives a column the unit that it declares.
 */
final class RelabelledUnits {
    private RelabelledUnits() {}

    /** Warns of each column of a write that takes values of another unit. The columns are those that the plan was made of. */
    static void warn(String target, WritePlan plan, List<Attribute> columns, List<LogicalPlan> nodes) {
        for (int i = 0; i < plan.positions().length; i++) {
            Attribute column = columns.get(plan.positions()[i]);
            String unit = plan.declared().components().get(i).unit();
            if (unit.isEmpty()) {
                continue;
            }
            sources(column, nodes).stream()
                    .map(source -> Columns.text(source.metadata(), Columns.UNIT))
                    .filter(other -> !other.isEmpty() && !PhysicalUnit.same(unit, other))
                    .distinct()
                    .forEach(other -> Log.warn(target + ": column " + column.name() + " is written with the unit "
                            + unit + ", and takes values in " + other + " that are not converted."));
        }
    }

    /** Returns the columns whose values reach this one through no more than names, casts and unions. */
    private static List<Attribute> sources(Attribute column, List<LogicalPlan> nodes) {
        List<Attribute> sources = new ArrayList<>(List.of(column));
        Set<ExprId> seen = new HashSet<>();
        for (int i = 0; i < sources.size(); i++) {
            ExprId id = sources.get(i).exprId();
            if (seen.add(id)) {
                nodes.forEach(node -> addSources(node, id, sources));
            }
        }
        return sources;
    }

    private static void addSources(LogicalPlan node, ExprId id, List<Attribute> sources) {
        if (node instanceof Project project) {
            for (NamedExpression named : CollectionConverters.asJava(project.projectList())) {
                if (named instanceof Alias alias
                        && alias.exprId().equals(id)
                        && withoutCasts(alias.child()) instanceof Attribute source) {
                    sources.add(source);
                }
            }
        } else if (node instanceof Union union) {
            int position = CollectionConverters.asJava(union.output()).stream()
                    .map(Attribute::exprId)
                    .toList()
                    .indexOf(id);
            if (position >= 0) {
                CollectionConverters.asJava(union.children())
                        .forEach(side -> sources.add(side.output().apply(position)));
            }
        }
    }

    private static Expression withoutCasts(Expression value) {
        return value instanceof Cast cast ? withoutCasts(cast.child()) : value;
    }
}
