package dev.weir.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CliTest {
  @TempDir Path folder;

  // Not an address, so that no mistake in a test can make it connect to anything.
  private static final Map<String, String> NO_BROKER =
      Map.of("WEIR_KAFKA_BOOTSTRAP_SERVERS", "none");

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          chek                                   => 2 => did you mean check?
          rules improt                           => 2 => did you mean import?
          check --jsnol                          => 2 => did you mean --jsonl?
          check a b                              => 2 => too many arguments
          check --languages xx                   => 2 => no word list
          check --set filter.mas=label           => 2 => did you mean filter.mask?
          check --set filter.mask                => 2 => key=value
          check --set files.encoding=klingon     => 2 => not an encoding
          check --config missing.properties      => 2 => no such file
          eval                                   => 2 => Missing required parameter
          tail everything                        => 2 => not one of censored, flagged, dead-letters
          run --set kafka.producer.lingr.ms=5    => 2 => did you mean kafka.producer.linger.ms?
          run --set input.topics=flagged-content => 2 => its own topic
          send --topic other hello               => 2 => not an input topic
          rules add                              => 2 => give a term
          rules add a b --id x                   => 2 => for one rule
          rules add walrus --severity awful      => 2 => not one of mild
          rules add walrus --expires soon        => 2 => not a duration
          rules add --policy msk=label           => 2 => did you mean mask?
          rules test sour grapes --offline       => 2 => one rule at a time
          check missing.txt                      => 1 => no such file
          rules import - --sync                  => 1 => holds no rules
          rules list                             => 1 => check the kafka. settings
          """)
  void aFailureIsOneLineWithItsStatus(String args, int status, String cause) {
    Invocation run = Invocation.of(NO_BROKER, new byte[0], args.split(" ", -1));

    assertThat(run.err().lines()).singleElement().asString().startsWith("weir: ").contains(cause);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void helpGoesToStandardOutputOnlyWhenItIsAskedFor() {
    assertThat(Invocation.given("", "--help").out()).contains("check", "eval", "rules", "run");
    assertThat(Invocation.given("", "rules", "import", "--help").out()).contains("--dry-run");
    Invocation bare = Invocation.given("");
    assertThat(bare.status()).isEqualTo(2);
    assertThat(bare.err()).startsWith("Usage: weir");
  }

  @Test
  void setOutranksTheEnvironmentWhichOutranksTheFile() throws IOException {
    String file =
        Files.writeString(folder.resolve("c"), "filter.mask=fixed:fichié\r\n", UTF_16).toString();
    Map<String, String> both = Map.of("WEIR_CONFIG", file, "WEIR_FILTER_MASK", "fixed:variable");
    byte[] input = "shit".getBytes(UTF_8);

    assertThat(Invocation.of(Map.of(), input, "--config", file, "check").out())
        .isEqualTo("fichié\n");
    assertThat(Invocation.of(Map.of("WEIR_CONFIG", file), input, "check").out())
        .isEqualTo("fichié\n");
    assertThat(Invocation.of(both, input, "check").out()).isEqualTo("variable\n");
    assertThat(Invocation.of(both, input, "check", "--set", "filter.mask=fixed:set").out())
        .isEqualTo("set\n");
  }

  @Test
  void aRuleCanBeTriedOnAFileWithNeitherKafkaNorADictionary() {
    Invocation run =
        Invocation.of(
            NO_BROKER,
            "old plums\nhello\na plumber\n".getBytes(UTF_8),
            "rules",
            "test",
            "plum*",
            "--file=-",
            "--last=2",
            "--set=rules.dictionary=" + folder);

    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains("no dictionary for \"en\"", "1 of the last 2", "now mask  a *******")
        .doesNotContain("old");
  }
}
