package dev.weir.rules.internal.event;

import static dev.weir.rules.internal.text.Printable.quote;

import dev.weir.filter.Action;
import dev.weir.filter.Rule;
import dev.weir.filter.Severity;
import dev.weir.rules.internal.policy.Category;
import dev.weir.rules.internal.policy.PolicyField;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Spelling;
import dev.weir.rules.internal.text.Values;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the fields of one rule event. A field that could have no effect is a mistake. */
final class EventReader {
  // A file's row carries its id, which on the topic is the key.
  private static final Set<String> FIELDS =
      Stream.concat(Stream.of("version", "id"), RuleEvent.FIELD_NAMES.stream())
          .collect(Collectors.toUnmodifiableSet());
  private static final Pattern LANGUAGE = Pattern.compile("[a-z]{2,3}([-_][a-z0-9]{1,8}){0,4}");

  private enum Matching {
    EVASIVE,
    EXACT
  }

  private final Map<String, ?> fields;

  EventReader(Map<String, ?> fields) {
    this.fields = fields;
  }

  RuleEvent read() {
    checkVersion();
    RuleKind kind = get("kind", RuleKind.BLOCK, text -> Values.choice(text, RuleKind.class));
    Map<String, Object> policy = policyFields(kind);
    Action action = find("action", text -> Values.choice(text, Action.class));
    String category = find("category", Category::parse);
    Severity severity = find("severity", text -> Values.choice(text, Severity.class));
    if (kind == RuleKind.POLICY) {
      gatherActions(policy, category, severity, action);
      action = null;
      category = null;
      severity = null;
    }
    boolean exact = find("match", text -> Values.choice(text, Matching.class)) == Matching.EXACT;
    RuleEvent event =
        new RuleEvent(
            kind,
            get(
                "term",
                "",
                text -> kind == RuleKind.REGEX ? withoutDebris(text) : term(text, exact)),
            find("as", Values::trim),
            // A million rules share a few thousand scopes and a handful of categories.
            get("scope", "", ScopePath::parse).intern(),
            find("lang", EventReader::language),
            Objects.requireNonNullElse(category, RuleEvent.DEFAULT_CATEGORY).intern(),
            Objects.requireNonNullElse(severity, Severity.MODERATE),
            exact,
            get("inflect", false, Values::flag),
            action,
            replacement(),
            get("shadow", false, Values::flag),
            find("expiresAt", EventReader::instant),
            policy.isEmpty() ? Map.of() : Collections.unmodifiableMap(policy));
    checkFit(event);
    return event;
  }

  private void checkVersion() {
    Object version = fields.get("version");
    if (version != null && !version.toString().equals(String.valueOf(RuleEvent.VERSION))) {
      throw new BadInputException(
          "the event is in format %s, and this release reads format %d; upgrade Weir"
              .formatted(quote(version.toString()), RuleEvent.VERSION));
    }
  }

  private Map<String, Object> policyFields(RuleKind kind) {
    Map<String, Object> policy = new TreeMap<>();
    for (Map.Entry<String, ?> entry : fields.entrySet()) {
      String name = entry.getKey();
      if (FIELDS.contains(name) || entry.getValue() == null) {
        continue;
      }
      PolicyField<?> field = PolicyFields.byName().get(name);
      if (field == null) {
        List<String> known = new ArrayList<>(FIELDS);
        known.addAll(PolicyFields.byName().keySet());
        throw new BadInputException(
            "unknown field " + quote(name) + Spelling.suggestion(name, known));
      }
      if (kind != RuleKind.POLICY) {
        throw new BadInputException(name + " belongs in a policy; set the kind to policy");
      }
      field.read(entry.getValue());
      policy.put(name, entry.getValue());
    }
    return policy;
  }

  /** A policy may give one action by the fields that a term has for it, as well as a table. */
  private static void gatherActions(
      Map<String, Object> policy,
      @Nullable String category,
      @Nullable Severity severity,
      @Nullable Action action) {
    String name = PolicyFields.ACTIONS.name();
    Map<String, Object> actions = new TreeMap<>();
    for (String entry : PolicyFields.texts(policy.getOrDefault(name, ""))) {
      String[] parts = entry.split("=", 2);
      actions.put(Values.word(parts[0]), Values.word(parts[1]));
    }
    if (action != null) {
      String selector = Objects.requireNonNullElse(category, "*");
      actions.put(
          severity == null ? selector : selector + "." + Values.name(severity),
          Values.name(action));
    } else if (category != null || severity != null) {
      throw new BadInputException("a policy for a category or a severity needs an action");
    }
    policy.remove(name);
    if (!actions.isEmpty()) {
      PolicyFields.ACTIONS.read(actions);
      policy.put(name, Collections.unmodifiableMap(actions));
    }
  }

