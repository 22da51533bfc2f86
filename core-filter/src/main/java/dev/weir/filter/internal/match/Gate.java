package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.Binary;
import dev.weir.filter.internal.text.FoldedText;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A deterministic automaton over {@link Readings}, which finds the few cells worth walking from
 * with one look-up for each cell. It is faster than a {@link Sieve}, but takes seconds to work out
 * and megabytes to keep, so only the English pack has one, made in the build. Immutable.
 */
public final class Gate {
  /** A row is this many columns wide, so that the common ones of a state lie together. */
  static final int BLOCK = 8;

  // An entry is the next state, and then these bits. State zero is the start.
  static final int STATE_SHIFT = 2;
  public static final int MOST_STATES = 1 << (Character.SIZE - STATE_SHIFT);

  /** Some readings are handed to the walker; see {@link #handover}. */
  static final int HANDS_OVER = 1;

  /** Every reading that is under way began in this run of letters, or at this other cell. */
  static final int YOUNG = 2;

  static final int HANDOVER_BITS = 4;

  final Columns columns;
  final char[] entries;

  /** Beside each entry, half a byte for each root: see {@link Readings.Step#handed}. */
  private final byte[] handovers;

  Gate(Columns columns, char[] entries, byte[] handovers) {
    this.columns = columns;
    this.entries = entries;
    this.handovers = handovers;
  }

  /** Keeps the states that {@code sample} visits most. Any sample gives the same matches. */
  public static Gate of(Automaton automaton, String sample, int mostStates) {
    return new GateBuilder(automaton, mostStates).build(FoldedText.of(sample, Alphabet.STANDARD));
  }

  public static Gate read(Automaton automaton, ByteBuffer in) {
    return new Gate(new Columns(automaton, in.getInt()), Binary.chars(in), Binary.bytes(in));
  }

  public void write(DataOutputStream out) throws IOException {
    out.writeInt(columns.rows);
    Binary.write(out, entries);
    Binary.write(out, handovers);
  }

  /** Returns where the row of the entry's next state starts in each block. */
  static int row(int entry) {
    return (entry & -(1 << STATE_SHIFT)) * (BLOCK >> STATE_SHIFT);
  }

  /** Returns what is handed over, from both roots, when {@code cell} follows an entry. */
  int handover(int entry, int cell) {
    return handovers[row(entry) + columns.place(cell)];
  }

  /** Returns one root's part of a {@link #handover}. */
  static int handed(int handover, int root) {
    return handover >> (root * HANDOVER_BITS) & ((1 << HANDOVER_BITS) - 1);
  }
}
