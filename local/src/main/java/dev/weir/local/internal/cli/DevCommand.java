package dev.weir.local.internal.cli;

import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cli.UsageException;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.app.internal.http.HttpSettings;
import dev.weir.app.internal.pipeline.RunCommand;
import dev.weir.local.internal.EmbeddedBroker;
import dev.weir.local.internal.EmbeddedRegistry;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.PipelineSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code weir dev}. */
@Command(
    name = "dev",
    description = "Run Kafka, a schema registry and the pipeline on 127.0.0.1, until stopped.",
    sortOptions = false)
final class DevCommand extends KafkaCommand {
  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "Kafka's port; 0 for any. Default: 9092.")
  int port = DEV_PORT;

  @Option(
      names = "--registry-port",
      paramLabel = "PORT",
      description = "The registry's port; 0 for any. Default: 8081.")
  int registryPort = DEV_REGISTRY_PORT;

  @Option(
      names = "--http-port",
      paramLabel = "PORT",
      description = "The port of the console, metrics and checks; 0 for any. Default: 8080.")
  @Nullable Integer httpPort;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Where messages, rules and schemas are kept between runs. Default: weir-data.")
  Path path = Path.of("weir-data");

  @Override
  protected int runWithKafka(Settings given, Terminal terminal) {
    Map<String, String> http =
        httpPort == null ? Map.of() : Map.of(HttpSettings.PORT.name(), httpPort.toString());
    Settings settings = UsageException.reading(() -> given.with(http));
    DataFolder data = DataFolder.open(path);
    terminal.stop().allowCleanUp();
    try (EmbeddedRegistry registry = EmbeddedRegistry.start(data.registry(), registryPort);
        EmbeddedBroker broker = EmbeddedBroker.start(data.broker(), port, Map.of())) {
      String servers = Settings.KAFKA + "bootstrap.servers";
      String registryUrl = PipelineSettings.REGISTRY_URLS.name();
      Path config =
          data.writeClientConfig(
              List.of(
                  servers + "=" + broker.bootstrapServers(), registryUrl + "=" + registry.url()));
      Settings local =
          settings.with(
              Map.of(
                  servers,
                  broker.bootstrapServers(),
                  registryUrl,
                  registry.url(),
                  Settings.KAFKA + "state.dir",
                  data.state().toString()));
      boolean usual = port == DEV_PORT && registryPort == DEV_REGISTRY_PORT;
      RunCommand.moderate(
          local,
          terminal,
          () -> {
            terminal.print("Kafka     " + broker.bootstrapServers());
            terminal.print("Registry  " + registry.url());
            terminal.print("Data      " + path.toAbsolutePath());
            String options = usual ? "" : " --config " + config;
            terminal.print("Try       weir send 'well sh1t'" + options);
            terminal.print("          weir tail censored" + options);
          });
    }
    return DONE;
  }
}
