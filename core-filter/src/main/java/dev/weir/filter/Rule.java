package dev.weir.filter;

import dev.weir.filter.internal.match.Term;
import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.FoldedText;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One immutable rule. Start from a factory and refine it: {@code
 * Rule.block("walrus*").withSeverity(Severity.SEVERE)}.
 *
 * <p>A term is a word or a phrase. A {@code *} at either end is a wildcard; every other character
 * is literal. The factories throw {@link IllegalArgumentException}, naming the term, if it is empty
 * or longer than {@link #MAX_TERM_LENGTH}.
 */
public final class Rule {
  /** The most UTF-16 units that a term may have. */
  public static final int MAX_TERM_LENGTH = 200;

  /** What a rule does. */
  public enum Kind {
    BLOCK,
    ALLOW,
    DISABLE,
    ALIAS,
    SAFE,
    FIND
  }

  // Fields are set only before an instance leaves this class, and read through this final one.
  private final Fields fields;

  private Rule(Fields fields) {
    this.fields = fields;
  }

  /** Matches {@code term}, however it is disguised. */
  public static Rule block(String term) {
    return of(Kind.BLOCK, term);
  }

  /** Voids any match that lies wholly inside {@code term}. */
  public static Rule allow(String term) {
    return of(Kind.ALLOW, term);
  }

  /** Switches off a block or allow term of an outer layer or a built-in list, by its bare word. */
  public static Rule disable(String term) {
    return of(Kind.DISABLE, term);
  }

  /** Says that {@code term}, usually one letter, may be written as {@code as}. */
  public static Rule alias(String term, String as) {
    return of(Kind.ALIAS, term).with(f -> f.as = checked(as));
  }

  /** Says that a whole message equal to {@code phrase} is harmless. */
  public static Rule safe(String phrase) {
    return of(Kind.SAFE, phrase);
  }

  /** Matches whatever {@code finder} finds, and reports it under {@code name}. */
  public static Rule find(String name, Finder finder) {
    Fields fields = new Fields(Kind.FIND, name);
    fields.finder = Objects.requireNonNull(finder);
    return new Rule(fields);
  }

  private static Rule of(Kind kind, String term) {
    String stripped = checked(term);
    if (kind != Kind.ALIAS && !showsSomething(stripped.replace("*", ""))) {
      throw new IllegalArgumentException(
          "the term \"" + term + "\" is only wildcards; give it at least one visible character");
    }
    return new Rule(new Fields(kind, stripped));
  }

  private static String checked(String term) {
    String stripped = term.strip();
    if (stripped.length() > MAX_TERM_LENGTH) {
      throw new IllegalArgumentException(
          "the term \"%s…\" has %d characters; the limit is %d"
              .formatted(stripped.substring(0, 30), stripped.length(), MAX_TERM_LENGTH));
    }
    if (!showsSomething(stripped)) {
      throw new IllegalArgumentException("the term \"" + term + "\" is empty");
    }
    return stripped;
  }

  private static boolean showsSomething(String text) {
    boolean plain = !text.isEmpty() && text.charAt(0) > ' ' && text.charAt(0) < 127;
    return plain || Term.symbols(text, Alphabet.STANDARD, new FoldedText()).length > 0;
  }

  /** Sets a name of the caller's choice, which matches carry back. */
  public Rule withId(String id) {
    return with(f -> f.id = id);
  }

  /** Limits the rule to messages in one language. {@code pt-BR} counts as {@code pt}. */
  public Rule withLanguage(String language) {
    return with(f -> f.language = language.strip().toLowerCase(Locale.ROOT));
  }

  /** Sets the category. The default is {@code profane}. */
  public Rule withCategory(String category) {
    return with(f -> f.category = category);
  }

  /** Sets the severity. The default is moderate. */
  public Rule withSeverity(Severity severity) {
    return with(f -> f.severity = severity);
  }

  /** Sets the action, in place of the policy's. */
  public Rule withAction(Action action) {
    return with(f -> f.action = action);
  }

  /** Sets a substitute, in place of the mask. */
  public Rule withReplacement(String replacement) {
    return with(f -> f.replacement = replacement);
  }

  /** Sets the instant from which the rule does nothing. */
  public Rule withExpiry(Instant expiresAt) {
    return with(f -> f.expiresAt = expiresAt);
  }

  /** Matches the term only as written, letter case aside. */
  public Rule asExact() {
    return with(f -> f.exact = true);
  }

  /** Also matches the term with the regular English endings. */
  public Rule asInflected() {
    return with(f -> f.inflected = true);
  }

  /** Reports matches in {@link Verdict#shadowMatches()} and changes nothing. */
  public Rule asShadow() {
    return with(f -> f.shadow = true);
  }

  private Rule with(Consumer<Fields> change) {
    Fields copy = fields.copy();
    change.accept(copy);
    return new Rule(copy);
  }

  public Kind kind() {
    return fields.kind;
  }

  /** Returns the term with its wildcards, or the name of a finder. */
  public String term() {
    return fields.term;
  }

  /** Returns how an alias is written, or null for another kind. */
  public @Nullable String as() {
    return fields.as;
  }

  /** Returns the finder, or null for another kind. */
  public @Nullable Finder finder() {
    return fields.finder;
  }

  /** Returns the caller's name for the rule; null if it has none, as built-in terms do not. */
  public @Nullable String id() {
    return fields.id;
  }

  public @Nullable String language() {
    return fields.language;
  }

  public String category() {
    return fields.category;
  }

  public Severity severity() {
    return fields.severity;
  }

  public @Nullable Action action() {
    return fields.action;
  }

  public @Nullable String replacement() {
    return fields.replacement;
  }

  public @Nullable Instant expiresAt() {
    return fields.expiresAt;
  }

  public boolean isExact() {
    return fields.exact;
  }

  public boolean isInflected() {
    return fields.inflected;
  }

  public boolean isShadow() {
    return fields.shadow;
  }

  @Override
  public String toString() {
    return kind().name().toLowerCase(Locale.ROOT) + " \"" + term() + "\"";
  }

  private static final class Fields {
    final Kind kind;
    final String term;
    @Nullable String as;
    @Nullable Finder finder;
    @Nullable String id;
    @Nullable String language;
    String category = "profane";
    Severity severity = Severity.MODERATE;
    @Nullable Action action;
    @Nullable String replacement;
    @Nullable Instant expiresAt;
    boolean exact;
    boolean inflected;
    boolean shadow;

    Fields(Kind kind, String term) {
      this.kind = kind;
      this.term = term;
    }

    Fields copy() {
      Fields copy = new Fields(kind, term);
      copy.as = as;
      copy.finder = finder;
      copy.id = id;
      copy.language = language;
      copy.category = category;
      copy.severity = severity;
      copy.action = action;
      copy.replacement = replacement;
      copy.expiresAt = expiresAt;
      copy.exact = exact;
      copy.inflected = inflected;
      copy.shadow = shadow;
      return copy;
    }
  }
}
