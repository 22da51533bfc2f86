package dev.weir.topology.internal.users;

import static dev.weir.rules.internal.policy.PolicyFields.USERS;

import dev.weir.rules.internal.policy.ScopePolicy;
import dev.weir.rules.internal.policy.UserFields;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The automatic sanctions, hardest first, with the policy fields that say when and how long. */
final class Ladder {
  record Rung(Sanction.Kind kind, UserFields.Field<Integer> at, UserFields.Field<Duration> lasts) {}

  private static final List<Rung> RUNGS =
      List.of(
          new Rung(Sanction.Kind.MUTE, USERS.muteAt, USERS.muteFor),
          new Rung(Sanction.Kind.SAFE_ONLY, USERS.safeOnlyAt, USERS.safeOnlyFor),
          new Rung(Sanction.Kind.STRICT, USERS.strictAt, USERS.strictFor));

  private Ladder() {}

  /** Returns the hardest sanction that this much suspicion earns, if any. */
  static @Nullable Rung reached(double suspicion, ScopePolicy policy) {
    for (Rung rung : RUNGS) {
      int threshold = rung.at().in(policy);
      // Rounded, so that three offences of 2 reach 6 although the first has decayed a little.
      if (threshold > 0 && Math.round(suspicion) >= threshold) {
        return rung;
      }
    }
    return null;
  }

  static boolean isOn(ScopePolicy policy) {
    return reached(Double.MAX_VALUE, policy) != null;
  }
}
