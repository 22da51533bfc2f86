package dev.weir.filter.internal.pack;

import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.FoldedText;
import dev.weir.filter.internal.text.Scripts;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The built-in languages. A set of them is an int, with one bit for each index in {@link #CODES}.
 */
public final class Languages {
  public static final List<String> CODES =
      List.of(
          "en", "ar", "cs", "da", "de", "eo", "es", "fa", "fi", "fr", "hi", "hu", "it", "ja", "ko",
          "nl", "no", "pl", "pt", "ru", "sv", "th", "tlh", "tr", "zh");

  public static final int ENGLISH = 0;
  public static final int ALL = (1 << CODES.size()) - 1;

  /** Beside {@link #ALL}: choose among them for each text. */
  public static final int AUTO = 1 << 30;

  public static final int AUTO_TAG = pack("auto");

  private static final int LONGEST_TAG = 4;
  private static final int[] TAGS = new int[CODES.size()];
  private static final int BOKMAL = pack("nb");
  private static final int NYNORSK = pack("nn");
  private static final int NORWEGIAN = pack("no");
  private static final int CHINESE_BIT = bit("zh");
  private static final int JAPANESE_BIT = bit("ja");
  private static final int ARABIC_BITS = bit("ar") | bit("fa");
  private static final int KOREAN_BIT = bit("ko");
  private static final int THAI_BIT = bit("th");

  /** Ideographs with no kana among them are Chinese, unless there are too few to tell. */
  private static final int FEW_IDEOGRAPHS = 4;

  /** By alphabet, then by language. */
  private static final AtomicReferenceArray<Pack> LOADED =
      new AtomicReferenceArray<>(64 * CODES.size());

  static {
    for (int i = 0; i < TAGS.length; i++) {
      TAGS[i] = pack(CODES.get(i));
    }
  }

  private Languages() {}

  /** Returns the first part of a language tag as a number, without allocating; zero for none. */
  public static int tag(@Nullable String language) {
    int tag = language == null ? 0 : pack(language);
    return tag == BOKMAL || tag == NYNORSK ? NORWEGIAN : tag;
  }

  private static int pack(String language) {
    int tag = 0;
    int letters = 0;
    for (int i = 0; i < language.length(); i++) {
      int small = language.charAt(i) | 0x20;
      if (small >= 'a' && small <= 'z') {
        tag = tag << 5 | (small - 'a' + 1);
        letters++;
      } else if (letters > 0) {
        break;
      }
    }
    return letters > LONGEST_TAG ? 0 : tag;
  }

  /** Returns the index of the language with this {@link #tag}, or -1. */
  public static int indexOf(int tag) {
    for (int i = 0; i < TAGS.length; i++) {
      if (TAGS[i] == tag) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the set that a user's codes name. */
  public static int parse(List<String> codes) {
    int set = 0;
    for (String code : codes) {
      int index = indexOf(tag(code));
      if (tag(code) == AUTO_TAG) {
        set |= ALL | AUTO;
      } else if (index >= 0) {
        set |= 1 << index;
      } else if (!code.strip().equalsIgnoreCase("none")) {
        throw new IllegalArgumentException(
            "there is no built-in list for the language \"%s\"; use auto, none or any of %s"
                .formatted(code, String.join(", ", CODES.stream().sorted().toList())));
      }
    }
    return set;
  }

  /** Narrows a set of several languages to those whose script the text uses. */
  public static int narrow(int set, FoldedText text) {
    int scripts = text.scripts();
    int absent = 0;
    absent |= (scripts & Scripts.ARABIC) == 0 ? ARABIC_BITS : 0;
    absent |= (scripts & Scripts.THAI) == 0 ? THAI_BIT : 0;
    absent |= (scripts & Scripts.HANGUL) == 0 ? KOREAN_BIT : 0;
    boolean han = (scripts & Scripts.HAN) != 0;
    boolean kana = (scripts & Scripts.KANA) != 0;
    if ((set & AUTO) == 0) {
      // A list that was asked for by name keeps its words in Latin letters.
      absent = 0;
    } else if (!han && !kana) {
      absent |= CHINESE_BIT | JAPANESE_BIT;
    }
    if (kana && (set & JAPANESE_BIT) != 0) {
      absent |= CHINESE_BIT;
    } else if (han && (set & CHINESE_BIT) != 0 && text.length() > FEW_IDEOGRAPHS) {
      absent |= JAPANESE_BIT;
    }
    return set & ALL & ~absent;
  }

  /** Returns a language's pack, loading it on first use. */
  public static Pack load(int index, Alphabet alphabet) {
    int slot = alphabet.id() * TAGS.length + index;
    Pack pack = LOADED.get(slot);
    if (pack == null) {
      String code = CODES.get(index);
      LOADED.compareAndSet(
          slot, null, alphabet.isStandard() ? Pack.read(code) : Pack.compile(code, alphabet));
      pack = LOADED.get(slot);
    }
    return pack;
  }

  private static int bit(String code) {
    return 1 << CODES.indexOf(code);
  }
}
