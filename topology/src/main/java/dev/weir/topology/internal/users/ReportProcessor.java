package dev.weir.topology.internal.users;

import dev.weir.rules.internal.book.Scope;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.format.BadRecordException;
import dev.weir.topology.internal.format.Cause;
import dev.weir.topology.internal.format.Codecs;
import dev.weir.topology.internal.output.DeadLetters;
import dev.weir.topology.internal.output.Outputs;
import dev.weir.topology.internal.users.state.Fingerprint;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Turns each report into an offence, keyed by the user whom it is about. */
final class ReportProcessor extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
  private final Users.Shared shared;
  private final Outputs.Shared outputs;

  @SuppressWarnings("NullAway.Init") // Streams calls init first.
  private DeadLetters deadLetters;

  ReportProcessor(Users.Shared shared, Outputs.Shared outputs) {
    this.shared = shared;
    this.outputs = outputs;
  }

  @Override
  public void init(ProcessorContext<byte[], byte[]> context) {
    super.init(context);
    deadLetters = new DeadLetters(outputs, context, Users.BAD_REPORTS);
    shared.rules().awaitLoaded();
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    if (record.value() == null) {
      return;
    }
    try {
      count(
          new Codecs(outputs.schemas()).text(record.value(), record.headers()), record.timestamp());
    } catch (BadInputException e) {
      deadLetters.send(
          record, new BadRecordException(Cause.UNREADABLE, "not a report: " + e.getMessage()));
    } catch (BadRecordException e) {
      deadLetters.send(record, e);
    }
  }

  private void count(String json, long timestamp) {
    // Reports come from the user's own services, so any other field is theirs.
    EventFields report = new EventFields(Json.object(Values.trim(json)));
    String user = UserIds.of(report.required("user"));
    String reporter = UserIds.of(report.required("reporter"));
    String path = Objects.requireNonNullElse(report.text("scope"), "");
    Scope scope = shared.rules().current().scope(path);
    int weight = PolicyFields.USERS.reportWeight.in(scope.policy());
    if (weight > 0 && !user.equals(reporter) && !scope.exempts(user)) {
      long now = context().currentSystemTimeMs();
      Offence offence =
          new Offence(
              user, path, weight, Math.min(timestamp, now), Fingerprint.of(reporter).high());
      context().forward(offence.toRecord(Fingerprint.of(user), now), Users.REPORTED);
    }
  }
}
