package dev.weir.topology.internal.judge;

import dev.weir.rules.internal.book.Scope;

/** A second look at a message after its words have been judged, which knows who sent it. */
public interface Review {
  Review NONE = (byWords, scope, timestamp) -> byWords;

  Decision apply(Decision byWords, Scope scope, long timestamp);
}
