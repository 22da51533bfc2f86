package dev.weir.filter;

/** A way to write a term differently. Each can be switched off in {@link Filter.Builder}. */
public enum Disguise {
  /** {@code WALRUS}. Off makes matching case-sensitive. Never reported as a disguise. */
  CASE,
  /** {@code wàlrüs}, and stacked marks. */
  ACCENTS,
  /** Full-width, mathematical and circled letters, and ligatures. */
  COMPATIBILITY,
  /** Letters of other scripts with the same shape, and variant letters within a script. */
  LOOK_ALIKES,
  /** Squared letters and regional indicators. */
  EMOJI,
  /** Zero-width spaces, soft hyphens and other characters that show nothing. */
  INVISIBLE,
  /** Text typed backwards under a right-to-left override. */
  REVERSED,
  /** {@code w4lru$}, forms of several characters, and alias rules. */
  LEET,
  /** {@code waaalrus}. */
  STRETCH,
  /** {@code w*lrus}. */
  SELF_CENSORING,
  /** {@code ph} for {@code f}, {@code k} for {@code c}, {@code z} for {@code s}. */
  SOUND_ALIKES,
  /** {@code wal2rus}. */
  NOISE,
  /** {@code wal.rus}. */
  PUNCTUATION,
  /** {@code w a l r u s}. */
  SPACED,
  /** {@code wal rus}, unless every piece is an ordinary word; and a phrase run together. */
  SPLIT,
  /** {@code walris}. Off unless {@link Filter.Builder#fuzzy} or the preset turns it on. */
  FUZZY
}