  private static void checkFit(RuleEvent event) {
    RuleKind kind = event.kind();
    refuse(kind != RuleKind.ALIAS && event.as() != null, "as", kind);
    refuse(!kind.matches() && event.action() != null, "action", kind);
    refuse(!kind.matches() && event.replacement() != null, "replacement", kind);
    refuse(!kind.matches() && event.shadow(), "shadow", kind);
    if (kind == RuleKind.POLICY) {
      refuse(!event.term().isEmpty(), "term", kind);
      refuse(event.lang() != null, "lang", kind);
      refuse(event.exact(), "match", kind);
      refuse(event.inflect(), "inflect", kind);
      if (event.policy().isEmpty()) {
        throw new BadInputException(
            "the policy sets nothing; give any of "
                + String.join(", ", PolicyFields.byName().keySet()));
      }
      // Only a policy's lists can make an event so large that the pipeline would reject it.
      RuleEvent.checkSize(event.toJson());
      return;
    }
    if (event.term().isEmpty()) {
      throw new BadInputException("term is missing or empty; give a word or a phrase");
    }
    if (kind == RuleKind.ALIAS && event.as() == null) {
      throw new BadInputException("an alias needs the field as: how its term may be written");
    }
    try {
      event.toRule("");
    } catch (IllegalArgumentException e) {
      throw new BadInputException(Printable.line(String.valueOf(e.getMessage())), e);
    }
  }

  private static void refuse(boolean given, String field, RuleKind kind) {
    if (given) {
      throw new BadInputException(
          field + " has no meaning for the kind " + Values.name(kind) + "; leave it out");
    }
  }

  private <T> T get(String name, T byDefault, Function<String, T> parser) {
    return Objects.requireNonNullElse(find(name, parser), byDefault);
  }

  private <T> @Nullable T find(String name, Function<String, T> parser) {
    String text = text(name);
    if (text == null || Values.trim(text).isEmpty()) {
      return null;
    }
    try {
      return parser.apply(text);
    } catch (BadInputException e) {
      throw e.at(name);
    }
  }

  private @Nullable String text(String name) {
    Object value = fields.get(name);
    if (value == null) {
      return null;
    }
    boolean isFlag = name.equals("inflect") || name.equals("shadow");
    if (!(value instanceof CharSequence || (isFlag && value instanceof Boolean))) {
      throw new BadInputException(
          name + (isFlag ? " must be true or false" : " must be one string, in quotes"));
    }
    String text = value.toString();
    try {
      withoutDebris(name.equals("replacement") ? text : Values.trim(text));
    } catch (BadInputException e) {
      throw e.at(name);
    }
    return text;
  }

  private static String withoutDebris(String text) {
    if (Printable.hasHalfPair(text)
        || text.chars().anyMatch(c -> Character.isISOControl(c) && c != '\t')) {
      throw new BadInputException(
          quote(text) + " has a line break or a control character; take it out");
    }
    return text;
  }

  /** No-break spaces and separate accents make the same rule, unless it is to match as written. */
  private static String term(String text, boolean exact) {
    String term = Values.trim(exact ? text : text.replace('\u00a0', ' '));
    boolean ascii = term.chars().allMatch(c -> c < 0x80);
    return exact || ascii ? term : Normalizer.normalize(term, Normalizer.Form.NFC);
  }

  /** Unlike the other fields, an empty replacement means something: the word is taken out. */
  private @Nullable String replacement() {
    String text = text("replacement");
    if (text != null && text.length() > Rule.MAX_TERM_LENGTH) {
      throw new BadInputException(
          "replacement is too long; the limit is " + Rule.MAX_TERM_LENGTH + " characters");
    }
    return text;
  }

  private static String language(String text) {
    String code = Values.word(text);
    if (!LANGUAGE.matcher(code).matches()) {
      throw new BadInputException(quote(text) + " is not a language code such as en or pt-BR");
    }
    return code.split("[-_]", -1)[0];
  }

  private static Instant instant(String text) {
    try {
      String iso = Values.trim(text).toUpperCase(Locale.ROOT).replace(' ', 'T');
      OffsetDateTime time = OffsetDateTime.parse(iso);
      if (time.getYear() < 0 || time.getYear() > 9999) {
        throw new DateTimeException("the year is out of range");
      }
      return time.toInstant();
    } catch (DateTimeException e) {
      throw new BadInputException(
          quote(text) + " is not an instant with a time zone, such as 2030-01-31T18:00:00Z", e);
    }
  }
}
