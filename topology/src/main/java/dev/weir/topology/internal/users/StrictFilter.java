package dev.weir.topology.internal.users;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.weir.filter.Action;
import dev.weir.filter.Mask;
import dev.weir.filter.Match;
import dev.weir.filter.Preset;
import dev.weir.rules.internal.book.Scope;
import dev.weir.topology.internal.judge.Decision;
import dev.weir.topology.internal.judge.Reason;
import java.util.ArrayList;
import java.util.List;

/** Judges the messages of a user under suspicion. Thread-safe. */
final class StrictFilter {
  private static final Mask STARS = Mask.character("*");

  // Weak keys are compared by identity, and go when the rules change.
  private final LoadingCache<Scope, Scope> strictScopes =
      Caffeine.newBuilder()
          .weakKeys()
          .executor(Runnable::run)
          .build(
              scope ->
                  new Scope(
                      scope.filter().toBuilder().preset(Preset.HIGH_RECALL).build(),
                      scope.policy()));

  /** Judges again with high recall, and hides every match wholly, those to be flagged too. */
  Decision judge(Decision usual, Scope scope) {
    Decision strict = Decision.of(usual.message(), strictScopes.get(scope), usual.rulesVersion());
    if (usual.action() == Action.BLOCK || strict.action() == Action.PASS) {
      return usual;
    }
    List<String> hidden = new ArrayList<>();
    for (int i = 0; i < strict.verdicts().size(); i++) {
      hidden.add(hide(strict.message().texts().get(i).value(), strict.verdicts().get(i).matches()));
    }
    Action action = strict.action().max(Action.MASK);
    boolean same = action == usual.action() && hidden.equals(usual.censored());
    return same ? usual : strict.overruled(action, Reason.STRICT, null).delivering(hidden);
  }

  private static String hide(String text, List<Match> matches) {
    StringBuilder hidden = new StringBuilder();
    int done = 0;
    for (Match match : matches) {
      if (match.start() >= done) {
        hidden.append(text, done, match.start()).append(STARS.apply(match));
      } else if (match.end() > done) {
        hidden.append("*".repeat(text.codePointCount(done, match.end())));
      }
      done = Math.max(done, match.end());
    }
    return hidden.append(text, done, text.length()).toString();
  }
}
