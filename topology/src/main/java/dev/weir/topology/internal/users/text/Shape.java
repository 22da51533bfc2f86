package dev.weir.topology.internal.users.text;

import dev.weir.topology.internal.format.Message;
import java.lang.Character.UnicodeScript;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * How much room a message's texts take. Widths are estimates in columns, where a Latin letter is
 * one.
 *
 * @param length in code points
 * @param longestRun the widest stretch in which a line cannot break
 * @param blank whether nothing in it can be seen
 */
public record Shape(int length, int width, int longestRun, boolean blank) {
  /** A line break costs this much, so that a tall message counts for the screen that it fills. */
  private static final int LINE = 40;

  private static final int TAB = 8;
  private static final int ZERO_WIDTH_SPACE = 0x200b;
  private static final int JOINER = 0x200d;

  private static final Set<UnicodeScript> WIDE_SCRIPTS =
      EnumSet.of(
          UnicodeScript.HAN,
          UnicodeScript.HIRAGANA,
          UnicodeScript.KATAKANA,
          UnicodeScript.HANGUL,
          UnicodeScript.BOPOMOFO,
          UnicodeScript.YI);
  private static final Set<UnicodeScript> NARROW_SCRIPTS_WITHOUT_SPACES =
      EnumSet.of(
          UnicodeScript.THAI,
          UnicodeScript.LAO,
          UnicodeScript.KHMER,
          UnicodeScript.MYANMAR,
          UnicodeScript.TIBETAN);

  // Up to here no character is wide or belongs to a script without spaces.
  private static final int FIRST_UNUSUAL = 0x0e00;

  public static Shape of(List<Message.Text> texts) {
    int length = 0;
    int width = 0;
    int longestRun = 0;
    boolean blank = true;
    for (Message.Text each : texts) {
      String text = each.value();
      int run = 0;
      int previous = 0;
      for (int i = 0; i < text.length(); length++) {
        int point = text.codePointAt(i);
        i += Character.charCount(point);
        // An emoji that is joined to the one before is drawn with it.
        int columns = previous == JOINER && isEmoji(point) ? 0 : columns(point);
        width += columns;
        run = allowsBreak(point) ? 0 : run + columns;
        longestRun = Math.max(longestRun, run);
        blank = blank && isInvisible(point);
        previous = point;
      }
    }
    return new Shape(length, width, longestRun, blank);
  }

  /** Returns {@code text} without the blank space at its ends. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static int columns(int point) {
    if (point >= ' ' && point < 0x7f) {
      return 1;
    }
    return switch (point) {
      case '\n', 0x0b, '\f', 0x85, 0x2028, 0x2029 -> LINE;
      case '\t' -> TAB;
      case 0xfdfd -> 12; // A whole Arabic phrase in one ligature.
      case 0x12219, 0x1242b -> 9; // The widest cuneiform signs.
      case 0x2e3b -> 6; // The three-em dash.
      case 0x2e3a, 0xa9c1, 0xa9c2, 0xa9c5 -> 4; // The two-em dash, and Javanese ornaments.
      case 0xfdfa, 0xfdfb, 0x102a, 0x0bcc, 0x0bf5, 0x0bf8 -> 3; // Arabic, Burmese and Tamil signs.
      default -> {
        if (takesNoRoom(point)) {
          yield 0;
        }
        boolean cuneiform = point >= 0x12000 && point <= 0x1254f;
        yield cuneiform ? 4 : isWide(point) ? 2 : 1;
      }
    };
  }

  private static boolean allowsBreak(int point) {
    if (point < FIRST_UNUSUAL) {
      return point == '-' || Character.isWhitespace(point);
    }
    return point == ZERO_WIDTH_SPACE
        || Character.isWhitespace(point)
        || isWide(point)
        || NARROW_SCRIPTS_WITHOUT_SPACES.contains(UnicodeScript.of(point));
  }

  private static boolean isWide(int point) {
    return point >= FIRST_UNUSUAL
        && (isEmoji(point)
            || (point >= 0x3000 && point <= 0x30ff)
            || (point >= 0xff01 && point <= 0xff60)
            || WIDE_SCRIPTS.contains(UnicodeScript.of(point)));
  }

  private static boolean isEmoji(int point) {
    return (point >= 0x1f000 && point <= 0x1faff) || (point >= 0x2600 && point <= 0x27bf);
  }

  static boolean takesNoRoom(int point) {
    return switch (Character.getType(point)) {
      case Character.NON_SPACING_MARK,
          Character.ENCLOSING_MARK,
          Character.FORMAT,
          Character.CONTROL ->
          true;
      default -> false;
    };
  }

  static boolean isInvisible(int point) {
    return isSpace(point) || takesNoRoom(point);
  }

  private static boolean isSpace(int point) {
    return switch (point) {
      // Hangul fillers and the empty Braille cell are letters and symbols that look like spaces.
      case ZERO_WIDTH_SPACE, 0xfeff, 0x115f, 0x1160, 0x3164, 0xffa0, 0x2800 -> true;
      default -> Character.isWhitespace(point) || Character.isSpaceChar(point);
    };
  }
}
