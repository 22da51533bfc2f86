package dev.weir.rules.internal.event;

/** What a rule event does. */
public enum RuleKind {
  BLOCK,
  ALLOW,
  DISABLE,
  ALIAS,
  REGEX,
  SAFE,
  POLICY;

  /** Returns whether rules of this kind produce matches, and so have an action. */
  public boolean matches() {
    return this == BLOCK || this == REGEX;
  }
}
