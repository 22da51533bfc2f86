package dev.weir.filter;

/** Where in a word the block terms of a whole list may match, beside their own wildcards. */
public enum Boundary {
  /** As each term is written: a whole word, unless it has a wildcard. */
  WORD,
  /** As if every term ended with {@code *}. */
  PREFIX,
  /** As if every term started with {@code *}. */
  SUFFIX,
  /** As if every term had {@code *} at both ends. */
  ANYWHERE
}
