package dev.weir.filter.internal.text;

import java.text.Normalizer;
import java.util.Arrays;

/**
 * A text as a row of {@link Cell}s, each with its offset in the original. Terms and messages are
 * both folded here. Reusable, so that a clean message allocates nothing; not thread-safe.
 */
public final class FoldedText {
  /** How many cells past the end may be read. They are all {@link #EDGE}. */
  public static final int PADDING = 4;

  /** What lies beyond either end of the text. */
  public static final int EDGE = Cell.SPACE;

  private static final char RIGHT_TO_LEFT_OVERRIDE = 0x202E;
  private static final char POP_DIRECTION = 0x202C;
  private static final int LAST_LATIN = 0x24F;

  private char[] chars = new char[64];
  private int charCount;
  private int[] cells = new int[64 + PADDING];
  private int[] offsets = new int[64 + PADDING];
  private int length;

  /** Cells before this index stand at their own offset, and have none in {@code offsets}. */
  private int direct;

  private boolean overridden;
  private boolean droppedInvisible;
  private int scripts;

  /** Folds {@code text} into a new instance. */
  public static FoldedText of(CharSequence text, Alphabet alphabet) {
    FoldedText folded = new FoldedText();
    folded.fold(text, alphabet);
    return folded;
  }

  /** Replaces the content with {@code text}. */
  public void fold(CharSequence text, Alphabet alphabet) {
    int count = copy(text);
    char[] source = chars;
    int[] target = cells;
    int[] ascii = alphabet.ascii;
    int i = 0;
    for (; i < count; i++) {
      char c = source[i];
      int cell = c < 128 ? ascii[c] : 0;
      if (cell == 0) {
        break;
      }
      target[i] = cell;
    }
    length = i;
    direct = i;
    overridden = false;
    scripts = 0;
    if (i < count) {
      foldRest(i, alphabet);
    }
    for (int edge = 0; edge < PADDING; edge++) {
      cells[length + edge] = EDGE;
    }
  }

  private int copy(CharSequence text) {
    int count = text.length();
    if (chars.length < count) {
      chars = new char[Math.max(count, chars.length * 2)];
    }
    reserve(count);
    if (text instanceof String string) {
      string.getChars(0, count, chars, 0);
    } else {
      for (int i = 0; i < count; i++) {
        chars[i] = text.charAt(i);
      }
    }
    charCount = count;
    return count;
  }

  private void reserve(int count) {
    if (cells.length < count + PADDING) {
      int size = Math.max(count + PADDING, cells.length * 2);
      cells = Arrays.copyOf(cells, size);
      offsets = Arrays.copyOf(offsets, size);
    }
  }

  private void foldRest(int from, Alphabet alphabet) {
    droppedInvisible = false;
    int[] ascii = alphabet.ascii;
    for (int at = from; at < charCount; ) {
      char c = chars[at];
      if (c < 128 && ascii[c] != 0) {
        add(ascii[c], at++);
        at = addAscii(at, ascii);
      } else {
        int codePoint = Character.codePointAt(chars, at, charCount);
        foldCodePoint(codePoint, at, alphabet);
        at += Character.charCount(codePoint);
      }
    }
  }

  /** Adds the plain ASCII from {@code from} on, and returns where it ends. */
  private int addAscii(int from, int[] ascii) {
    reserve(length + charCount - from);
    int shift = length - from;
    int at = from;
    for (; at < charCount && chars[at] < 128 && ascii[chars[at]] != 0; at++) {
      cells[at + shift] = ascii[chars[at]];
      offsets[at + shift] = at;
    }
    length = at + shift;
    return at;
  }

  private void foldCodePoint(int codePoint, int offset, Alphabet alphabet) {
    int entry = UnicodeTables.entry(codePoint);
    int symbol = Cell.symbol(entry);
    scripts |= Scripts.of(codePoint);
    overridden |= codePoint == RIGHT_TO_LEFT_OVERRIDE;
    if ((entry & alphabet.kept & Cell.FOLDED) != 0) {
      addUnfolded(codePoint, entry, offset, alphabet);
    } else if (symbol == UnicodeTables.NOTHING) {
      droppedInvisible = true;
    } else if (symbol == UnicodeTables.MARK || (Cell.isTail(entry) && isStrayMark(entry))) {
      if (length > 0) {
        cells[length - 1] |= Cell.ACCENT;
      }
    } else if (symbol >= UnicodeTables.SEVERAL) {
      int index = symbol - UnicodeTables.SEVERAL;
      for (int i = 1; i <= UnicodeTables.several(index); i++) {
        add(alphabet.withCase(UnicodeTables.several(index + i)), offset);
      }
    } else {
      add(alphabet.withCase(entry), offset);
    }
  }

