package dev.weir.benchmarks.filter;

import dev.weir.filter.Filter;
import dev.weir.filter.Preset;
import java.io.IOException;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One pass of Weir over the messages, masking included. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class WeirBenchmark {
  static final String DEFAULT = "default";
  static final String CLEAN = "clean messages only";
  static final String FEW = "1000 terms";
  static final String MANY = "100000 terms";
  static final String ENGLISH_AND = "English and ";

  @Param({
    DEFAULT,
    CLEAN,
    "low latency",
    "high recall",
    "all languages",
    "auto",
    FEW,
    MANY,
    ENGLISH_AND + FEW,
    ENGLISH_AND + MANY
  })
  public String setting;

  private Filter filter;
  private String[] messages;

  @Setup
  public void prepare() throws IOException {
    Filter.Builder builder = Filter.builder();
    switch (setting) {
      case "low latency" -> builder.preset(Preset.LOW_LATENCY);
      case "high recall" -> builder.preset(Preset.HIGH_RECALL);
      case "all languages" -> builder.languages(Filter.builtInLanguages().toArray(String[]::new));
      case "auto" -> builder.languages("auto");
      case FEW -> builder.languages("none").add(MadeUpTerms.rules(1_000));
      case MANY -> builder.languages("none").add(MadeUpTerms.rules(100_000));
      case ENGLISH_AND + FEW -> builder.add(MadeUpTerms.rules(1_000));
      case ENGLISH_AND + MANY -> builder.add(MadeUpTerms.rules(100_000));
      default -> {}
    }
    filter = builder.build();
    messages = messages(setting);
  }

  static String[] messages(String setting) throws IOException {
    Filter english = Filter.builder().build();
    return Arrays.stream(Texts.messages())
        .filter(message -> !setting.equals(CLEAN) || !english.flags(message))
        .toArray(String[]::new);
  }

  @Benchmark
  public int mask() {
    int length = 0;
    for (String message : messages) {
      length += filter.mask(message).length();
    }
    return length;
  }
}
