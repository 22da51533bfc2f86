package dev.weir.app.internal.rules;

import dev.weir.rules.internal.text.Values;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** An option for each field of a rule event. The event's own reader checks the values. */
final class RuleFields {
  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "block (default), allow, disable, alias, regex, safe or policy.")
  @Nullable String kind;

  @Option(
      names = "--scope",
      paramLabel = "PATH",
      description = "Such as acme/general. Default: everywhere.")
  @Nullable String scope;

  @Option(names = "--lang", paramLabel = "CODE", description = "Default: every language.")
  @Nullable String lang;

  @Option(
      names = "--category",
      paramLabel = "LABEL",
      description = "profane (default), offensive, sexual, mean, spam, pii, or your own.")
  @Nullable String category;

  @Option(
      names = "--severity",
      paramLabel = "LEVEL",
      description = "mild, moderate (default) or severe.")
  @Nullable String severity;

  @Option(
      names = "--match",
      paramLabel = "HOW",
      description = "evasive (default), or exact: no disguises.")
  @Nullable String match;

  @Option(names = "--inflect", description = "Also match the regular endings.")
  boolean inflect;

  @Option(
      names = "--action",
      paramLabel = "ACTION",
      description = "pass, flag, mask or block. Default: the policy's.")
  @Nullable String action;

  @Option(
      names = "--replacement",
      paramLabel = "WORD",
      description = "A substitute, in place of the mask.")
  @Nullable String replacement;

  @Option(names = "--as", paramLabel = "TEXT", description = "How an alias's term may be written.")
  @Nullable String as;

  @Option(names = "--shadow", description = "Report matches without acting on them.")
  boolean shadow;

  @Option(
      names = "--expires",
      paramLabel = "WHEN",
      description = "A time from now, such as 2h or 7d, or an instant: 2030-01-31T18:00:00Z.")
  @Nullable String expires;

  /** Returns the fields that were given. */
  Map<String, Object> given() {
    Map<String, Object> fields = new HashMap<>();
    fields.compute("kind", (name, old) -> kind);
    fields.compute("scope", (name, old) -> scope);
    fields.compute("lang", (name, old) -> lang);
    fields.compute("category", (name, old) -> category);
    fields.compute("severity", (name, old) -> severity);
    fields.compute("match", (name, old) -> match);
    fields.compute("inflect", (name, old) -> inflect ? true : null);
    fields.compute("action", (name, old) -> action);
    fields.compute("replacement", (name, old) -> replacement);
    fields.compute("as", (name, old) -> as);
    fields.compute("shadow", (name, old) -> shadow ? true : null);
    fields.compute("expiresAt", (name, old) -> expires == null ? null : instant(expires));
    return fields;
  }

  private static String instant(String when) {
    return when.contains("-")
        ? when
        : Instant.now().plus(Values.duration(when)).truncatedTo(ChronoUnit.MILLIS).toString();
  }
}
