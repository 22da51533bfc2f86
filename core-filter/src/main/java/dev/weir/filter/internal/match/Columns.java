package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;
import dev.weir.filter.internal.text.UnicodeTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Sorts cells into the columns of a {@link Gate}'s table: those that a list tells apart. */
final class Columns {
  /** The kinds of cell, which no column mixes. */
  private static final int[] KINDS = {0, Cell.LETTER, Cell.LETTER | Cell.UNSPACED, Cell.SPACE};

  /** These come first, the commonest first, so that they lie in few blocks. */
  private static final String COMMON = "etaoinshrdlucmwygfpbkv'!jxqz";

  /** How many states the table has room for. */
  final int rows;

  private final List<int[]> members = new ArrayList<>();
  private final int[] ascii = new int[128];

  /** The symbols that a term or a form holds. Those beyond ASCII share a column for each kind. */
  private final BitSet used;

  private final int firstShared;

  Columns(Automaton automaton, int rows) {
    this.rows = rows;
    used = automaton.distinctSymbols();
    Form.BUILT_IN.forEach(form -> Arrays.stream(form.written).forEach(used::set));
    (Spelling.STARS + Spelling.BLANKS + "0123456789").chars().forEach(used::set);
    for (int kind : KINDS) {
      members.add(new int[] {Cell.SYMBOL | kind});
    }
    Arrays.setAll(ascii, symbol -> kind(Cell.ofAscii(symbol)));
    IntStream.concat(COMMON.chars(), used.stream().filter(symbol -> symbol > ' ' && symbol < 128))
        .distinct()
        .forEach(this::addAscii);
    ascii[Cell.symbol(FoldedText.EDGE)] = kind(FoldedText.EDGE);
    firstShared = members.size();
    for (int kind = 0; kind < KINDS.length - 1; kind++) {
      members.add(sharing(kind));
    }
  }

  private void addAscii(int symbol) {
    ascii[symbol] = placeOfColumn(members.size());
    members.add(new int[] {Cell.ofAscii(symbol)});
  }

  private int[] sharing(int kind) {
    int[] cells =
        used.stream()
            .filter(symbol -> symbol >= ascii.length)
            .map(symbol -> symbol | UnicodeTables.kind(symbol))
            .filter(cell -> kind(cell) == kind)
            .toArray();
    return cells.length > 0 ? cells : members.get(kind);
  }

  /** Returns the cell's index in {@link #KINDS}. */
  private static int kind(int cell) {
    if (Cell.isLetter(cell)) {
      return Cell.isUnspaced(cell) ? 2 : 1;
    }
    return Cell.isSpace(cell) ? 3 : 0;
  }

  int count() {
    return members.size();
  }

  /** Returns the cells that a column stands for. */
  int[] cells(int column) {
    return members.get(column);
  }

  int tableSize() {
    return (count() + Gate.BLOCK - 1) / Gate.BLOCK * Gate.BLOCK * rows;
  }

  /** Returns where a column lies in the table, for the first state. */
  int placeOfColumn(int column) {
    return column / Gate.BLOCK * Gate.BLOCK * rows + column % Gate.BLOCK;
  }

  int of(int cell) {
    return place(cell) / (Gate.BLOCK * rows) * Gate.BLOCK + place(cell) % Gate.BLOCK;
  }

  /** Returns where the cell's column lies in the table, for the first state. */
  int place(int cell) {
    int symbol = Cell.symbol(cell);
    return symbol < 128 ? ascii[symbol] : placeBeyondAscii(symbol, cell);
  }

  private int placeBeyondAscii(int symbol, int cell) {
    return used.get(symbol) ? placeOfColumn(firstShared + kind(cell)) : kind(cell);
  }
}
