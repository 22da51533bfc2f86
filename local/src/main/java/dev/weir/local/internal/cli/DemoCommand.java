package dev.weir.local.internal.cli;

import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.local.internal.EmbeddedBroker;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.RunningPipeline;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Command;

/** {@code weir demo}. */
@Command(
    name = "demo",
    description = "Moderate sample chat on a throw-away Kafka, changing the rules on the way.")
final class DemoCommand extends KafkaCommand {
  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) throws InterruptedException {
    DataFolder data = DataFolder.temporary();
    terminal.stop().allowCleanUp();
    terminal.print("Starting a throw-away Kafka broker and the pipeline...");
    try (EmbeddedBroker broker = EmbeddedBroker.start(data.broker(), 0, Map.of())) {
      Settings local = isolated(settings, broker, data);
      try (RunningPipeline pipeline = RunningPipeline.start(local, Observer.NONE);
          DemoChat chat = new DemoChat(local, pipeline, terminal)) {
        play(chat, terminal);
      }
    } finally {
      data.delete();
    }
    terminal.print("");
    terminal.print("Next: weir dev keeps all this running, and weir run uses your own cluster.");
    return DONE;
  }

  /** Drops every setting that could lead the demo to a real cluster or registry. */
  private static Settings isolated(Settings settings, EmbeddedBroker broker, DataFolder data) {
    Map<String, String> local = new HashMap<>(settings.given("filter."));
    local.put("kafka.bootstrap.servers", broker.bootstrapServers());
    local.put("kafka.state.dir", data.state().toString());
    local.put(PipelineSettings.PARTITIONS.name(), "1");
    return PipelineSettings.of(local);
  }

  private static void play(DemoChat chat, Terminal terminal) throws InterruptedException {
    terminal.print("");
    terminal.print("Messages go into user-messages and come out of censored-messages:");
    chat.say("ann", "lobby", "good morning from Scunthorpe!");
    chat.say("bob", "lobby", "well sh1t, I missed the f.u.c.k.i.n.g bus");
    chat.say("cat", "lobby", "you idiot");
    chat.say("dan", "lobby", "Bob is such a w4lrus");

    chat.publish("A moderator bans a word, with no restart:", "{\"term\": \"walrus\"}");
    chat.say("dan", "lobby", "Bob is such a w4lrus");

    chat.publish(
        "The zoo's channel needs that word back:",
        "{\"kind\": \"disable\", \"term\": \"walrus\", \"scope\": \"zoo\"}");
    chat.say("eve", "zoo", "the walrus is fed at noon");
    chat.say("eve", "lobby", "the walrus is fed at noon");
  }
}
