package io.scdb.sql.optimize;

import io.scdb.sql.plan.Dependencies;
import io.scdb.sql.plan.Relation;
import io.scdb.sql.plan.Relation.Compute;
import io.scdb.sql.plan.Relation.Filter;
import io.scdb.sql.plan.Relation.Join;
import io.scdb.sql.plan.Relation.Limit;
import io.scdb.sql.plan.Relation.Lock;
import io.scdb.sql.plan.Relation.Sort;
import io.scdb.sql.plan.Relation.Unary;
import io.scdb.sql.plan.Relations;
import io.scdb.sql.plan.Scalar;
import io.scdb.sql.plan.Scalars;
import java.util.List;

/**
 * Finds each group of joins in a plan and rebuilds it in the cheapest order found.
 *
 * <p>The result says how to run each join. Where the right side is to be looked up for each left
 * row, the join's conditions have been pushed into it, which makes it lateral.
 */
final class JoinOrdering {
  /** Each look-up into a subquery orders that subquery's joins again, so they are rationed. */
  private static final int MOST_SUBQUERY_LOOK_UPS = 100;

  private final Dependencies dependencies;
  private final PredicatePushdown pushdown;
  private final Estimator estimator;
  private int subqueryLookUps;

  JoinOrdering(Dependencies dependencies, PredicatePushdown pushdown, Estimator estimator) {
    this.dependencies = dependencies;
    this.pushdown = pushdown;
    this.estimator = estimator;
  }

  Relation order(Relation relation, Goal goal) {
    if (startsGroup(relation)) {
      JoinGraph graph = new JoinGraph(relation, dependencies, pushdown);
      return new JoinSearch(graph, this, estimator, dependencies).best(goal);
    } else if (relation instanceof Limit limit) {
      return Relations.withInput(limit, order(limit.input(), Goal.below(limit)));
    } else if (relation instanceof Sort sort) {
      return Relations.withInput(sort, order(sort.input(), goal.ordered(sort.order())));
    } else if (relation instanceof Compute
        || relation instanceof Lock
        || relation instanceof Filter) {
      return Relations.withInput((Unary) relation, order(((Unary) relation).input(), goal));
    }
    return Relations.mapInputs(relation, input -> order(input, Goal.ALL));
  }

  private boolean startsGroup(Relation relation) {
    if (relation instanceof Filter filter && !dependencies.isVolatile(filter.condition())) {
      return startsGroup(filter.input())
          || Scalars.conjuncts(filter.condition()).stream()
              .anyMatch(
                  condition ->
                      JoinGraph.semiJoinKind(condition) != null
                          && dependencies.reads(condition, filter.input()));
    }
    return relation instanceof Join join && JoinGraph.isMovable(join, dependencies);
  }

  /** Plans a relation filtered by conditions. */
  Relation filtered(Relation relation, List<Scalar> conditions) {
    return order(pushdown.push(relation, conditions), Goal.ALL);
  }

  /** Whether to plan a relation once more, as a look-up. */
  boolean mayPlanLookUp(Relation relation) {
    return !dependencies.isVolatile(relation)
        && (TableRead.of(relation) != null || subqueryLookUps++ < MOST_SUBQUERY_LOOK_UPS);
  }
}
