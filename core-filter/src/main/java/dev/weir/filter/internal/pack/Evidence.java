package dev.weir.filter.internal.pack;

import dev.weir.filter.internal.match.Words;
import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.FoldedText;
import dev.weir.filter.internal.text.WordSet;
import java.util.Arrays;

/**
 * Settles a word that is rude in one language and everyday in another, by counting each language's
 * commonest words around it. Counted only when there is a hit. Reusable; not thread-safe.
 */
public final class Evidence {
  /** How many cells on each side are read, and how far a count is reused. */
  private static final int NEARBY = 200;

  /** A short word or a stem is presumed to belong to a language that leads by this many words. */
  private static final int CLEAR_LEAD = 2;

  private static final int SHORT_WORD = 5;

  private final FoldedText text;
  private final int[] counts = new int[Languages.CODES.size()];
  private int countedBlock;

  public Evidence(FoldedText text) {
    this.text = text;
  }

  public void reset() {
    countedBlock = -1;
  }

  /**
   * Returns whether a word that one language lists more likely belongs to another of {@code set}.
   *
   * @param weak whether only a stem matched
   * @param respelt whether it matched only through other accents, letters or word breaks
   */
  public boolean isForeign(
      int language,
      int set,
      int from,
      int to,
      boolean weak,
      boolean respelt,
      Audience audience,
      Alphabet alphabet) {
    if (audience.declares(language)) {
      return false;
    }
    count(set, from / NEARBY, alphabet);
    long word = WordSet.hash(text, from, to);
    // A language that was asked for gets the benefit of the doubt; one that is guessed does not.
    int tie = audience.isGuessed() && language == Languages.ENGLISH ? 1 : 0;
    for (int rest = set & ~(1 << language); rest != 0; rest &= rest - 1) {
      int other = Integer.numberOfTrailingZeros(rest);
      int lead = counts[other] - counts[language];
      if (lead >= tie && Languages.load(other, alphabet).sets[Pack.EVERYDAY].contains(word)) {
        return true;
      }
      if (lead >= CLEAR_LEAD && respelt && counts[language] == 0) {
        return true;
      }
      if (lead >= CLEAR_LEAD
          && language != Languages.ENGLISH
          && (weak || to - from <= SHORT_WORD)) {
        return true;
      }
    }
    return false;
  }

  private void count(int set, int block, Alphabet alphabet) {
    if (block == countedBlock) {
      return;
    }
    countedBlock = block;
    Arrays.fill(counts, 0);
    int limit = Math.min(text.length(), (block + 2) * NEARBY);
    for (int at = Math.max(0, (block - 1) * NEARBY); at < limit; at++) {
      int end = Words.lettersEnd(text, at, NEARBY);
      long word = WordSet.hash(text, at, end);
      for (int rest = end > at ? set : 0; rest != 0; rest &= rest - 1) {
        int language = Integer.numberOfTrailingZeros(rest);
        counts[language] +=
            Languages.load(language, alphabet).sets[Pack.COMMON].contains(word) ? 1 : 0;
      }
      at = end;
    }
  }
}