  /** A vowel sign is a letter in its own script, but decoration on a Latin letter or repeated. */
  private boolean isStrayMark(int mark) {
    int before = length == 0 ? 0 : Cell.symbol(cells[length - 1]);
    return before <= LAST_LATIN || before == Cell.symbol(mark);
  }

  /** Adds a character whose fold is switched off: decomposed, so that equal text stays equal. */
  private void addUnfolded(int codePoint, int entry, int offset, Alphabet alphabet) {
    int symbol = Cell.symbol(entry);
    int kind = entry & (Cell.LETTER | Cell.DIGIT | Cell.SPACE | Cell.UNSPACED);
    int tail = 0;
    if (symbol == UnicodeTables.MARK || symbol == UnicodeTables.NOTHING) {
      // As part of the word, so that it is not skipped as a separator instead.
      kind = Cell.LETTER;
      tail = symbol == UnicodeTables.MARK ? Cell.TAIL : 0;
    }
    String parts = Normalizer.normalize(Character.toString(codePoint), Normalizer.Form.NFD);
    for (int part : parts.codePoints().toArray()) {
      if (tail != 0 && (alphabet.kept & Cell.ACCENT) == 0) {
        break;
      }
      add((alphabet.isCaseSensitive() ? part : Character.toLowerCase(part)) | kind | tail, offset);
      tail = Cell.TAIL;
    }
  }

  private void add(int cell, int offset) {
    reserve(length + 1);
    cells[length] = droppedInvisible ? cell | Cell.INVISIBLE : cell;
    offsets[length++] = offset;
    droppedInvisible = false;
  }

  /** Returns whether the text holds a right-to-left override. */
  public boolean isOverridden() {
    return overridden;
  }

  /** Puts the cells under each right-to-left override in the order in which they are shown. */
  public void reverseOverridden() {
    int cell = direct;
    for (int at = direct; at < charCount; at++) {
      if (chars[at] != RIGHT_TO_LEFT_OVERRIDE) {
        continue;
      }
      while (cell < length && offsets[cell] < at) {
        cell++;
      }
      int first = cell;
      while (at < charCount && chars[at] != POP_DIRECTION && chars[at] != '\n') {
        at++;
      }
      while (cell < length && offsets[cell] < at) {
        cell++;
      }
      reverseCharacters(first, cell);
    }
  }

  private void reverseCharacters(int from, int to) {
    // Reversing each character's own cells first keeps them in order in the end.
    for (int start = from, end = from; start < to; start = end) {
      do {
        end++;
      } while (end < to && Cell.isTail(cells[end]));
      reverse(start, end);
    }
    reverse(from, to);
  }

  private void reverse(int from, int to) {
    for (int i = from, j = to - 1; i < j; i++, j--) {
      int cell = cells[i];
      cells[i] = cells[j];
      cells[j] = cell;
      int offset = offsets[i];
      offsets[i] = offsets[j];
      offsets[j] = offset;
    }
  }

  /** Returns the number of cells. */
  public int length() {
    return length;
  }

  /** Returns the backing array, for loops that cannot afford a call. Do not change it. */
  public int[] cells() {
    return cells;
  }

  /** Returns a cell, or {@link #EDGE} outside the text. */
  public int cell(int index) {
    return index >= 0 && index < length ? cells[index] : EDGE;
  }

  public int symbol(int index) {
    return Cell.symbol(cell(index));
  }

  /** Returns whether a cell is a capital and the next is not, as at the start of a name. */
  public boolean isCapitalised(int index) {
    return Cell.isUpper(cell(index)) && !Cell.isUpper(cell(index + 1));
  }

  /** Returns where the character behind a cell starts in the original. */
  public int offset(int index) {
    return index < direct ? index : index < length ? offsets[index] : charCount;
  }

  /** Returns the character of the original that a cell came from. */
  public int original(int index) {
    return Character.codePointAt(chars, offset(index), charCount);
  }

  /** Returns the original text of a run of cells, with whatever folding dropped inside it. */
  public String original(int from, int to) {
    int start = offset(from);
    return new String(chars, start, Math.max(0, offset(to) - start));
  }

  /** Returns how many of the first cells are plain ASCII. */
  public int asciiLength() {
    return direct;
  }

  /** Returns whether the cells before {@code to} are plain ASCII, one for each character. */
  public boolean isAsciiUpTo(int to) {
    return to < direct || direct == charCount;
  }

  /** Returns the {@link Scripts} of the characters beyond ASCII. */
  public int scripts() {
    return scripts;
  }

  /** Returns how many characters fit without growing. */
  public int capacity() {
    return chars.length;
  }
}
