package dev.weir.rules.internal.find;

import com.google.re2j.PatternSyntaxException;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Compiles a regex, unless RE2/J would fill the heap, overflow the stack or never return. It reads
 * just enough of the syntax to tell, and leaves mistakes for RE2/J to name.
 */
final class RegexCompiler {
  private static final int MAX_LENGTH = 1000;
  // Matching recurses once for each instruction that reads nothing, whatever the text.
  private static final int MAX_INSTRUCTIONS = 2500;
  private static final int SHALLOW = 200;
  private static final int STACK_BYTES = 32 << 20;

  // RE2/J 1.8 loops for ever in search of the other cases of these old Cyrillic letters.
  private static final int FIRST_UNFOLDABLE = 0x1c80;
  private static final int LAST_UNFOLDABLE = 0x1c88;

  private static final Pattern FLAGS = Pattern.compile("\\(\\?([imsU]*)(-[imsU]*)?([:)])");
  private static final Pattern REPEAT =
      Pattern.compile("\\{(0|[1-9]\\d{0,8})(?:,(0|[1-9]\\d{0,8})?)?}");
  private static final Pattern NAMED_CLASS =
      Pattern.compile("\\[:\\^?[a-z]+:]|\\\\[dDsSwW]|\\\\[pP](\\{[^}]*}|.)");
  private static final Pattern ESCAPE =
      Pattern.compile("(?s)\\\\(?:x\\{0*(\\p{XDigit}{1,6})}|x\\p{XDigit}{2}|[0-7]{1,3}|(.))");

  private record Group(long sizeBefore, boolean ignoredCase) {}

  private final String regex;
  private final Deque<Group> open = new ArrayDeque<>();
  private int at;
  private boolean ignoresCase;
  // Both count atoms, with repeats written out. There is an instruction or a few for each.
  private long size;
  private long lastAtom;

  private RegexCompiler(String regex) {
    this.regex = regex;
  }

  static com.google.re2j.Pattern compile(String regex) {
    RegexCompiler reader = new RegexCompiler(regex);
    reader.checkSize(regex.length(), MAX_LENGTH);
    while (reader.at < regex.length()) {
      reader.token();
      reader.checkSize(reader.size, 2 * MAX_INSTRUCTIONS);
    }
    try {
      var pattern =
          reader.size < SHALLOW ? com.google.re2j.Pattern.compile(regex) : onOwnStack(regex);
      reader.checkSize(pattern.programSize(), MAX_INSTRUCTIONS);
      return pattern;
    } catch (PatternSyntaxException e) {
      throw new BadInputException(
          "the regex %s is not valid: %s; use RE2 syntax, without look-around or back-references"
              .formatted(Printable.quote(regex), e.getDescription()),
          e);
    }
  }

  /** Compiling recurses for each optional repeat, and {@code a{0,1000}} takes most of a stack. */
  private static com.google.re2j.Pattern onOwnStack(String regex) {
    try {
      return CompletableFuture.supplyAsync(
              () -> com.google.re2j.Pattern.compile(regex),
              task -> new Thread(null, task, "weir-regex", STACK_BYTES).start())
          .join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof PatternSyntaxException mistake ? mistake : e;
    }
  }

  private void checkSize(long actual, int most) {
    if (actual > most) {
      throw new BadInputException(
          "the regex %s is too large; keep it to %d characters, and lower its counted repeats"
              .formatted(Printable.quote(regex), MAX_LENGTH));
    }
  }

  private void token() {
    Matcher flags = FLAGS.matcher(regex);
    Matcher repeat = REPEAT.matcher(regex);
    if (take(flags)) {
      // Flags alone are no atom: a repeat after them applies to the atom before.
      if (flags.group(3).equals(":")) {
        open.push(new Group(size, ignoresCase));
      }
      ignoresCase |= flags.group(1).contains("i");
      ignoresCase &= flags.group(2) == null || !flags.group(2).contains("i");
    } else if (take(repeat)) {
      String most = repeat.group(2) == null ? repeat.group(1) : repeat.group(2);
      growLastAtom(lastAtom * Math.max(0, Long.parseLong(most) - 1) + 1);
    } else if (take("*") || take("+") || take("?")) {
      growLastAtom(1);
    } else if (take("(")) {
      open.push(new Group(size, ignoresCase));
    } else if (!open.isEmpty() && take(")")) {
      Group group = open.pop();
      ignoresCase = group.ignoredCase();
      lastAtom = ++size - group.sizeBefore();
    } else if (take("\\Q")) {
      while (at < regex.length() && !take("\\E")) {
        literal(plainCharacter());
      }
    } else if (take("[")) {
      characterClass();
    } else {
      literal(take(NAMED_CLASS.matcher(regex)) ? 0 : character());
    }
  }

  private void growLastAtom(long more) {
    size += more;
    lastAtom += more;
  }

  private void literal(int character) {
    checkFoldable(character, character);
    size++;
    lastAtom = 1;
  }

  private void characterClass() {
    take("^");
    for (boolean first = true; at < regex.length() && (first || !take("]")); first = false) {
      if (!take(NAMED_CLASS.matcher(regex))) {
        int low = character();
        boolean isRange = at + 1 < regex.length() && !regex.startsWith("-]", at) && take("-");
        checkFoldable(low, isRange ? character() : low);
      }
    }
    literal(0);
  }

  private void checkFoldable(int low, int high) {
    if (ignoresCase && low <= LAST_UNFOLDABLE && high >= FIRST_UNFOLDABLE) {
      throw new BadInputException(
          "the regex %s cannot ignore the case of U+1C80 to U+1C88; put (?-i:...) around the range that holds them"
              .formatted(Printable.quote(regex)));
    }
  }

  /** Reads one character. For an escape that cannot stand for much, any low number will do. */
  private int character() {
    Matcher escape = ESCAPE.matcher(regex);
    if (!take(escape)) {
      return plainCharacter();
    }
    if (escape.group(1) != null) {
      return Integer.parseInt(escape.group(1), 16);
    }
    return escape.group(2) == null ? 0 : escape.group(2).codePointAt(0);
  }

  private int plainCharacter() {
    int character = regex.codePointAt(at);
    at += Character.charCount(character);
    return character;
  }

  private boolean take(String token) {
    boolean there = regex.startsWith(token, at);
    at += there ? token.length() : 0;
    return there;
  }

  private boolean take(Matcher token) {
    boolean there = token.region(at, regex.length()).lookingAt();
    at = there ? token.end() : at;
    return there;
  }
}
