package dev.weir.rules.internal.find;

/** A kind of personal data, or links, that a policy can switch on. */
public enum Detector {
  EMAIL,
  PHONE,
  IP,
  CARD,
  URL
}
