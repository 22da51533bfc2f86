package dev.weir.filter;

import dev.weir.filter.internal.judge.Judge;
import dev.weir.filter.internal.judge.Layer;
import dev.weir.filter.internal.judge.LongText;
import dev.weir.filter.internal.judge.Setup;
import dev.weir.filter.internal.match.Spelling;
import dev.weir.filter.internal.match.Used;
import dev.weir.filter.internal.pack.Languages;
import java.io.IOException;
import java.io.Reader;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds and masks unwanted words. Immutable and thread-safe; a clean text allocates nothing.
 *
 * <pre>{@code
 * Filter filter = Filter.builder().add(List.of(Rule.block("walrus"))).build();
 * filter.mask("a w4lru$ swims"); // "a ****** swims"
 * }</pre>
 */
public final class Filter {
  private final Builder settings;
  private final Setup setup;

  private Filter(Builder settings, Setup setup) {
    this.settings = settings;
    this.setup = setup;
  }

  /** Starts from the defaults: English, the default preset, the standard policy and stars. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the codes of the built-in languages. */
  public static List<String> builtInLanguages() {
    return Languages.CODES.stream().sorted().toList();
  }

  /** Starts from this filter. Cheap: layers are shared, not compiled again. */
  public Builder toBuilder() {
    return settings.copy();
  }

  /** Judges {@code text} in the configured languages. */
  public Verdict check(CharSequence text) {
    return check(text, null);
  }

  /** Judges {@code text} in {@code language}; null or an unknown code means the configured ones. */
  public Verdict check(CharSequence text, @Nullable String language) {
    return Judge.check(setup, text, language);
  }

  /** Returns {@code text} censored, or the same string if it is clean. */
  public String mask(CharSequence text) {
    return Judge.mask(setup, text);
  }

  /**
   * Copies text of up to 2 GiB to {@code out}, censored, in constant memory. A match of more than
   * 1,024 characters may be missed. Neither stream is closed.
   *
   * @param matches is given each match, with offsets into the whole text
   */
  public void mask(Reader in, Appendable out, @Nullable String language, Consumer<Match> matches)
      throws IOException {
    LongText.censor(setup, in, out, language, matches);
  }

  /**
   * Returns whether {@code text} would be flagged. Reads a long text only up to its first match.
   */
  public boolean flags(CharSequence text) {
    return flags(text, null);
  }

  /** Like {@link #flags(CharSequence)}, in {@code language}. */
  public boolean flags(CharSequence text, @Nullable String language) {
    return LongText.flags(setup, text, language);
  }

  /** Returns whether the whole of {@code text} is a safe phrase, built in or from a rule. */
  public boolean isSafe(CharSequence text, @Nullable String language) {
    return Judge.isSafe(setup, text, language);
  }

  /** Returns every match, those that were set aside too, each with the reason. */
  public List<Finding> explain(CharSequence text, @Nullable String language) {
    return Judge.explain(setup, text, language);
  }

  /**
   * Collects a filter's settings. Not thread-safe. A value out of range throws {@link
   * IllegalArgumentException}.
   */
  public static final class Builder {
    private static final int ALL_DISGUISES = (1 << Disguise.values().length) - 1;
    private static final int SLOW_DISGUISES =
        bits(
            Disguise.SELF_CENSORING,
            Disguise.SOUND_ALIKES,
            Disguise.NOISE,
            Disguise.PUNCTUATION,
            Disguise.SPACED,
            Disguise.SPLIT);
    private static final Mask STARS = Mask.character("*");
    private static final List<String> STOP_WORDS =
        List.of(
            "a", "an", "the", "of", "and", "my", "your", "ur", "his", "her", "its", "our", "their",
            "this", "that", "these", "those", "some");
    private static final List<String> CONTRACTIONS =
        List.of("'s", "'ll", "'re", "'d", "'ve", "'m", "n't");
    private static final int BY_PRESET = -1;

    private final List<TermList> layers = new ArrayList<>();
    private final List<Transformer> transformers = new ArrayList<>();
    private int languages = 1 << Languages.ENGLISH;
    private Preset preset = Preset.DEFAULT;
    private Policy policy = Policy.standard();
    private Mask mask = STARS;
    private InstantSource clock = InstantSource.system();
    private int switchedOff;
    private int fuzzy = BY_PRESET;
    private @Nullable String separators;
    private List<String> stopWords = STOP_WORDS;
    private int stopWordLimit = 2;
    private List<String> contractions = CONTRACTIONS;
    private boolean apostropheBefore = true;
    private boolean apostropheAfter = true;
    private double wordShare;
    private boolean stripsControls;

    private Builder() {}

    /** Picks built-in lists: language codes, or {@code auto}, or {@code none}. */
    public Builder languages(String... codes) {
      languages = Languages.parse(List.of(codes));
      return this;
    }

    /** Adds a layer. It outranks the layers before it, and the built-in lists. */
    public Builder add(TermList layer) {
      layers.add(layer);
      return this;
    }

