package dev.weir.filter;

import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds and masks unwanted words. Immutable and thread-safe. */
@SuppressWarnings("DoNotCallSuggester")
public final class Filter {
  private Filter() {}

  /** Starts from the defaults: English, the default preset, the standard policy and stars. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the codes of the built-in languages. */
  public static List<String> builtInLanguages() {
    return List.of("en");
  }

  /** Starts from this filter. Cheap: layers are shared, not compiled again. */
  public Builder toBuilder() {
    return new Builder();
  }

  /** Judges {@code text} in the configured languages. */
  public Verdict check(CharSequence text) {
    return check(text, null);
  }

  /** Judges {@code text} in {@code language}; null or an unknown code means the configured ones. */
  public Verdict check(CharSequence text, @Nullable String language) {
    throw new UnsupportedOperationException("the matcher is not built yet");
  }

  /** Returns {@code text} censored, or the same string if it is clean. */
  public String mask(CharSequence text) {
    return check(text).censored().orElse(text.toString());
  }

  /** Returns whether {@code text} would be flagged, stopping at the first match that stands. */
  public boolean flags(CharSequence text) {
    return check(text).flagged();
  }

  /** Returns whether the whole of {@code text} is a safe phrase, built in or from a rule. */
  public boolean isSafe(CharSequence text, @Nullable String language) {
    throw new UnsupportedOperationException("the matcher is not built yet");
  }

  /** Returns every match, those that were set aside too, each with the reason. */
  public List<Finding> explain(CharSequence text, @Nullable String language) {
    throw new UnsupportedOperationException("the matcher is not built yet");
  }

  /** Collects a filter's settings. Not thread-safe. */
  public static final class Builder {
    private Builder() {}

    /** Picks built-in lists: language codes, or {@code auto}, or {@code none}. */
    public Builder languages(String... codes) {
      return this;
    }

    /** Adds a layer. It outranks the layers before it, and the built-in lists. */
    public Builder add(TermList layer) {
      return this;
    }

    /** Compiles {@code rules} and adds them as a layer. */
    public Builder add(Collection<Rule> rules) {
      return add(TermList.of(rules));
    }

    /** Sets the preset. */
    public Builder preset(Preset preset) {
      return this;
    }

    /** Sets the policy. */
    public Builder policy(Policy policy) {
      return this;
    }

    /** Sets the mask. */
    public Builder mask(Mask mask) {
      return this;
    }

    /** Switches disguises off. */
    public Builder without(Disguise... disguises) {
      return this;
    }

    /** Turns fuzzy matching on at distance 1 or 2, or off with 0. */
    public Builder fuzzy(int distance) {
      return this;
    }

    /** Sets the clock by which rules expire. */
    public Builder clock(InstantSource clock) {
      return this;
    }

    /** Builds the filter. */
    public Filter build() {
      return new Filter();
    }
  }
}
