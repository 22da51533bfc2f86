package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Binary;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A list of terms as a trie in flat arrays, with a {@link Sieve} for each of its two roots. It
 * holds one path for each spelling; disguises are the {@link Walker}'s business. Immutable.
 */
public final class Automaton {
  /** The root of the terms that start at a word boundary. */
  public static final int ANCHORED = 0;

  /** The root of the terms that may start anywhere. */
  public static final int FLOATING = 1;

  public static final int NONE = -1;

  // A node's children lie side by side: a to z and the gap first, as bits of EDGES, then the rest
  // in order. The count of the rest is in OTHERS, above a bit that says that a term ends openly.
  private static final int EDGES = 0;
  private static final int FIRST_CHILD = 1;
  private static final int OTHERS = 2;
  private static final int FIRST_ENTRY = 3;
  private static final int NODE = 4;
  private static final int GAP_BIT = 26;

  // The entries of one node lie side by side too, and the last has this flag.
  private static final int LAST = 1 << 31;
  private static final int FLAGS = 0;
  private static final int RULE = 1;
  private static final int LETTERS = 2;
  private static final int ENTRY = 3;

  private final int[] nodes;

  /** The symbol on the edge into each node. */
  private final int[] symbols;

  private final int[] entries;
  final Sieve anchored;
  final Sieve floating;

  /** Whether any term allows stop words. */
  final boolean hasLoosePhrase;

  final boolean isBuiltIn;

  private Automaton(int[] nodes, int[] symbols, int[] entries, Sieve anchored, Sieve floating) {
    this.nodes = nodes;
    this.symbols = symbols;
    this.entries = entries;
    this.anchored = anchored;
    this.floating = floating;
    int flags = 0;
    for (int entry = 0; entry < entries.length; entry += ENTRY) {
      flags |= entries[entry + FLAGS];
    }
    hasLoosePhrase = (flags & Term.LOOSE) != 0;
    isBuiltIn = (flags & Term.BUILT_IN) != 0;
  }

  public static Automaton of(List<Term> terms) {
    List<Term> anchored = new ArrayList<>(terms.size());
    List<Term> floating = new ArrayList<>();
    int size = 2;
    for (Term term : terms) {
      if (!term.isEmpty()) {
        (term.floats() ? floating : anchored).add(term);
        size += term.symbols.length;
      }
    }
    Builder builder = new Builder(size, anchored.size() + floating.size());
    builder.fill(ANCHORED, anchored.toArray(new Term[0]), 0, anchored.size(), 0);
    builder.fill(FLOATING, floating.toArray(new Term[0]), 0, floating.size(), 0);
    return new Automaton(
        Arrays.copyOf(builder.nodes, builder.nodeCount * NODE),
        Arrays.copyOf(builder.symbols, builder.nodeCount),
        builder.entries,
        Sieve.of(anchored, false),
        Sieve.of(floating, true));
  }

  public static Automaton read(ByteBuffer in) {
    return new Automaton(
        Binary.ints(in), Binary.ints(in), Binary.ints(in), Sieve.read(in), Sieve.read(in));
  }

  public void write(DataOutputStream out) throws IOException {
    Binary.write(out, nodes);
    Binary.write(out, symbols);
    Binary.write(out, entries);
    anchored.write(out);
    floating.write(out);
  }

  /** Returns the node that {@code symbol} leads to, or {@link #NONE}. */
  public int child(int node, int symbol) {
    int base = node * NODE;
    int edges = nodes[base + EDGES];
    int rank = rank(symbol);
    if (rank <= GAP_BIT) {
      int bit = 1 << rank;
      return (edges & bit) == 0
          ? NONE
          : nodes[base + FIRST_CHILD] + Integer.bitCount(edges & (bit - 1));
    }
    int others = nodes[base + OTHERS] >> 1;
    if (others == 0) {
      return NONE;
    }
    int from = nodes[base + FIRST_CHILD] + Integer.bitCount(edges);
    return Math.max(NONE, Arrays.binarySearch(symbols, from, from + others, symbol));
  }

  /** Returns one bit for each letter from a to z that leads on from {@code node}. */
  int edges(int node) {
    return nodes[node * NODE + EDGES];
  }

  /** Returns whether no term and no word of a phrase ends at {@code node}. */
  boolean isMidWord(int node) {
    return firstEntry(node) == NONE && !hasGap(node);
  }

  /** Returns whether a term that needs no word boundary after it ends at {@code node}. */
  boolean endsOpenly(int node) {
    return (nodes[node * NODE + OTHERS] & 1) != 0;
  }

