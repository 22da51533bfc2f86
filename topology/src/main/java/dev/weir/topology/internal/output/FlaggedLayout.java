package dev.weir.topology.internal.output;

import dev.weir.filter.Action;
import dev.weir.filter.Match;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.format.Label;
import dev.weir.topology.internal.format.Message;
import dev.weir.topology.internal.judge.Decision;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Lays out one decision as a flagged event, cut to a given size. */
final class FlaggedLayout {
  /** At most this many texts and this many matches, and this many characters in any string. */
  record Detail(int items, int characters) {}

  private final Detail detail;
  private int matchesLeft;
  private boolean truncated;

  private FlaggedLayout(Detail detail) {
    this.detail = detail;
    matchesLeft = detail.items();
  }

  static FlaggedEvent of(Decision decision, RecordMetadata source, long timestamp, Detail detail) {
    FlaggedLayout layout = new FlaggedLayout(detail);
    Message message = decision.message();
    return new FlaggedEvent(
        Values.name(decision.action()),
        Values.name(decision.reason()),
        decision.action() == Action.PASS,
        decision.retryAfterMillis(),
        layout.cutOptional(message.get(Label.ID)),
        layout.cutOptional(message.get(Label.USER)),
        layout.cutOptional(message.get(Label.SCOPE)),
        layout.cutOptional(message.get(Label.LANG)),
        layout.texts(decision),
        layout.truncated, // Read after all that can set it.
        String.valueOf(source.topic()),
        source.partition(),
        source.offset(),
        timestamp,
        decision.rulesVersion());
  }

  private List<FlaggedEvent.Text> texts(Decision decision) {
    List<FlaggedEvent.Text> texts = new ArrayList<>(1);
    List<Verdict> verdicts = decision.verdicts();
    boolean tooMany = verdicts.size() > detail.items();
    truncated |= tooMany;
    for (int i = 0; i < verdicts.size() && texts.size() < detail.items(); i++) {
      Verdict verdict = verdicts.get(i);
      if (tooMany && !verdict.flagged() && verdict.shadowMatches().isEmpty()) {
        continue;
      }
      List<FlaggedEvent.Found> matches = new ArrayList<>(1);
      addMatches(matches, verdict.matches(), false);
      addMatches(matches, verdict.shadowMatches(), true);
      Message.Text text = decision.message().texts().get(i);
      texts.add(
          new FlaggedEvent.Text(
              text.field(), cut(text.value()), cut(decision.censored().get(i)), matches));
    }
    return texts;
  }

  private void addMatches(List<FlaggedEvent.Found> into, List<Match> matches, boolean shadow) {
    for (Match match : matches) {
      if (matchesLeft == 0) {
        truncated = true;
        return;
      }
      matchesLeft--;
      into.add(
          new FlaggedEvent.Found(
              cut(match.term()),
              cut(match.raw()),
              match.start(),
              match.end(),
              match.category(),
              Values.name(match.severity()),
              Values.name(match.action()),
              shadow,
              !match.disguises().isEmpty(),
              match.language(),
              cutOptional(match.rule().id())));
    }
  }

  private @Nullable String cutOptional(@Nullable String text) {
    return text == null ? null : cut(text);
  }

  private String cut(String text) {
    int most = detail.characters();
    if (text.length() <= most) {
      return text;
    }
    truncated = true;
    return text.substring(0, Character.isHighSurrogate(text.charAt(most - 1)) ? most - 1 : most);
  }
}
