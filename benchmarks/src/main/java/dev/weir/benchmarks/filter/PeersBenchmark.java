package dev.weir.benchmarks.filter;

import com.github.houbb.sensitive.word.bs.SensitiveWordBs;
import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import dev.weir.filter.internal.match.Term;
import dev.weir.filter.internal.pack.PackFile;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Other matchers over the same messages, given the English pack's spellings. One pass each. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class PeersBenchmark {
  private static final int STATES = 256;
  private static final int CLASSES = 32;

  private String[] messages;
  private AhoCorasickDoubleArrayTrie<String> exact;
  private SensitiveWordBs sensitive;
  private int[] table;
  private int hits;

  @Setup
  public void prepare() throws IOException {
    messages = Texts.messages();
    Map<String, String> words = new TreeMap<>();
    PackFile.of("en").lines().stream()
        .filter(line -> !Set.of("allow", "safe").contains(line.section()))
        .flatMap(line -> line.spellings().stream().map(Term::bare))
        .forEach(word -> words.put(word, word));
    exact = new AhoCorasickDoubleArrayTrie<>();
    exact.build(words);
    sensitive =
        SensitiveWordBs.newInstance()
            .wordDeny(() -> List.copyOf(words.keySet()))
            .ignoreRepeat(true)
            .init();
    table = new Random(1).ints(STATES * CLASSES, 0, STATES).map(state -> state * CLASSES).toArray();
  }

  /** Finds, and does not mask. */
  @Benchmark
  public int ahoCorasick() {
    AhoCorasickDoubleArrayTrie.IHit<String> count = (start, end, word) -> hits++;
    for (String message : messages) {
      exact.parseText(message.toLowerCase(Locale.ROOT), count);
    }
    return hits;
  }

  @Benchmark
  public int sensitiveWord() {
    int length = 0;
    for (String message : messages) {
      length += sensitive.replace(message).length();
    }
    return length;
  }

  /** One dependent look-up for each character: the limit for any single automaton. */
  @Benchmark
  public int tableWalk() {
    int state = 0;
    for (String message : messages) {
      for (int i = 0; i < message.length(); i++) {
        state = table[state + (message.charAt(i) & (CLASSES - 1))];
      }
    }
    return state;
  }
}
