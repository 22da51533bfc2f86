package dev.weir.rules.internal.policy;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Values;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The policy fields for per-user moderation. One that is not set takes its preset's value. */
public final class UserFields {
  /** The most copies of a message that a policy can allow, since each has to be remembered. */
  public static final int MAX_REPEATS = 5;

  /** A starting point for all the other fields. */
  public enum UsersPreset {
    /** No limits. As a setting, also no state, no sanctions and none of their topics. */
    OFF,
    /** No limits until they are set one by one. Moderators can mute. */
    MANUAL,
    CHAT
  }

  /** One field, with its value under the chat preset and under the others. */
  public static final class Field<T> {
    private final PolicyField<UsersPreset> preset;
    private final PolicyField<Optional<T>> given;
    private final T inChat;
    private final T otherwise;

    private Field(
        PolicyField<UsersPreset> preset, PolicyField<Optional<T>> given, T inChat, T otherwise) {
      this.preset = preset;
      this.given = given;
      this.inChat = inChat;
      this.otherwise = otherwise;
    }

    public T in(ScopePolicy policy) {
      return policy.get(given).orElse(policy.get(preset) == UsersPreset.CHAT ? inChat : otherwise);
    }
  }

  private final List<PolicyField<?>> all = new ArrayList<>();

  public final PolicyField<UsersPreset> preset =
      PolicyFields.single(
          "usersPreset",
          PolicyFields.TABLE.choice(
              "users.preset",
              UsersPreset.OFF,
              "Per-user moderation: `off`; `chat`; or `manual`, where each limit is off until it is set."));

  public final Field<Integer> burst = limit("burst", 5, "Messages that a user may send at once.");
  public final Field<Duration> refill =
      time("refill", "1s", "The time in which a user earns one more message.");
  public final Field<Integer> longMessage =
      limit("long-message", 200, "Each so many characters count as one more message.");
  public final Field<Duration> slowMode =
      field("slow-mode", "0s", "0s", "The least time between a user's messages.", Values::duration);
  public final Field<Duration> repeatWindow =
      field(
          "repeat-window",
          "30s",
          "0s",
          "How long a message counts against its repeats.",
          Values::duration);
  public final Field<Integer> repeats =
      field(
          "repeats",
          "1",
          "1",
          "Near-identical repeats allowed in that time.",
          text -> Values.integer(text, 0, MAX_REPEATS));
  public final Field<Boolean> blockEmpty =
      field(
          "block-empty",
          "true",
          "false",
          "Block a message with nothing visible in it.",
          Values::flag);
  public final Field<Boolean> trimSpace =
      field(
          "trim-space",
          "true",
          "false",
          "Remove blank space from both ends of a text.",
          Values::flag);
  public final Field<Integer> maxLength =
      limit("max-length", 2000, "The most characters in a message.");
  public final Field<Integer> maxWidth =
      limit("max-width", 3000, "The most columns that a message may cover.");
  public final Field<Integer> maxRun =
      limit("max-run", 300, "The most columns without a place to break the line.");

  public final Field<Integer> strictAt =
      limit("strict-at", 6, "The suspicion at which a user is filtered strictly.");
  public final Field<Duration> strictFor = time("strict-for", "15m", "How long that lasts.");
  public final Field<Integer> safeOnlyAt =
      limit("safe-only-at", 12, "The suspicion at which a user may send only safe phrases.");
  public final Field<Duration> safeOnlyFor = time("safe-only-for", "5m", "How long that lasts.");
  public final Field<Integer> muteAt =
      limit("mute-at", 20, "The suspicion at which a user is muted.");
  public final Field<Duration> muteFor = time("mute-for", "10m", "How long that lasts.");
  public final Field<Duration> halfLife =
      time("half-life", "10m", "The time in which suspicion halves.");
  public final Field<Integer> reportWeight =
      field("report-weight", "2", "2", "The suspicion that each reporter adds.", UserFields::count);

  UserFields() {}

  /** Returns whether any of these names of policy fields is a per-user one. */
  public boolean isAmong(Set<String> names) {
    return names.contains(preset.name())
        || all.stream().map(PolicyField::name).anyMatch(names::contains);
  }

  /** Throws if the settings give a limit that would do nothing, because the preset is off. */
  public void checkUsable(Settings settings) {
    for (PolicyField<?> field : all) {
      if (settings.get(preset.setting()) == UsersPreset.OFF && settings.isSet(field.setting())) {
        throw new BadInputException(
            field.setting().name() + " needs users.preset to be chat or manual");
      }
    }
  }

  /** Declares a number at which something happens, and for which 0 means never. */
  private Field<Integer> limit(String name, int inChat, String description) {
    return field(name, String.valueOf(inChat), "0", description + " 0 is off.", UserFields::count);
  }

  private Field<Duration> time(String name, String byDefault, String description) {
    return field(name, byDefault, byDefault, description, UserFields::someTime);
  }

  private <T> Field<T> field(
      String name,
      String inChat,
      String otherwise,
      String description,
      Function<String, T> parser) {
    String defaults =
        inChat.equals(otherwise)
            ? " Unless set, `%s`.".formatted(inChat)
            : " Unless set, `%s` for `chat` and otherwise `%s`.".formatted(inChat, otherwise);
    PolicyField<Optional<T>> given =
        PolicyFields.single(
            camelCase(name),
            PolicyFields.TABLE.optional("users." + name, description + defaults, parser));
    all.add(given);
    return new Field<>(preset, given, parser.apply(inChat), parser.apply(otherwise));
  }

  private static String camelCase(String name) {
    StringBuilder camel = new StringBuilder(name);
    for (int at = camel.indexOf("-"); at >= 0; at = camel.indexOf("-")) {
      camel.deleteCharAt(at).setCharAt(at, Character.toUpperCase(camel.charAt(at)));
    }
    return camel.toString();
  }

  private static int count(String text) {
    return Values.integer(text, 0, 1_000_000);
  }

  private static Duration someTime(String text) {
    Duration time = Values.duration(text);
    if (time.isZero() || time.toDays() > 365) {
      throw new BadInputException(Printable.quote(text) + " is not a time from 1ms to 365d");
    }
    return time;
  }
}
