package dev.weir.rules.internal.event;

import dev.weir.filter.Action;
import dev.weir.filter.Rule;
import dev.weir.filter.Severity;
import dev.weir.rules.internal.find.RegexFinder;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Values;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One value of the rules topic. Make one with {@link #of} or {@link #parse}, which check it and
 * throw {@link BadInputException} with the reason for a rejection.
 *
 * @param term empty in a policy
 * @param scope empty for everywhere
 * @param policy a policy's fields as JSON values, by name; empty for the other kinds
 */
public record RuleEvent(
    RuleKind kind,
    String term,
    @Nullable String as,
    String scope,
    @Nullable String lang,
    String category,
    Severity severity,
    boolean exact,
    boolean inflect,
    @Nullable Action action,
    @Nullable String replacement,
    boolean shadow,
    @Nullable Instant expiresAt,
    Map<String, Object> policy) {

  /** The format that this release writes. An event that names none is in format 1. */
  public static final int VERSION = 1;

  /** The most bytes that an event may have. */
  public static final int MAX_BYTES = 512 * 1024;

  /** The fields of an event, other than its version and those of a policy. */
  public static final List<String> FIELD_NAMES =
      List.of(
          "kind",
          "term",
          "as",
          "scope",
          "lang",
          "category",
          "severity",
          "match",
          "inflect",
          "action",
          "replacement",
          "shadow",
          "expiresAt");

  static final String DEFAULT_CATEGORY = "profane";

  /** Reads an event from its fields. A null value counts as absent, and text may stand for any. */
  public static RuleEvent of(Map<String, ?> fields) {
    return new EventReader(fields).read();
  }

  /** Reads an event from one JSON object. */
  public static RuleEvent parse(String json) {
    return of(Json.object(Values.trim(json)));
  }

  /** Reads an event from one JSON object in UTF-8. */
  public static RuleEvent parse(byte[] json) {
    checkSize(json);
    try {
      return parse(StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(json)).toString());
    } catch (CharacterCodingException e) {
      throw new BadInputException("the event is not UTF-8; publish it as JSON in UTF-8", e);
    }
  }

  static void checkSize(byte[] json) {
    if (json.length > MAX_BYTES) {
      throw new BadInputException(
          "the event has " + json.length + " bytes; the limit is " + MAX_BYTES);
    }
  }

  /** Returns the fields that differ from their defaults, in a fixed order. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    put(fields, "kind", kind == RuleKind.BLOCK ? null : Values.name(kind));
    put(fields, "term", term.isEmpty() ? null : term);
    put(fields, "as", as);
    put(fields, "scope", scope.isEmpty() ? null : scope);
    put(fields, "lang", lang);
    put(fields, "category", category.equals(DEFAULT_CATEGORY) ? null : category);
    put(fields, "severity", severity == Severity.MODERATE ? null : Values.name(severity));
    put(fields, "match", exact ? "exact" : null);
    put(fields, "inflect", inflect ? true : null);
    put(fields, "action", action == null ? null : Values.name(action));
    put(fields, "replacement", replacement);
    put(fields, "shadow", shadow ? true : null);
    put(fields, "expiresAt", expiresAt == null ? null : expiresAt.toString());
    fields.putAll(policy);
    return fields;
  }

  private static void put(Map<String, Object> fields, String name, @Nullable Object value) {
    if (value != null) {
      fields.put(name, value);
    }
  }

  /** Returns the event as it is published, with the format's version. */
  public byte[] toJson() {
    Map<String, Object> fields = fields();
    fields.put("version", VERSION);
    return Json.write(fields).getBytes(StandardCharsets.UTF_8);
  }

  /**
   * Returns the id for a rule that was given none, such as {@code acme:block:walrus}. It leaves out
   * the rating, so that publishing a term again replaces it.
   */
  public String defaultId() {
    StringJoiner id = new StringJoiner(":");
    if (!scope.isEmpty()) {
      id.add(scope);
    }
    id.add(lang == null ? Values.name(kind) : Values.name(kind) + "." + lang);
    switch (kind) {
      case POLICY -> id.add(policySubject());
      case REGEX -> id.add(term);
      case ALIAS -> id.add((term + "=" + as).toLowerCase(Locale.ROOT));
      default -> id.add(term.toLowerCase(Locale.ROOT));
    }
    return id.toString();
  }

  private String policySubject() {
    StringJoiner subject = new StringJoiner("+");
    policy.forEach(
        (name, value) -> {
          if (name.equals(PolicyFields.ACTIONS.name()) && value instanceof Map<?, ?> actions) {
            actions.keySet().forEach(selector -> subject.add(name + "." + selector));
          } else {
            subject.add(name);
          }
        });
    // A policy that ends must not replace the lasting one that is to hold again afterwards.
    return expiresAt == null ? subject.toString() : subject + ":temporary";
  }

  /** Returns whether the rule has stopped acting by {@code now}. */
  public boolean expiredAt(Instant now) {
    return expiresAt != null && !now.isBefore(expiresAt);
  }

  /** Returns the filter's rule for this event, which must not be a policy. */
  public Rule toRule(String id) {
    Rule rule =
        switch (kind) {
          case BLOCK -> Rule.block(term);
          case ALLOW -> Rule.allow(term);
          case DISABLE -> Rule.disable(term);
          case ALIAS -> Rule.alias(term, Objects.requireNonNull(as));
          case REGEX -> Rule.find(term, new RegexFinder(term));
          case SAFE -> Rule.safe(term);
          case POLICY -> throw new IllegalStateException("a policy is not a rule of the filter");
        };
    rule = rule.withId(id).withCategory(category).withSeverity(severity);
    rule = lang == null ? rule : rule.withLanguage(lang);
    rule = exact ? rule.asExact() : rule;
    rule = inflect ? rule.asInflected() : rule;
    rule = action == null ? rule : rule.withAction(action);
    rule = replacement == null ? rule : rule.withReplacement(replacement);
    rule = shadow ? rule.asShadow() : rule;
    return expiresAt == null ? rule : rule.withExpiry(expiresAt);
  }
}
