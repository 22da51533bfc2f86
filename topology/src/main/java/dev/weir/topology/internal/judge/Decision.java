package dev.weir.topology.internal.judge;

import dev.weir.filter.Action;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.book.PolicyVerdict;
import dev.weir.rules.internal.book.Scope;
import dev.weir.topology.internal.format.BadRecordException;
import dev.weir.topology.internal.format.Cause;
import dev.weir.topology.internal.format.Label;
import dev.weir.topology.internal.format.Message;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is to become of one message.
 *
 * @param verdicts one for each of the message's texts
 * @param censored each text as it would be delivered
 * @param retryAfterMillis how long the user has to wait, where waiting helps
 */
public record Decision(
    Message message,
    Action action,
    Reason reason,
    @Nullable Long retryAfterMillis,
    List<Verdict> verdicts,
    List<String> censored,
    String rulesVersion) {

  /** Judges each text in a scope. The strongest action is the message's. */
  public static Decision of(Message message, Scope scope, String rulesVersion) {
    List<Message.Text> texts = message.texts();
    List<Verdict> verdicts = new ArrayList<>(texts.size());
    List<String> censored = new ArrayList<>(texts.size());
    Action action = Action.PASS;
    Reason reason = Reason.MATCH;
    for (Message.Text text : texts) {
      Verdict verdict = judge(text.value(), message, scope);
      verdicts.add(verdict);
      censored.add(verdict.censored().orElse(text.value()));
      action = action.max(verdict.action());
      if (verdict instanceof PolicyVerdict && verdict.flagged()) {
        reason = Reason.SAFE_ONLY;
      }
    }
    return new Decision(message, action, reason, null, verdicts, censored, rulesVersion);
  }

  private static Verdict judge(String text, Message message, Scope scope) {
    try {
      return scope.judge(text, message.get(Label.LANG), message.get(Label.USER));
    } catch (RuntimeException | StackOverflowError e) {
      // The same text would fail again after a restart. The failure's message might quote it.
      String where = e.getStackTrace().length == 0 ? "" : " at " + e.getStackTrace()[0];
      throw new BadRecordException(
          Cause.INTERNAL_ERROR,
          "the filter failed with " + e.getClass().getName() + where + "; please report this bug");
    }
  }

  /** Returns this decision with another outcome. What was found in the texts stays. */
  public Decision overruled(Action instead, Reason why, @Nullable Long waitMillis) {
    return new Decision(message, instead, why, waitMillis, verdicts, censored, rulesVersion);
  }

  /** Returns this decision with other texts to deliver. */
  public Decision delivering(List<String> texts) {
    return new Decision(message, action, reason, retryAfterMillis, verdicts, texts, rulesVersion);
  }

  /** Returns whether the message gets a flagged event. */
  public boolean isReported() {
    for (Verdict verdict : verdicts) {
      if (!verdict.shadowMatches().isEmpty()) {
        return true;
      }
    }
    return action != Action.PASS;
  }
}
