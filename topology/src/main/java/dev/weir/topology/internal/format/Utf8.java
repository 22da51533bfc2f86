package dev.weir.topology.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Decodes UTF-8 strictly, so that Weir and the reader after it cannot see different text. */
final class Utf8 {
  private static final int REPLACEMENT = 0xfffd;

  private Utf8() {}

  static String decode(byte[] bytes, int start, int end) {
    String text = new String(bytes, start, end - start, UTF_8);
    // The lenient decoder is much the faster, and leaves this mark wherever it was lenient.
    if (text.indexOf(REPLACEMENT) >= 0) {
      byte[] again = text.getBytes(UTF_8);
      if (!Arrays.equals(again, 0, again.length, bytes, start, end)) {
        throw new BadRecordException(Cause.UNREADABLE, "not UTF-8 in the text at byte " + start);
      }
    }
    return text;
  }
}
