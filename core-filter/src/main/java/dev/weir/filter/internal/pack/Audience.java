package dev.weir.filter.internal.pack;

import dev.weir.filter.internal.text.FoldedText;
import org.jspecify.annotations.Nullable;

/** The languages that one message is read in. Reusable; not thread-safe. */
public final class Audience {
  private static final int ENGLISH_BIT = 1 << Languages.ENGLISH;

  private int tag;
  private int set;
  private boolean borrowsEnglish;

  /** A message's own language replaces the configured ones, unless those are none at all. */
  public void choose(int configured, @Nullable String language) {
    tag = Languages.tag(language);
    int index = tag == 0 ? -1 : Languages.indexOf(tag);
    set = configured;
    borrowsEnglish = false;
    if (tag == Languages.AUTO_TAG) {
      tag = 0;
      set = configured == 0 ? 0 : Languages.ALL | Languages.AUTO;
    } else if (index >= 0 && configured != 0) {
      set = 1 << index | ENGLISH_BIT;
      borrowsEnglish = index != Languages.ENGLISH;
    }
  }

  /** Returns every language that the message may be in. */
  public int packs() {
    return set & Languages.ALL;
  }

  /** Returns the languages worth seeking in this text. */
  public int packsFor(FoldedText text) {
    return (set & (set - 1)) == 0 ? set : Languages.narrow(set, text);
  }

  /** Returns whether only the words that the whole world has borrowed count from this pack. */
  public boolean borrows(int pack) {
    return borrowsEnglish && pack == Languages.ENGLISH;
  }

  /** Returns whether the message says that it is in this language. */
  public boolean declares(int pack) {
    return borrowsEnglish && pack != Languages.ENGLISH;
  }

  boolean isGuessed() {
    return (set & Languages.AUTO) != 0;
  }

  /** Returns whether a rule for {@code language}, or for all if it is null, is meant for it. */
  public boolean speaks(@Nullable String language) {
    if (language == null) {
      return true;
    }
    int wanted = Languages.tag(language);
    if (tag != 0 && (wanted == tag || Languages.indexOf(tag) >= 0)) {
      return wanted == tag;
    }
    int index = Languages.indexOf(wanted);
    return index >= 0 && (set >>> index & 1) != 0;
  }
}
