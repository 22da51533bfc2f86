package dev.weir.topology.internal;

import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.policy.UserFields;
import dev.weir.rules.internal.settings.Key;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.settings.SettingsTable;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.format.FieldPath;
import dev.weir.topology.internal.format.InputFormat;
import dev.weir.topology.internal.format.Label;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The pipeline's settings. Commands that need no Kafka load this class, so it loads none. */
public final class PipelineSettings {
  /** How often a message may come out. */
  public enum Guarantee {
    EXACTLY_ONCE,
    AT_LEAST_ONCE
  }

  /** How flagged events are written. */
  public enum FlaggedFormat {
    AUTO,
    JSON,
    AVRO
  }

  public static final SettingsTable TABLE = new SettingsTable();

  private static final Pattern TOPIC_NAME = Pattern.compile("[A-Za-z0-9._-]{1,249}");

  public static final Key<List<String>> INPUT_TOPICS =
      TABLE.add(
          "input.topics", "user-messages", "The topics to moderate.", PipelineSettings::topicNames);

  public static final Key<Optional<Pattern>> INPUT_PATTERN =
      TABLE.optional(
          "input.pattern",
          "A regular expression for the whole names of the topics to moderate, in place of `input.topics`.",
          PipelineSettings::pattern);

  public static final Key<InputFormat> INPUT_FORMAT =
      TABLE.choice(
          "input.format",
          InputFormat.AUTO,
          "`json`, `avro`, `text`, or `auto`: Avro for a record in Confluent's framing, else JSON.");

  public static final Key<List<String>> TEXT_TOPICS =
      TABLE.add(
          "input.text-topics",
          "",
          "Those of the input topics whose values are plain UTF-8 text.",
          PipelineSettings::topicNames);

  public static final Key<List<FieldPath>> TEXT_FIELDS =
      TABLE.add(
          "fields.text",
          "text",
          "The fields to moderate, such as `title?, post.body`. A final `?` makes one optional.",
          FieldPath::parseAll);

  public static final Map<Label, Key<Optional<FieldPath>>> LABEL_FIELDS =
      Map.of(
          Label.USER, field("user", "names the author"),
          Label.SCOPE, field("scope", "holds the scope's path"),
          Label.LANG, field("lang", "holds the language code"),
          Label.ID, field("id", "holds the message's id"));

  public static final Key<String> CENSORED_TOPIC =
      topic("censored", "censored-messages", "Where delivered messages go.");

  public static final Key<String> FLAGGED_TOPIC =
      topic("flagged", "flagged-content", "Where flagged events go.");

  public static final Key<String> RULES_TOPIC =
      topic("rules", "moderation-rules", "The compacted topic of rule events.");

  public static final Key<String> DEAD_LETTER_TOPIC =
      topic(
          "dead-letters", "moderation-dead-letters", "Where records that cannot be moderated go.");

  public static final Key<String> REPORTS_TOPIC =
      topic(
          "reports",
          "user-reports",
          "Reports about users. Unused while `users.preset` is off, as are the next two.");

  public static final Key<String> SANCTIONS_TOPIC =
      topic("sanctions", "user-sanctions", "The compacted topic of sanctions.");

  public static final Key<String> OFFENCES_TOPIC =
      topic(
          "offences", "user-offences", "Weir's own topic for bringing a user's offences together.");

  public static final Key<Boolean> CREATE_TOPICS =
      TABLE.flag(
          "topics.create", true, "Create missing topics. If false, a missing one is an error.");

  public static final Key<Integer> PARTITIONS =
      TABLE.integer(
          "topics.partitions",
          4,
          1,
          100_000,
          "Partitions of an input topic that Weir creates. Outputs get as many as the widest input.");

  public static final Key<FlaggedFormat> FLAGGED_FORMAT =
      TABLE.choice(
          "flagged.format",
          FlaggedFormat.AUTO,
          "`json`, `avro`, or `auto`: Avro if `registry.url` is set.");

  public static final Key<Guarantee> GUARANTEE =
      TABLE.choice(
          "guarantee",
          Guarantee.EXACTLY_ONCE,
          "`exactly-once`, or `at-least-once`, which is quicker and may repeat messages after a crash.");

  public static final Key<Long> TEXT_LIMIT =
      TABLE.size(
          "limits.text", "64KiB", "The longest text, in UTF-8. A longer one is a dead letter.");

