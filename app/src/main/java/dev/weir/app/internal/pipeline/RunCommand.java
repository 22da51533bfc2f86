package dev.weir.app.internal.pipeline;

import dev.weir.app.internal.cli.Cli;
import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.app.internal.log.Logs;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.RunningPipeline;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.TopicNames;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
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
    try {
      moderate(settings, terminal, () -> Logs.showLibraries(settings));
      return DONE;
    } catch (RuntimeException e) {
      if (!Logs.isJson(settings) || !log().isErrorEnabled()) {
        throw e;
      }
      log().error(Cli.describe(e));
      return FAILED;
    }
  }

  /** Runs the pipeline until it is stopped or fails. Once it is ready, says so. */
  public static void moderate(Settings settings, Terminal terminal, Runnable whenReady) {
    Logs.showOwn(settings);
    // A stream thread that is replaced ends by throwing, which Java would print outside the log.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, thrown) -> log().warn("The thread {} has ended", thread.getName(), thrown));
    // Whoever collects JSON takes both streams, and wants nothing else on them.
    Consumer<String> say = Logs.isJson(settings) ? log()::info : terminal::print;
    try (Watch watch = new Watch(settings);
        RunningPipeline pipeline = RunningPipeline.prepare(settings, watch.open())) {
      terminal.stop().onRequest(pipeline::close);
      watch.start(pipeline);
      if (!terminal.stop().isRequested()) {
        watch.url().ifPresent(url -> say.accept("Console   " + url));
        whenReady.run();
        TopicNames topics = TopicNames.of(settings);
        Object inputs =
            topics.inputPattern() == null
                ? String.join(", ", topics.inputs())
                : topics.inputPattern();
        say.accept(
            "Weir is ready: moderating %s into %s on %s"
                .formatted(inputs, topics.censored(), KafkaClients.servers(settings)));
      }
      pipeline.awaitEnd();
    }
  }

  /** Not a constant, since even {@code weir --help} makes this command. */
  private static Logger log() {
    return LoggerFactory.getLogger(RunCommand.class);
  }
}
