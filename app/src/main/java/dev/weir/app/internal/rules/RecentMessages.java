package dev.weir.app.internal.rules;

import dev.weir.app.internal.check.Message;
import dev.weir.app.internal.check.MessageFile;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.app.internal.cluster.TopicCursor;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import dev.weir.rules.internal.trial.RuleTrial;
import dev.weir.rules.internal.trial.RuleTrial.Change;
import dev.weir.topology.internal.format.BadRecordException;
import dev.weir.topology.internal.format.Label;
import dev.weir.topology.internal.format.MessageReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The last messages of a file or of the input topics.
 *
 * @param messages one item for each message, with a {@link Message} for each of its texts
 * @param unreadable why each of the others could not be read
 */
public record RecentMessages(String source, List<List<Message>> messages, List<String> unreadable) {

  /** Reads a file. Its messages are in {@code scope} unless they name their own. */
  static RecentMessages of(TextFile file, int count, String scope) {
    MessageFile lines = MessageFile.detect(file);
    Deque<MessageFile.Entry> last = new ArrayDeque<>();
    for (MessageFile.Entry entry; (entry = lines.next()) != null; ) {
      if (entry.isJson() || !Values.trim(entry.content()).isEmpty()) {
        last.add(entry);
      }
      if (last.size() > count) {
        last.remove();
      }
    }
    RecentMessages recent = new RecentMessages(file.name(), new ArrayList<>(), new ArrayList<>());
    for (MessageFile.Entry entry : last) {
      try {
        recent.messages.add(List.of(entry.message().or(new Message(null, null, scope, null))));
      } catch (BadInputException e) {
        recent.unreadable.add(file.place(entry.line()) + ": " + e.getMessage());
      }
    }
    return recent;
  }

  public static RecentMessages ofInputs(Settings settings, int count) {
    MessageReader reader = new MessageReader(settings, KafkaCommand.schemas(settings));
    RecentMessages recent = new RecentMessages("the input", new ArrayList<>(), new ArrayList<>());
    try (TopicCursor cursor = TopicCursor.openInputs(settings)) {
      for (ConsumerRecord<byte[], byte[]> record : cursor.last(count)) {
        try {
          recent.messages.add(record.value() == null ? List.of() : texts(record, reader));
        } catch (BadRecordException e) {
          recent.unreadable.add(record.topic() + ": " + e.getMessage());
        }
      }
    }
    return recent;
  }

  /** Returns the first change in each message that the rule on trial would change. */
  public List<Change> changedBy(RuleTrial trial) {
    List<Change> changes = new ArrayList<>();
    for (List<Message> texts : messages) {
      texts.stream()
          .flatMap(
              m ->
                  m.text() == null
                      ? null
                      : trial.change(m.text(), m.scope(), m.lang(), m.user()).stream())
          .findFirst()
          .ifPresent(changes::add);
    }
    return changes;
  }

  private static List<Message> texts(ConsumerRecord<byte[], byte[]> record, MessageReader reader) {
    var read = reader.read(record.topic(), record.value(), record.headers());
    return read.texts().stream()
        .map(
            text ->
                new Message(
                    text.value(),
                    read.get(Label.LANG),
                    read.get(Label.SCOPE),
                    read.get(Label.USER)))
        .toList();
  }
}
