package dev.weir.rules.internal.book;

import dev.weir.filter.Filter;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.policy.ScopePolicy;
import org.jspecify.annotations.Nullable;

/** What holds in one scope, with all that it inherits. */
public record Scope(Filter filter, ScopePolicy policy) {

  /** Judges one text by the filter, the exempt users and the safe-phrases-only mode. */
  public Verdict judge(CharSequence text, @Nullable String language, @Nullable String user) {
    if (exempts(user)) {
      return PolicyVerdict.EXEMPT;
    }
    Verdict verdict = filter.check(text, language);
    if (policy.get(PolicyFields.SAFE_ONLY) && !filter.isSafe(text, language)) {
      return PolicyVerdict.notSafe(verdict);
    }
    return verdict;
  }

  public boolean exempts(@Nullable String user) {
    return user != null && policy.get(PolicyFields.EXEMPT).contains(user);
  }
}
