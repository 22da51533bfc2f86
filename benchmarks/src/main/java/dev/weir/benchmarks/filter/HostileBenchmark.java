package dev.weir.benchmarks.filter;

import dev.weir.filter.Filter;
import dev.weir.filter.Rule;
import java.io.IOException;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One message made to be slow, against the English pack and a term that repeats itself. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class HostileBenchmark {
  /** The report gives every key of {@link Texts#HOSTILE}. */
  @Param("stars")
  public String kind;

  @Param({"6554", "65536"})
  public int bytes;

  private Filter filter;
  private String text;

  @Setup
  public void prepare() throws IOException {
    filter = Filter.builder().add(List.of(Rule.block("*aeioaeioaeioaeioaeiox*"))).build();
    text = Texts.hostile(kind, bytes);
    // The compiler should have seen ordinary traffic first, as it would have in service.
    for (String message : Texts.messages()) {
      filter.mask(message);
    }
  }

  @Benchmark
  public String mask() {
    return filter.mask(text);
  }
}
