package dev.weir.topology.internal.users;

import static dev.weir.rules.internal.policy.PolicyFields.USERS;

import dev.weir.filter.Action;
import dev.weir.rules.internal.policy.ScopePolicy;
import dev.weir.topology.internal.format.Label;
import dev.weir.topology.internal.judge.Decision;
import dev.weir.topology.internal.judge.Reason;
import dev.weir.topology.internal.users.state.Activity;
import dev.weir.topology.internal.users.state.ExpiringStore;
import dev.weir.topology.internal.users.state.Fingerprint;
import dev.weir.topology.internal.users.text.Likeness;
import dev.weir.topology.internal.users.text.Shape;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** One task's limits on how often a user may speak, and how often say the same. */
final class Pace {
  // Longer than most limits need, so that a user who pauses is not deleted and added again.
  private static final long LEAST_KEPT = Duration.ofMinutes(10).toMillis();

  private final ProcessorContext<?, ?> context;
  private final ExpiringStore store;

  Pace(ProcessorContext<?, ?> context, Sanctions sanctions) {
    this.context = context;
    store =
        new ExpiringStore(context.getStateStore(Users.LIMITS_STORE), (key, value) -> expire(key));
    Housekeeping.schedule(context, store, sanctions, erasure -> store.deleteAll(erasure.user()));
  }

  private void expire(byte[] key) {
    store.delete(key);
  }

  /** Blocks a message that comes too soon, or else counts it. A blocked one costs nothing. */
  Decision check(Decision decision, Fingerprint user, Shape shape, ScopePolicy policy, long time) {
    long refill = USERS.refill.in(policy).toMillis();
    long allowance = USERS.burst.in(policy) * refill;
    long slowMode = USERS.slowMode.in(policy).toMillis();
    long window = USERS.repeatWindow.in(policy).toMillis();
    long remembered = Math.max(allowance, Math.max(slowMode, window));
    if (remembered == 0) {
      return decision;
    }
    byte[] key = user.in(decision.message().get(Label.SCOPE));
    byte[] stored = store.get(key);
    Activity activity = stored == null ? Activity.NONE : Activity.read(stored);
    byte[] print = window == 0 || shape.blank() ? null : Likeness.of(decision.message().texts());

    // Both are capped: the policy may have changed, and the longest message must be possible.
    int longMessage = USERS.longMessage.in(policy);
    long cost = refill * (1 + (longMessage == 0 ? 0 : shape.length() / longMessage));
    long debt = Math.min(activity.debtAt(time), allowance) + Math.min(cost, allowance);

    long forRate = debt - allowance;
    long forSlowMode = slowMode - activity.gapTo(time);
    long forRepeat =
        print == null ? 0 : activity.waitToRepeat(print, time, window, USERS.repeats.in(policy));
    long wait = Math.max(forRate, Math.max(forSlowMode, forRepeat));
    if (wait > 0) {
      Reason reason =
          wait == forRepeat ? Reason.REPEAT : wait == forSlowMode ? Reason.SLOW_MODE : Reason.RATE;
      return decision.overruled(Action.BLOCK, reason, wait);
    }
    long now = context.currentSystemTimeMs();
    store.put(
        key, activity.after(time, debt, print, window, now + Math.max(remembered, LEAST_KEPT)));
    if (stored == null) {
      store.grew(now);
    }
    return decision;
  }
}
