package dev.weir.rules.internal.book;

import dev.weir.filter.TermList;
import dev.weir.rules.internal.event.RuleEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one scope adds to its parent.
 *
 * @param policies weakest first
 */
record Layer(@Nullable TermList terms, List<RuleEvent> policies) {
  static final Layer EMPTY = new Layer(null, List.of());
}
