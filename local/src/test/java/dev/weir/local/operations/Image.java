package dev.weir.local.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.local.WeirProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The Dockerfile's last stage without a container: its files, its entry point, its variables. */
final class Image {
  static final Path FILES = Tools.ROOT.resolve("app/target/image");

  private Image() {}

  /** Returns what follows each use of an instruction. */
  static List<String> instructions(String name) throws IOException {
    return Files.readAllLines(Tools.ROOT.resolve("Dockerfile")).stream()
        .filter(line -> line.startsWith(name + " "))
        .map(line -> line.substring(name.length() + 1))
        .toList();
  }

  /**
   * Starts the entry point.
   *
   * @param addresses the settings that say where things are, which alone differ from a deployment
   */
  static WeirProcess start(
      List<String> arguments, Map<String, String> environment, Map<String, String> addresses)
      throws IOException {
    assertThat(FILES).as("the image's files, which -Pimage makes").isDirectory();
    Map<String, String> variables = new HashMap<>();
    for (String assignment : instructions("ENV")) {
      String[] parts = assignment.replace("\"", "").split("=", 2);
      variables.put(parts[0], parts[1]);
    }
    assertThat(variables.remove("PATH")).startsWith("/opt/weir/bin:");
    variables.putAll(environment);
    Map<String, String> replaced = WeirProcess.variables(addresses);
    assertThat(variables).containsKeys(replaced.keySet().toArray(String[]::new));
    variables.putAll(replaced);
    String entry = WeirProcess.JSON.readTree(instructions("ENTRYPOINT").get(0)).get(0).asText();
    List<String> command = new ArrayList<>(List.of(FILES.resolve("bin").resolve(entry).toString()));
    command.addAll(arguments);
    return new WeirProcess(command, variables);
  }
}
