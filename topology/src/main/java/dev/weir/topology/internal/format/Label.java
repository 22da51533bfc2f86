package dev.weir.topology.internal.format;

/** The fields of a message that are read but never masked. */
public enum Label {
  USER,
  SCOPE,
  LANG,
  ID
}
