package dev.weir.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.rules.internal.text.Printable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;

/**
 * A command's surroundings. Output is UTF-8 in every locale.
 *
 * @param outIsScreen whether a person is looking at standard output
 * @param errIsScreen the same for standard error
 */
public record Terminal(
    InputStream in,
    OutputStream out,
    PrintStream err,
    Map<String, String> environment,
    boolean outIsScreen,
    boolean errIsScreen,
    Stop stop) {

  /** Standard output cannot be written: the disk is full, or a reader such as head has gone. */
  static final class OutputFailed extends RuntimeException {
    OutputFailed(IOException cause) {
      super("cannot write the output: " + cause.getMessage(), cause);
    }
  }

  /** Java cannot tell which streams are terminals, so the launcher says. */
  public static Terminal system() {
    return new Terminal(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        System.getenv(),
        Boolean.getBoolean("weir.stdout.tty"),
        Boolean.getBoolean("weir.stderr.tty"),
        new Stop());
  }

  /** Prints one line of a result. Whatever users' text is in it stays text. */
  public void print(String line) {
    write((Printable.line(line) + "\n").getBytes(UTF_8));
  }

  /** Writes bytes to standard output as they are. */
  public void write(byte[] bytes) {
    try {
      out.write(bytes);
      out.flush();
    } catch (IOException e) {
      throw new OutputFailed(e);
    }
  }

  /** Tells the user something that is no part of the result. */
  public void tell(String line) {
    err.println("weir: " + Printable.line(line));
  }

  public void warn(String line) {
    tell("warning: " + line);
  }
}
