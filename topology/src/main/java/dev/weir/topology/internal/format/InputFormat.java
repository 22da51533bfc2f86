package dev.weir.topology.internal.format;

/** How the values of an input topic are written. */
public enum InputFormat {
  /** Avro if the record has Confluent's framing, else JSON. */
  AUTO,
  JSON,
  AVRO,
  TEXT
}