  public static final Key<List<URI>> REGISTRY_URLS =
      TABLE.add(
          "registry.url",
          "",
          "The schema registry. Several URLs are tried in turn.",
          text -> Values.list(text).stream().map(PipelineSettings::url).toList());

  public static final Key<Optional<String>> REGISTRY_USER =
      TABLE.optional("registry.user", "The user or API key for basic authentication.");

  public static final Key<Optional<String>> REGISTRY_PASSWORD =
      TABLE.optional("registry.password", "The password or API secret for basic authentication.");

  public static final Key<Optional<String>> REGISTRY_TOKEN =
      TABLE.optional("registry.token", "A bearer token, in place of a user and a password.");

  public static final Key<Boolean> REGISTRY_REGISTER =
      TABLE.flag("registry.register", true, "Register schemas. If false, Weir only looks them up.");

  public static final Key<Duration> REGISTRY_TIMEOUT =
      TABLE.duration("registry.timeout", "5s", "How long one request may take.");

  public static final Key<Integer> REGISTRY_RETRIES =
      TABLE.integer(
          "registry.retries",
          2,
          0,
          100,
          "Further rounds of the URLs before a command fails, or the pipeline logs that it waits.");

  public static final Key<Optional<Path>> REGISTRY_TRUSTSTORE =
      TABLE.optional(
          "registry.truststore",
          "The certificates to trust, as PEM, PKCS #12 or JKS, in place of the JVM's.",
          Path::of);

  public static final Key<Optional<String>> REGISTRY_TRUSTSTORE_PASSWORD =
      TABLE.optional("registry.truststore-password", "The trust store's password.");

  public static final Key<Optional<Path>> REGISTRY_KEYSTORE =
      TABLE.optional("registry.keystore", "A client certificate, as PKCS #12 or JKS.", Path::of);

  public static final Key<Optional<String>> REGISTRY_KEYSTORE_PASSWORD =
      TABLE.optional("registry.keystore-password", "The key store's password.");

  public static final Key<Long> USERS_MEMORY =
      TABLE.add(
          "users.memory",
          "128MiB",
          "The memory for all RocksDB stores of one process, outside the heap; at least 64MiB.",
          PipelineSettings::memory);

  public static final Key<Duration> USERS_IDLE =
      TABLE.duration(
          "users.idle",
          "7d",
          "How long after a user's last offence their suspicion and reporters are deleted.");

  private PipelineSettings() {}

  /** Returns whether per-user moderation is on. */
  public static boolean followsUsers(Settings settings) {
    return settings.get(PolicyFields.USERS.preset.setting()) != UserFields.UsersPreset.OFF;
  }

  /** Checks {@code values} against the settings of the filter and the pipeline. */
  public static Settings of(Map<String, String> values) {
    return Settings.of(values, PolicyFields.TABLE, TABLE);
  }

  private static Key<Optional<FieldPath>> field(String name, String meaning) {
    return TABLE.add(
        "fields." + name,
        name,
        "The field that " + meaning + "; empty for none.",
        text -> Optional.of(text).filter(path -> !path.isEmpty()).map(FieldPath::parse));
  }

  private static Key<String> topic(String role, String byDefault, String description) {
    return TABLE.add("topics." + role, byDefault, description, PipelineSettings::topicName);
  }

  private static List<String> topicNames(String text) {
    return Values.list(text).stream().map(PipelineSettings::topicName).distinct().toList();
  }

  private static String topicName(String name) {
    if (!TOPIC_NAME.matcher(name).matches()) {
      throw new BadInputException(
          Printable.quote(name) + " is not a topic name; use letters, digits, . _ and -");
    }
    return name;
  }

  private static long memory(String text) {
    long bytes = Values.size(text);
    if (bytes < 64 << 20) {
      throw new BadInputException("give at least 64MiB");
    }
    return bytes;
  }

  private static Pattern pattern(String text) {
    try {
      return Pattern.compile(text);
    } catch (PatternSyntaxException e) {
      throw new BadInputException("not a regular expression: " + e.getDescription(), e);
    }
  }

  // The errors do not quote the URL, which may hold a password.
  private static URI url(String text) {
    if (text.contains("@")) {
      throw new BadInputException("put credentials in registry.user and registry.password instead");
    }
    String expected = "give URLs such as https://registry.example:8081";
    try {
      URI url = new URI(text);
      if (!text.matches("https?://[^?#]+") || url.getHost() == null) {
        throw new BadInputException(expected);
      }
      return url;
    } catch (URISyntaxException e) {
      throw new BadInputException(expected, e);
    }
  }
}
