package dev.weir.filter;

/** How bad a term is, mildest first. */
public enum Severity {
  MILD,
  MODERATE,
  SEVERE
}
