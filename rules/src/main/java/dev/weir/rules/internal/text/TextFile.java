package dev.weir.rules.internal.text;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a file as a person saved it, in whatever encoding and with whatever line ends. Every
 * file that a user hands to Weir is read through this class. Failures are {@link
 * BadInputException}s that name the file.
 */
public final class TextFile implements AutoCloseable {
  private final String name;
  private final InputStream in;
  private final long size;
  private final Consumer<String> notices;
  private final ByteLines lines;
  private final Deque<String> ahead = new ArrayDeque<>();
  private int lineNumber;
  private boolean guessed;

  private TextFile(
      String name, InputStream in, long size, @Nullable Charset charset, Consumer<String> notices) {
    this.name = Printable.line(name);
    this.in = in;
    this.size = size;
    this.notices = notices;
    this.lines = new ByteLines(in, charset);
  }

  /**
   * Opens a file.
   *
   * @param charset the encoding of a file without a byte-order mark, or null to work it out
   * @param notices is told of each guess that the user should know of
   */
  public static TextFile open(Path path, @Nullable Charset charset, Consumer<String> notices) {
    String name = path.toString();
    if (Files.isDirectory(path)) {
      throw new BadInputException(Printable.line(name) + " is a folder; name a file");
    }
    try {
      long size = Files.size(path);
      // Unlike a channel's stream, this one can tell whether a pipe has more to give.
      return new TextFile(name, new FileInputStream(path.toFile()), size, charset, notices);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + Printable.line(name) + ": " + cause(e), e);
    }
  }

  /** Reads a stream, such as standard input, under {@code name}. */
  public static TextFile of(
      String name, InputStream in, @Nullable Charset charset, Consumer<String> notices) {
    return new TextFile(name, in, 0, charset, notices);
  }

  /** Returns the whole of a small file, such as one that holds a secret. */
  public static String read(Path path) {
    try (TextFile file = open(path, null, notice -> {})) {
      StringJoiner text = new StringJoiner("\n");
      for (String line; (line = file.nextLine()) != null; ) {
        text.add(line);
      }
      return text.toString();
    }
  }

  /** Says why a file could not be opened. */
  public static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    return e instanceof AccessDeniedException
        ? "permission denied"
        : Printable.line(String.valueOf(e.getMessage()));
  }

  /** Returns the next line without its end, or null after the last. */
  public @Nullable String nextLine() {
    String line = ahead.isEmpty() ? fetch() : ahead.poll();
    if (line != null) {
      lineNumber++;
    }
    return line;
  }

  /** Returns up to {@code count} of the coming lines, and leaves them to be read. */
  public List<String> peek(int count) {
    while (ahead.size() < count) {
      String line = fetch();
      if (line == null) {
        break;
      }
      ahead.add(line);
    }
    return new ArrayList<>(ahead).subList(0, Math.min(count, ahead.size()));
  }

  /** Skips to the next line that is not {@linkplain #isFiller filler}, and leaves it to be read. */
  public String peekContent() {
    for (List<String> next = peek(1); !next.isEmpty(); next = peek(1)) {
      if (!isFiller(next.get(0))) {
        return Values.trim(next.get(0));
      }
      nextLine();
    }
    return "";
  }

  /** Returns whether a line is blank, or the code fence of a text copied from a chat. */
  public static boolean isFiller(String line) {
    String content = Values.trim(line);
    return content.isEmpty() || (content.startsWith("```") && content.matches("```\\w*"));
  }

  private @Nullable String fetch() {
    int number = lineNumber + ahead.size() + 1;
    try {
      String line = lines.next();
      if (!guessed && lines.usedWindows1252()) {
        guessed = true;
        notice(
            number,
            "not UTF-8, so read as Windows-1252; if that is wrong, save the file as UTF-8 or set"
                + " files.encoding");
      }
      return line;
    } catch (BadInputException e) {
      throw e.at(place(number));
    } catch (CharacterCodingException e) {
      throw new BadInputException(
          name + " is not valid in its encoding; save it as UTF-8, or correct files.encoding", e);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + name + ": " + cause(e), e);
    }
  }

  /** Returns the remaining lines as one text, for a parser whose values may span lines. */
  public Reader remainder() {
    return new Reader() {
      private String line = "";
      private int at;

      @Override
      public int read(char[] into, int offset, int length) {
        if (at == line.length()) {
          String next = nextLine();
          if (next == null) {
            return -1;
          }
          line = (isFiller(next) ? "" : next) + "\n";
          at = 0;
        }
        int count = Math.min(length, line.length() - at);
        line.getChars(at, at + count, into, offset);
        at += count;
        return count;
      }

      @Override
      public void close() {}
    };
  }

  /** Returns false if the next line may have to be waited for, as when someone is typing. */
  public boolean ready() {
    try {
      return !ahead.isEmpty() || lines.ready();
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns the number of the line last read, from 1. */
  public int lineNumber() {
    return lineNumber;
  }

  /** Returns the share of the file that has been read, or -1 if its size is unknown. */
  public double progress() {
    try {
      return size == 0 ? -1 : 1 - Math.min(1, (double) in.available() / size);
    } catch (IOException e) {
      return -1;
    }
  }

  public String name() {
    return name;
  }

  /** Returns whether the file's name ends in any of these, in any letter case. */
  public boolean hasExtension(String... extensions) {
    String lower = name.toLowerCase(Locale.ROOT);
    return List.of(extensions).contains(lower.substring(lower.lastIndexOf('.') + 1));
  }

  /** Names a line of this file for a message. */
  public String place(int line) {
    return name + ", line " + line;
  }

  /** Tells the user of something at a line that is no error. */
  public void notice(int line, String text) {
    notices.accept(place(line) + ": " + text);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new BadInputException("cannot close " + name + ": " + cause(e), e);
    }
  }
}