  boolean hasGap(int node) {
    return (nodes[node * NODE + EDGES] & (1 << GAP_BIT)) != 0;
  }

  int firstChild(int node) {
    return nodes[node * NODE + FIRST_CHILD];
  }

  int childCount(int node) {
    return Integer.bitCount(nodes[node * NODE + EDGES]) + (nodes[node * NODE + OTHERS] >> 1);
  }

  int symbol(int node) {
    return symbols[node];
  }

  /** Returns the first term that ends at {@code node}, or {@link #NONE}. */
  public int firstEntry(int node) {
    return nodes[node * NODE + FIRST_ENTRY];
  }

  /** Returns the next term with the same symbols, or {@link #NONE}. */
  public int nextEntry(int entry) {
    return (entries[entry + FLAGS] & LAST) != 0 ? NONE : entry + ENTRY;
  }

  public int flags(int entry) {
    return entries[entry + FLAGS];
  }

  public int rule(int entry) {
    return entries[entry + RULE];
  }

  int letters(int entry) {
    return entries[entry + LETTERS];
  }

  int nodeCount() {
    return symbols.length;
  }

  /** Returns the symbols that the terms hold. */
  BitSet distinctSymbols() {
    BitSet seen = new BitSet();
    for (int node = FLOATING + 1; node < symbols.length; node++) {
      seen.set(symbols[node]);
    }
    return seen;
  }

  /** The order of a node's children. */
  private static int rank(int symbol) {
    return symbol >= 'a' && symbol <= 'z'
        ? symbol - 'a'
        : symbol == Term.GAP ? GAP_BIT : symbol + GAP_BIT + 1;
  }

  private static final class Builder {
    final int[] nodes;
    final int[] symbols;
    final int[] entries;
    final long[] order;
    final Term[] moved;
    int nodeCount = 2;
    int entryCount;

    Builder(int mostNodes, int terms) {
      nodes = new int[mostNodes * NODE];
      symbols = new int[mostNodes];
      entries = new int[terms * ENTRY];
      order = new long[terms];
      moved = new Term[terms];
    }

    /** Builds the subtree for the terms in a range, which agree in their first depth symbols. */
    void fill(int node, Term[] terms, int from, int to, int depth) {
      sort(terms, from, to, depth);
      int base = node * NODE;
      int at = from;
      nodes[base + FIRST_ENTRY] = NONE;
      for (; at < to && terms[at].symbols.length == depth; at++) {
        entries[entryCount + FLAGS] = terms[at].flags;
        entries[entryCount + RULE] = terms[at].rule;
        entries[entryCount + LETTERS] = terms[at].letters;
        entryCount += ENTRY;
        nodes[base + OTHERS] |= (terms[at].flags & (Term.WILD_END | Term.FREE_END)) != 0 ? 1 : 0;
      }
      if (at > from) {
        nodes[base + FIRST_ENTRY] = entryCount - (at - from) * ENTRY;
        entries[entryCount - ENTRY + FLAGS] |= LAST;
      }
      int child = nodeCount;
      nodes[base + FIRST_CHILD] = child;
      for (int i = at; i < to; i = groupEnd(terms, i, to, depth)) {
        int symbol = terms[i].symbols[depth];
        symbols[nodeCount++] = symbol;
        if (rank(symbol) <= GAP_BIT) {
          nodes[base + EDGES] |= 1 << rank(symbol);
        } else {
          nodes[base + OTHERS] += 2;
        }
      }
      while (at < to) {
        int end = groupEnd(terms, at, to, depth);
        fill(child++, terms, at, end, depth + 1);
        at = end;
      }
    }

    /** Sorts by one symbol, stably, and as primitives, which is several times faster. */
    private void sort(Term[] terms, int from, int to, int depth) {
      if (to - from < 2) {
        return;
      }
      for (int i = from; i < to; i++) {
        int[] key = terms[i].symbols;
        order[i] = (long) (key.length == depth ? -1 : rank(key[depth])) << 32 | i;
        moved[i] = terms[i];
      }
      Arrays.sort(order, from, to);
      for (int i = from; i < to; i++) {
        terms[i] = moved[(int) order[i]];
      }
    }

    private static int groupEnd(Term[] terms, int from, int to, int depth) {
      int end = from + 1;
      while (end < to && terms[end].symbols[depth] == terms[from].symbols[depth]) {
        end++;
      }
      return end;
    }
  }
}
