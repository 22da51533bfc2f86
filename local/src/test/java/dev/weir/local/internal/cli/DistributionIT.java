package dev.weir.local.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.local.SharedCluster;
import dev.weir.rules.internal.settings.ConfigFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the unpacked archive as real processes, from a folder with a space, in an ASCII locale. */
@Timeout(value = 400, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DistributionIT {
  @TempDir static Path home;

  @TempDir Path work;
  private final List<Process> started = new ArrayList<>();

  @BeforeAll
  static void unpack() throws IOException, InterruptedException {
    String archive = System.getProperty("weir.distribution");
    assumeTrue(archive != null, "a quick build makes no archive");
    Path folder = Files.createDirectory(home.resolve("my weir"));
    ProcessBuilder tar = new ProcessBuilder("tar", "-xzf", archive, "--strip-components=1");
    assertThat(tar.directory(folder.toFile()).start().waitFor()).isZero();
    Files.createSymbolicLink(home.resolve("weir"), Path.of("my weir/bin/weir"));
  }

  @AfterEach
  void endWhatWasStarted() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  private ProcessBuilder weir(String arguments) {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", "exec \"$0\" " + arguments, home.resolve("weir").toString());
    builder.environment().keySet().removeIf(name -> name.startsWith("WEIR_"));
    builder.environment().put("LC_ALL", "C");
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    return builder.directory(work.toFile()).redirectErrorStream(true);
  }

  private Process start(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    started.add(process);
    return process;
  }

  @Test
  void checkAnswersEachLineAtOnceAndLoadsNothingHeavy() throws IOException, InterruptedException {
    // The shell makes the bytes of "é", so that this JVM's own locale plays no part.
    ProcessBuilder builder = weir("check --set \"filter.mask=fixed:$(printf '\\303\\251')\"");
    builder.environment().put("JAVA_OPTS", "-Xlog:class+load:file=classes.log");
    Process check = start(builder);
    try (BufferedReader answers = check.inputReader(UTF_8);
        Writer lines = check.outputWriter(UTF_8)) {
      for (String word : List.of("海象", "two")) {
        lines.write(word + " sh1t\n");
        lines.flush();
        assertThat(answers.readLine()).isEqualTo(word + " é");
      }
    }

    assertThat(check.waitFor()).isZero();
    assertThat(Files.readAllLines(work.resolve("classes.log")))
        .anyMatch(line -> line.contains("CheckCommand"))
        .noneMatch(
            line ->
                line.matches(
                    ".* (org.apache.(kafka|avro)|org.slf4j|org.eclipse|io.micrometer|com.fasterxml.jackson.databind).*"));
  }

  @Test
  void theDemoShowsARuleTakingEffect() throws IOException, InterruptedException {
    Process demo = start(weir("demo"));
    String output = new String(demo.getInputStream().readAllBytes(), UTF_8);

    assertThat(demo.waitFor()).as(output).isZero();
    assertThat(output)
        .containsSubsequence(
            "mask -> well ****",
            "pass -> Bob is such a w4lrus",
            "in force after",
            "mask -> Bob is such a ******",
            "pass -> the walrus",
            "mask -> the ******")
        .doesNotContain("WARN", "Exception");
  }

  @Test
  void devKeepsItsRulesMessagesAndSchemasOverARestart() throws IOException, InterruptedException {
    Process first = startDev("first.log", "");
    client().run("rules", "add", "walrus");
    client().run("send", "--avro", "one sh1t");
    assertThat(client().run("tail", "censored", "--count=1")).contains("one ****");
    first.destroy();
    assertThat(first.waitFor(SharedCluster.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    assertThat(Files.readString(work.resolve("first.log"))).doesNotContain("ERROR", "Exception");

    startDev("second.log", "");
    client().run("send", "two walrus");

    assertThat(client().run("tail", "censored", "--from-beginning", "--count=2"))
        .containsSubsequence("one ****", "two ******");
  }

  /**
   * The first release wrote this folder, with topics that keep their records for ever. It never
   * changes. Its {@code state} is left out, so the stores are restored from their changelogs.
   */
  @Test
  void devCarriesOnFromTheDataOfTheFirstRelease() throws IOException, InterruptedException {
    Path sample = Path.of("src/test/resources/stored/weir-data-1.tar.gz").toAbsolutePath();
    ProcessBuilder tar = new ProcessBuilder("tar", "-xzf", sample.toString());
    assertThat(tar.directory(work.toFile()).start().waitFor()).isZero();
    startDev("dev.log", "--set users.preset=chat --set users.idle=36500d");
    Shell shell = client();

    shell.run("send", "--user=cy", "muted before");
    shell.run("send", "--avro", "--scope=sea", "a walrus and a narwhal");
    assertThat(shell.run("tail", "censored", "--from-beginning", "--count=3"))
        .contains("two [whale]", "one ******", "a [profane] and a [whale]");
    assertThat(shell.run("tail", "flagged", "--from-beginning", "--count=3"))
        .contains("\"rule\":\"avro-term\"", "one walrus", "\"reason\":\"muted\"");
    assertThat(shell.run("tail", "dead-letters", "--no-follow").lines())
        .singleElement()
        .asString()
        .contains("\"weir.cause\":\"unreadable\"", "{broken");

    shell.run("users", "report", "dee", "--by=eve", "--set=users.preset=chat");
    await()
        .atMost(SharedCluster.PATIENCE)
        .until(
            () ->
                shell
                    .run("users", "show", "dee", "--set=users.preset=chat")
                    .contains("reporters: 2"));
  }

  @Test
  void devRefusesTheDataOfALaterRelease() throws IOException {
    Files.writeString(work.resolve("weir-data-version"), "2\n");

    assertThat(
            new Shell(Map.of())
                .feed("", "dev", "--port=0", "--registry-port=0", "--data=" + work)
                .err())
        .contains("a later Weir");
  }

  private Process startDev(String logName, String options) throws IOException {
    Path log = work.resolve(logName);
    Process dev =
        start(
            weir("dev --port 0 --registry-port 0 --http-port 0 " + options)
                .redirectOutput(log.toFile()));
    await()
        .atMost(SharedCluster.PATIENCE)
        .until(() -> !dev.isAlive() || Files.readString(log).contains("is ready"));
    assertThat(Files.readString(log)).contains("is ready");
    return dev;
  }

  private Shell client() throws IOException {
    return new Shell(
        Files.readAllLines(work.resolve("weir-data/client.properties")).stream()
            .map(ConfigFile::parse)
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }
}
