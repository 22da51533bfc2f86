package dev.weir.topology.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;

/** The headers that Weir writes. No header with their prefix gets through from the input. */
public final class WeirHeaders {
  public static final String ACTION = "weir.action";
  public static final String RULES = "weir.rules";

  public static final String CAUSE = "weir.cause";
  public static final String DETAIL = "weir.detail";
  public static final String SOURCE_TOPIC = "weir.source.topic";
  public static final String SOURCE_PARTITION = "weir.source.partition";
  public static final String SOURCE_OFFSET = "weir.source.offset";

  /** On a dead letter that had to be split: {@code 1/3}, {@code 2/3} and so on. */
  public static final String PART = "weir.part";

  /** Goes before the name of a dead letter's own header that could pass for one of Weir's. */
  static final String ORIGINAL = "weir.original.";

  private static final String PREFIX = "weir.";

  private WeirHeaders() {}

  /** Letter case does not count, since bridges to HTTP and some clients ignore it. */
  static boolean isReserved(Header header) {
    return header.key().regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  static Header of(String name, Object value) {
    return new RecordHeader(name, value.toString().getBytes(UTF_8));
  }
}
