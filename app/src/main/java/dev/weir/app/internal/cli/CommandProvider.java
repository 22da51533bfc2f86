package dev.weir.app.internal.cli;

import java.util.List;

/** Commands of a module that the production image leaves out. Found by {@code ServiceLoader}. */
public interface CommandProvider {
  /** Returns new instances of the commands. */
  List<WeirCommand> commands();
}
