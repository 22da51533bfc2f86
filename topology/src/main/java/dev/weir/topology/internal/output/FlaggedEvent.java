package dev.weir.topology.internal.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weir.filter.Action;
import dev.weir.filter.Match;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.format.Label;
import dev.weir.topology.internal.format.Message;
import dev.weir.topology.internal.judge.Decision;
import java.util.List;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Lays out one flagged event with the fields of {@code flagged.avsc}, cut to a given size. */
final class FlaggedEvent {
  /** At most this many texts and this many matches, and this many characters in any string. */
  record Detail(int items, int characters) {}

  private final ObjectNode event = JsonNodeFactory.instance.objectNode();
  private final Detail detail;
  private int matchesLeft;
  private boolean truncated;

  private FlaggedEvent(Detail detail) {
    this.detail = detail;
    matchesLeft = detail.items();
  }

  static ObjectNode of(Decision decision, RecordMetadata source, long timestamp, Detail detail) {
    FlaggedEvent layout = new FlaggedEvent(detail);
    layout.addDecision(decision);
    layout.addTexts(decision);
    return layout
        .event
        .put("truncated", layout.truncated)
        .put("topic", source.topic())
        .put("partition", source.partition())
        .put("offset", source.offset())
        .put("timestamp", timestamp)
        .put("rules", decision.rulesVersion());
  }

  private void addDecision(Decision decision) {
    Message message = decision.message();
    event
        .put("action", Values.name(decision.action()))
        .put("reason", Values.name(decision.reason()))
        .put("shadow", decision.action() == Action.PASS)
        .put("retryAfterMs", decision.retryAfterMillis())
        .put("id", cut(message.get(Label.ID)))
        .put("user", cut(message.get(Label.USER)))
        .put("scope", cut(message.get(Label.SCOPE)))
        .put("lang", cut(message.get(Label.LANG)));
  }

  private void addTexts(Decision decision) {
    ArrayNode texts = event.putArray("texts");
    List<Verdict> verdicts = decision.verdicts();
    boolean tooMany = verdicts.size() > detail.items();
    truncated |= tooMany;
    for (int i = 0; i < verdicts.size() && texts.size() < detail.items(); i++) {
      Verdict verdict = verdicts.get(i);
      if (tooMany && !verdict.flagged() && verdict.shadowMatches().isEmpty()) {
        continue;
      }
      Message.Text text = decision.message().texts().get(i);
      ArrayNode matches =
          texts
              .addObject()
              .put("field", text.field())
              .put("original", cut(text.value()))
              .put("censored", cut(decision.censored().get(i)))
              .putArray("matches");
      addMatches(matches, verdict.matches(), false);
      addMatches(matches, verdict.shadowMatches(), true);
    }
  }

  private void addMatches(ArrayNode into, List<Match> matches, boolean shadow) {
    for (Match match : matches) {
      if (matchesLeft == 0) {
        truncated = true;
        return;
      }
      matchesLeft--;
      into.addObject()
          .put("term", cut(match.term()))
          .put("raw", cut(match.raw()))
          .put("start", match.start())
          .put("end", match.end())
          .put("category", match.category())
          .put("severity", Values.name(match.severity()))
          .put("action", Values.name(match.action()))
          .put("shadow", shadow)
          .put("disguised", !match.disguises().isEmpty())
          .put("lang", match.language())
          .put("rule", cut(match.rule().id()));
    }
  }

  private @Nullable String cut(@Nullable String text) {
    int most = detail.characters();
    if (text == null || text.length() <= most) {
      return text;
    }
    truncated = true;
    return text.substring(0, Character.isHighSurrogate(text.charAt(most - 1)) ? most - 1 : most);
  }
}
