package dev.weir.app.internal.cli;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.TextFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Opens the files that are named on the command line. */
public final class Inputs {
  private Inputs() {}

  /** Opens {@code path}, or standard input if that is null or {@code -}. */
  public static TextFile open(@Nullable Path path, Settings settings, Terminal terminal) {
    Charset charset = settings.get(AppSettings.ENCODING).orElse(null);
    return path == null || path.toString().equals("-")
        ? TextFile.of("standard input", terminal.in(), charset, terminal::warn)
        : TextFile.open(path, charset, terminal::warn);
  }
}
