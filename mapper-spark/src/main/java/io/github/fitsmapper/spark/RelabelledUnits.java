package io.github.fitsmapper.spark;

import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.Component;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.ArrayTransform;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.CheckOverflowInTableInsert;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.LambdaFunction;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.objects.AssertNotNull;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Finds numbers that a write would store unchanged under another unit, or none. Spark gives an inserted column the
 * metadata of the table's, a union that of its first side, and a cast none. A record gives a column the unit
 * that it declares.
 */
final class RelabelledUnits {
    private RelabelledUnits() {}

    /** Warns of each column of a write that takes values of another unit. The columns are those that the plan was made of. */
    static void warn(String target, WritePlan plan, List<Attribute> columns, List<LogicalPlan> nodes) {
        for (int i = 0; i < plan.positions().length; i++) {
            Attribute column = columns.get(plan.positions()[i]);
            Component component = plan.declared().components().get(i);
            String unit = component.unit();
            List<String> taken = units(sources(column, nodes));
            String start = target + ": column " + column.name() + " is written with ";
            if (!unit.isEmpty()) {
                taken.stream()
                        .filter(other -> !PhysicalUnit.same(unit, other))
                        .forEach(other -> Log.warn(start + "the unit " + unit + ", and takes values in " + other
                                + " that are not converted."));
            } else if (Shape.of(component.type()).isNumber() && taken.size() > 1) {
                Log.warn(start + "no unit, and mixes values in " + String.join(" and in ", taken) + ".");
            } else if (Shape.of(component.type()).isNumber() && taken.size() == 1 && !plan.byRecord()) {
                Log.warn(start + "no unit, though it takes values in " + taken.get(0) + ".");
            }
        }
    }

    /** Returns the units of some columns, each in one spelling. */
    private static List<String> units(List<Attribute> columns) {
        List<String> units = new ArrayList<>();
        for (Attribute column : columns) {
            String unit = Columns.text(column.metadata(), Columns.UNIT);
            if (!unit.isEmpty() && units.stream().noneMatch(other -> PhysicalUnit.same(unit, other))) {
                units.add(unit);
            }
        }
        return units;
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

    /** An INSERT wraps its casts in checks, and casts an array element by element. */
    private static Expression withoutCasts(Expression value) {
        if (value instanceof Cast
                || value instanceof CheckOverflowInTableInsert
                || value instanceof AssertNotNull
                || value instanceof Alias) {
            return withoutCasts(value.children().head());
        }
        return value instanceof ArrayTransform each
                        && each.function() instanceof LambdaFunction lambda
                        && withoutCasts(lambda.function())
                                .equals(lambda.arguments().head())
                ? withoutCasts(each.argument())
                : value;
    }
}
