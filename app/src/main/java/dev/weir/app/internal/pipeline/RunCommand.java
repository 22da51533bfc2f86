package dev.weir.app.internal.pipeline;

import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.app.internal.log.Logs;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.RunningPipeline;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.TopicNames;
import picocli.CommandLine.Command;

/** {@code weir run}. */
@Command(
    name = "run",
    description = "Run the pipeline against your own cluster, until stopped.",
    footer = {
      "%nExample:",
      "  weir run --set kafka.bootstrap.servers=localhost:9092 --set input.topics=chat"
    })
public final class RunCommand extends KafkaCommand {
  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) {
    moderate(settings, terminal, () -> Logs.showLibraries(settings));
    return DONE;
  }

  /** Runs the pipeline until it is stopped or fails. Once it is ready, says so. */
  public static void moderate(Settings settings, Terminal terminal, Runnable whenReady) {
    Logs.showOwn(settings);
    try (RunningPipeline pipeline = RunningPipeline.prepare(settings, Observer.NONE)) {
      terminal.stop().onRequest(pipeline::close);
      pipeline.start();
      if (!terminal.stop().isRequested()) {
        whenReady.run();
        TopicNames topics = TopicNames.of(settings);
        Object inputs =
            topics.inputPattern() == null
                ? String.join(", ", topics.inputs())
                : topics.inputPattern();
        terminal.print(
            "Weir is ready: moderating %s into %s on %s"
                .formatted(inputs, topics.censored(), KafkaClients.servers(settings)));
      }
      pipeline.awaitEnd();
    }
  }
}
