package dev.weir.filter;

import java.util.List;
import java.util.Map;
import java.util.Random;

/** Makes seeded text that is full of terms, near-misses and every kind of disguise. */
public final class Disguiser {
  private static final Map<Character, List<String>> FORMS =
      Map.ofEntries(
          Map.entry('a', List.of("4", "@", "á", "а", "/\\", "A", "🅰")),
          Map.entry('c', List.of("k", "(", "q", "¢")),
          Map.entry('e', List.of("3", "€", "é")),
          Map.entry('f', List.of("ph", "|=")),
          Map.entry('h', List.of("|-|", "}{", "Η")),
          Map.entry('i', List.of("1", "!", "l", "|", "ı")),
          Map.entry('k', List.of("c", "|<", "q")),
          Map.entry('l', List.of("1", "I", "£")),
          Map.entry('o', List.of("0", "()", "@", "ο")),
          Map.entry('s', List.of("5", "$", "z", "ß", "zz")),
          Map.entry('t', List.of("7", "+")),
          Map.entry('u', List.of("v", "|_|", "ü")),
          Map.entry('w', List.of("vv", "\\/\\/")));
  private static final List<String> FILLERS =
      List.of(
          " ", " ", " ", " ", ".", "-", "_", "*", "**", "#", "!", "'", "'s", "2", "42", ", ",
          " the ", " a ", "\n", "/", "(", "+", "$", "@", "\u200b", "\u0301", "…", "。", "🙂", "海",
          "ー", "가", "я", "x", "?", "&", "|", "\u202e");

  private final Random random;

  public Disguiser(long seed) {
    random = new Random(seed);
  }

  public <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  /** Returns a few of the terms, disguised and damaged, with fillers between them. */
  public String text(List<String> terms) {
    StringBuilder text = new StringBuilder();
    for (int words = 1 + below(4); words > 0; words--) {
      String spacer = below(6) == 0 ? pick(FILLERS) : "";
      int rarity = 6 + below(30);
      pick(terms)
          .replace("*", "")
          .codePoints()
          .forEach(c -> text.append(disguise(c, rarity)).append(spacer));
      text.append(below(8) == 0 ? "" : pick(FILLERS)).append(below(2) == 0 ? "" : " ");
    }
    return text.toString();
  }

  private String disguise(int codePoint, int rarity) {
    String plain = Character.toString(codePoint);
    String form = pick(FORMS.getOrDefault(plain.charAt(0), List.of(plain)));
    return switch (below(rarity)) {
      case 0, 1 -> form;
      case 2 -> plain + pick(List.of(plain, plain + plain, form));
      case 3 -> plain + pick(FILLERS);
      case 4 -> pick(List.of("*", "*", "-", "", "x"));
      default -> plain;
    };
  }
}
