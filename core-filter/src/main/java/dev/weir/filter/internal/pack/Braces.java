package dev.weir.filter.internal.pack;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Expands the shorthand of pack files: {@code walrus{|es}} and {@code walrus{@endings}}. */
final class Braces {
  private Braces() {}

  static List<String> expand(String written, Map<String, List<String>> sets) {
    int open = written.indexOf('{');
    if (open < 0) {
      if (written.indexOf('}') >= 0 || written.indexOf('|') >= 0) {
        throw new IllegalArgumentException("a } or | stands outside braces in " + written);
      }
      return List.of(written);
    }
    List<String> choices = new ArrayList<>();
    int close = open;
    for (int depth = 0, from = open + 1; ; close++) {
      if (close == written.length()) {
        throw new IllegalArgumentException("a { is never closed in " + written);
      }
      char c = written.charAt(close);
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      if ((c == '|' && depth == 1) || depth == 0) {
        choices.addAll(choice(written.substring(from, close), sets));
        from = close + 1;
      }
      if (depth == 0) {
        break;
      }
    }
    List<String> tails = expand(written.substring(close + 1), sets);
    List<String> expanded = new ArrayList<>();
    for (String choice : choices) {
      for (String tail : tails) {
        expanded.add(written.substring(0, open) + choice + tail);
      }
    }
    return expanded;
  }

  private static List<String> choice(String written, Map<String, List<String>> sets) {
    return written.startsWith("@") ? set(written, sets) : expand(written, sets);
  }

  static List<String> set(String name, Map<String, List<String>> sets) {
    List<String> set = sets.get(name);
    if (set == null) {
      throw new IllegalArgumentException("the set " + name + " is not defined above");
    }
    return set;
  }
}
