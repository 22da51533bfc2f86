package dev.weir.rules.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.SavedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
  private static final SettingsTable TABLE = new SettingsTable();
  private static final Key<Duration> WAIT = TABLE.duration("pond.max-wait", "5s", "");
  private static final Key<Long> SIZE = TABLE.size("pond.size", "64KiB", "");
  private static final Key<Optional<String>> TOKEN = TABLE.optional("pond.token", "");
  private static final Settings DEFAULTS = Settings.of(Map.of(), TABLE);

  private static Settings fromFile(String text) {
    return ConfigFile.read(SavedFile.of("weir.properties", text).file(), DEFAULTS);
  }

  private static Settings fromEnvironment(Map<String, String> variables) {
    return DEFAULTS.with(Environment.settings(variables, DEFAULTS.keys()));
  }

  @Test
  void aKeyHasItsDefaultUntilItIsSet() {
    assertThat(DEFAULTS.get(SIZE)).isEqualTo(65_536);
    assertThat(DEFAULTS.get(TOKEN)).isEmpty();
    assertThat(DEFAULTS.with(Map.of("pond.max-wait", " 2M ")).get(WAIT)).hasMinutes(2);
  }

  @Test
  void anUnknownKeySuggestsTheNearest() {
    assertThatThrownBy(() -> DEFAULTS.with(Map.of("pond.maxwait", "1s")))
        .hasMessage("unknown setting \"pond.maxwait\"; did you mean pond.max-wait?");
    assertThatThrownBy(() -> fromEnvironment(Map.of("WEIR_POND_SISE", "1")))
        .hasMessageEndingWith("did you mean WEIR_POND_SIZE?");
  }

  @Test
  void aBadValueNamesItsKeyAndItsLine() {
    assertThatThrownBy(() -> fromFile("# first\npond.max-wait=soon"))
        .hasMessageStartingWith("weir.properties, line 2: pond.max-wait: \"soon\" is not");
  }

  @Test
  void aLineThatIsNoSettingIsNotQuotedBecauseItMayBeASecret() {
    assertThatThrownBy(() -> fromFile("password hunter2=x"))
        .hasMessageContaining("line 1")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void theFileTakesQuotesContinuedLinesAndBackslashes() {
    Settings settings =
        fromFile(
            """
              POND.Token = "a b"

            kafka.ssl.truststore.location: C:\\new\\trust.p12
            kafka.sasl.jaas.config=Module required \\
                username="a" password="b";
            """);

    assertThat(settings.get(TOKEN)).contains("a b");
    assertThat(settings.kafka())
        .containsEntry("ssl.truststore.location", "C:\\new\\trust.p12")
        .containsEntry("sasl.jaas.config", "Module required username=\"a\" password=\"b\";");
  }

  @Test
  void variablesReachDeclaredKeysAndKafkasOwn() {
    Settings settings =
        fromEnvironment(
            Map.of("WEIR_POND_MAX_WAIT", "1h", "WEIR_KAFKA_PRODUCER_LINGER_MS", "7", "HOME", "/"));

    assertThat(settings.get(WAIT)).hasHours(1);
    assertThat(settings.kafka()).isEqualTo(Map.of("producer.linger.ms", "7"));
  }

  @Test
  void theVariablesThatKubernetesAddsForAServiceAreIgnored() {
    Map<String, String> links =
        Map.of(
            "WEIR_SERVICE_HOST", "127.0.0.1",
            "WEIR_PORT", "tcp://127.0.0.1:8080",
            "WEIR_KAFKA_SERVICE_PORT_PLAIN", "9092",
            "WEIR_PORT_8080_TCP_PROTO", "tcp");

    assertThat(Environment.settings(links, DEFAULTS.keys())).isEmpty();
  }

  @Test
  void anySettingCanComeFromAFile(@TempDir Path folder) throws IOException {
    String secret = Files.writeString(folder.resolve("secret"), "s3cret\n").toString();
    Settings settings =
        fromEnvironment(
            Map.of(
                "WEIR_POND_TOKEN_FILE", secret,
                "WEIR_KAFKA_SSL_KEY_PASSWORD_FILE", secret,
                "WEIR_KAFKA_SASL_OAUTHBEARER_ASSERTION_FILE", secret));

    assertThat(settings.get(TOKEN)).contains("s3cret");
    assertThat(settings.kafka())
        .isEqualTo(Map.of("ssl.key.password", "s3cret", "sasl.oauthbearer.assertion.file", secret));
  }

  @Test
  void aPathThatCannotExistIsNamedAsTheSettingsFault() {
    assertThatThrownBy(() -> Settings.of(Map.of("kafka.x.file", "a\0b")))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("kafka.x.file: ");
  }
}
