package dev.weir.topology.internal.users;

import static dev.weir.rules.internal.policy.PolicyFields.USERS;

import dev.weir.filter.Action;
import dev.weir.rules.internal.book.Scope;
import dev.weir.rules.internal.policy.ScopePolicy;
import dev.weir.topology.internal.format.Label;
import dev.weir.topology.internal.format.Message;
import dev.weir.topology.internal.judge.Decision;
import dev.weir.topology.internal.judge.Reason;
import dev.weir.topology.internal.judge.Review;
import dev.weir.topology.internal.users.state.Fingerprint;
import dev.weir.topology.internal.users.text.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** One task's part of per-user moderation on the main path. */
final class UserChecks implements Review {
  private final Users.Shared shared;
  private final ProcessorContext<byte[], byte[]> context;
  private final Pace pace;

  UserChecks(Users.Shared shared, ProcessorContext<byte[], byte[]> context) {
    this.shared = shared;
    this.context = context;
    pace = new Pace(context, shared.sanctions());
  }

  @Override
  public Decision apply(Decision byWords, Scope scope, long timestamp) {
    Message message = byWords.message();
    String name = message.get(Label.USER);
    if (name == null || scope.exempts(name)) {
      return byWords;
    }
    String user = UserIds.of(name);
    long now = context.currentSystemTimeMs();
    // A timestamp from the future neither outlasts a sanction nor starts one that lasts till then.
    long time = Math.min(timestamp, now);
    Sanction sanction = shared.sanctions().inForce(user, time);
    Sanction.Kind standing = sanction == null ? Sanction.Kind.UNMUTE : sanction.kind();
    Long left =
        sanction == null || sanction.until() == Sanction.FOREVER ? null : sanction.until() - time;
    Decision decision =
        switch (standing) {
          case MUTE -> byWords.overruled(Action.BLOCK, Reason.MUTED, left);
          case SAFE_ONLY ->
              isSafe(message, scope)
                  ? byWords
                  : byWords.overruled(Action.BLOCK, Reason.RESTRICTED, left);
          case STRICT -> shared.strictFilter().judge(byWords, scope);
          case TRUST, UNMUTE -> byWords;
        };
    Fingerprint fingerprint = Fingerprint.of(user);
    if (decision.action() != Action.BLOCK) {
      Shape shape = Shape.of(message.texts());
      decision = checkShape(decision, shape, scope.policy());
      if (decision.action() != Action.BLOCK && standing != Sanction.Kind.TRUST) {
        decision = pace.check(decision, fingerprint, shape, scope.policy(), timestamp);
      }
    }

    // Only what would be an offence from anyone counts, so that a sanction never feeds itself.
    boolean flooding = decision.reason() == Reason.RATE || decision.reason() == Reason.REPEAT;
    double points = Math.max(Offence.points(byWords.verdicts()), flooding ? Offence.FLOODING : 0);
    if (points > 0
        && standing != Sanction.Kind.MUTE
        && standing != Sanction.Kind.TRUST
        && Ladder.isOn(scope.policy())) {
      String path = Objects.requireNonNullElse(message.get(Label.SCOPE), "");
      context.forward(
          new Offence(user, path, points, time, Offence.NO_REPORTER).toRecord(fingerprint, now),
          Users.OFFENDED);
    }
    return decision;
  }

  private static boolean isSafe(Message message, Scope scope) {
    return message.texts().stream()
        .allMatch(
            text ->
                text.value().isBlank()
                    || scope.filter().isSafe(text.value(), message.get(Label.LANG)));
  }

  private static Decision checkShape(Decision decision, Shape shape, ScopePolicy policy) {
    // A message whose text is null has no texts, and may well be a picture.
    if (shape.blank() && !decision.censored().isEmpty() && USERS.blockEmpty.in(policy)) {
      return decision.overruled(Action.BLOCK, Reason.EMPTY, null);
    }
    if (exceeds(shape.length(), USERS.maxLength.in(policy))) {
      return decision.overruled(Action.BLOCK, Reason.TOO_LONG, null);
    }
    if (exceeds(shape.width(), USERS.maxWidth.in(policy))
        || exceeds(shape.longestRun(), USERS.maxRun.in(policy))) {
      return decision.overruled(Action.BLOCK, Reason.TOO_WIDE, null);
    }
    if (!USERS.trimSpace.in(policy)) {
      return decision;
    }
    List<String> trimmed = new ArrayList<>(decision.censored());
    trimmed.replaceAll(Shape::trim);
    return decision.delivering(trimmed);
  }

  private static boolean exceeds(int size, int limit) {
    return limit > 0 && size > limit;
  }
}
