package dev.weir.app.internal.cli;

import dev.weir.rules.internal.settings.Settings;
import picocli.CommandLine.Mixin;

/** A command that does some work. Its options are picocli's annotated fields. */
public abstract class WeirCommand {
  /** The exit status when the work is done, whether or not anything was flagged. */
  public static final int DONE = 0;

  public static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  @Mixin final CommonOptions common = new CommonOptions();

  /** Does the work and returns the exit status. What it throws is shown as one line. */
  protected abstract int run(Settings settings, Terminal terminal) throws InterruptedException;
}