    /** Compiles {@code rules} and adds them as a layer. */
    public Builder add(Collection<Rule> rules) {
      return add(TermList.of(rules));
    }

    public Builder preset(Preset preset) {
      this.preset = preset;
      return this;
    }

    public Builder policy(Policy policy) {
      this.policy = policy;
      return this;
    }

    public Builder mask(Mask mask) {
      this.mask = mask;
      return this;
    }

    /** Switches disguises off, whatever the preset. */
    public Builder without(Disguise... disguises) {
      switchedOff |= bits(disguises);
      return this;
    }

    /**
     * Turns fuzzy matching on at distance 1 or 2, or off with 0. A term needs five letters to be
     * one edit away and nine to be two; a built-in term needs two more, and its first letter.
     */
    public Builder fuzzy(int distance) {
      require(distance >= 0 && distance <= 2, "the fuzzy distance is 0, 1 or 2", distance);
      fuzzy = distance;
      return this;
    }

    /** Sets what may stand between letters. The default is all but letters and digits. */
    public Builder separators(String characters) {
      separators = characters;
      return this;
    }

    /** Sets the words that may stand between those of a phrase, and how many in a row (two). */
    public Builder stopWords(int limit, Collection<String> words) {
      require(limit >= 0 && limit <= 8, "the stop-word limit is from 0 to 8", limit);
      stopWordLimit = limit;
      stopWords = List.copyOf(words);
      return this;
    }

    /**
     * Sets the endings whose apostrophe is no separator, each with it: {@code 'll}, {@code n't}.
     */
    public Builder contractions(Collection<String> endings) {
      for (String ending : endings) {
        require(ending.matches(".*['’].+"), "a contraction has an apostrophe, as in 'll", ending);
      }
      contractions = List.copyOf(endings);
      return this;
    }

    /**
     * Sets whether the letter of a contraction is kept apart from spaced letters that it stands
     * before ({@code it's w a l r u s}) or after ({@code w a l r u s's}). Both are by default.
     */
    public Builder apostrophes(boolean before, boolean after) {
      apostropheBefore = before;
      apostropheAfter = after;
      return this;
    }

    /** Sets the least part of its word, from 0 to 1, that a wildcard term must cover. */
    public Builder minimumWordShare(double share) {
      require(share >= 0 && share <= 1, "the minimum word share is from 0 to 1", share);
      wordShare = share;
      return this;
    }

    /** Adds a transformer, which sees the output of those before it. */
    public Builder transformer(Transformer transformer) {
      transformers.add(transformer);
      return this;
    }

    /** Sets whether invalid, control and direction-override characters leave the censored text. */
    public Builder stripControls(boolean strip) {
      stripsControls = strip;
      return this;
    }

    /** Sets the clock by which rules expire. */
    public Builder clock(InstantSource clock) {
      this.clock = clock;
      return this;
    }

    public Filter build() {
      boolean suspicious = preset == Preset.HIGH_RECALL;
      int off = switchedOff | (preset == Preset.LOW_LATENCY ? SLOW_DISGUISES : 0);
      int distance = fuzzy != BY_PRESET ? fuzzy : suspicious ? 1 : 0;
      Spelling.Options options =
          new Spelling.Options(
              ALL_DISGUISES & ~off,
              separators,
              stopWords,
              stopWordLimit,
              contractions,
              apostropheBefore,
              apostropheAfter,
              (off & bits(Disguise.FUZZY)) != 0 ? 0 : distance,
              wordShare,
              suspicious);
      List<Layer> compiled = new ArrayList<>();
      for (TermList layer : layers) {
        if (layer.size() > 0) {
          compiled.add(layer.layer(Spelling.alphabetFor(options)));
        }
      }
      return new Filter(
          copy(),
          new Setup(
              compiled, options, languages, policy, mask, clock, transformers, stripsControls));
    }

    private Builder copy() {
      Builder copy = new Builder();
      copy.layers.addAll(layers);
      copy.transformers.addAll(transformers);
      copy.languages = languages;
      copy.preset = preset;
      copy.policy = policy;
      copy.mask = mask;
      copy.clock = clock;
      copy.switchedOff = switchedOff;
      copy.fuzzy = fuzzy;
      copy.separators = separators;
      copy.stopWords = stopWords;
      copy.stopWordLimit = stopWordLimit;
      copy.contractions = contractions;
      copy.apostropheBefore = apostropheBefore;
      copy.apostropheAfter = apostropheAfter;
      copy.wordShare = wordShare;
      copy.stripsControls = stripsControls;
      return copy;
    }

    private static int bits(Disguise... disguises) {
      int bits = 0;
      for (Disguise disguise : disguises) {
        bits |= Used.of(disguise);
      }
      return bits;
    }

    private static void require(boolean holds, String rule, Object value) {
      if (!holds) {
        throw new IllegalArgumentException(rule + ", not " + value);
      }
    }
  }
}
