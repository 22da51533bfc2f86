package dev.weir.rules.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.BitSet;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Tells encodings apart by their bytes. */
final class Encodings {
  /** How many bytes the longest signature has. */
  static final int SIGNATURE = 4;

  private Encodings() {}

  /** Returns the encoding that the first bytes of a file give away, if they do. */
  static @Nullable Charset marked(byte[] head) {
    String hex = HexFormat.of().formatHex(head);
    if (hex.startsWith("504b0304") || hex.startsWith("d0cf11e0") || hex.startsWith("1f8b")) {
      throw new BadInputException(
          "this is a workbook or an archive, not text; save it as CSV, or unpack it");
    }
    if (hex.startsWith("efbbbf")) {
      return UTF_8;
    }
    if (hex.startsWith("fffe0000") || hex.startsWith("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (hex.startsWith("fffe") || everySecondIsZero(head, 1)) {
      return UTF_16LE;
    }
    return hex.startsWith("feff") || everySecondIsZero(head, 0) ? UTF_16BE : null;
  }

  /** Latin text in UTF-16 looks like this even without a byte-order mark. */
  private static boolean everySecondIsZero(byte[] head, int first) {
    return head.length >= SIGNATURE
        && head[first] == 0
        && head[first + 2] == 0
        && head[1 - first] != 0
        && head[3 - first] != 0;
  }

  /** Decodes UTF-8, and reads each byte that does not fit as Windows-1252. */
  static String withWindows1252(byte[] bytes, int from, int length) {
    CharsetDecoder utf8 = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, from, length);
    CharBuffer out = CharBuffer.allocate(length);
    while (utf8.decode(in, out, true).isError()) {
      int at = in.position();
      char c = new String(bytes, at, 1, Charset.forName("windows-1252")).charAt(0);
      if (c == 0xfffd || startsForeignRun(bytes, at, from + length)) {
        throw new BadInputException(
            "the encoding is neither UTF-8, UTF-16 nor Windows-1252; save the file as UTF-8, or"
                + " name its encoding with --set files.encoding=NAME");
      }
      out.put(c);
      in.position(at + 1);
    }
    return out.flip().toString();
  }

  /** Western text never has five different accented letters or signs running; other scripts do. */
  private static boolean startsForeignRun(byte[] bytes, int at, int end) {
    BitSet seen = new BitSet();
    for (int i = at; i < Math.min(end, at + 16) && bytes[i] < 0; i++) {
      seen.set(bytes[i] & 0x7f);
    }
    return seen.cardinality() >= 5;
  }
}
