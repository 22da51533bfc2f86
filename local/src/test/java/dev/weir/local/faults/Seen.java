package dev.weir.local.faults;

import java.nio.ByteBuffer;

/**
 * A record that came out for the input of this number.
 *
 * @param key null if Weir could not keep it, which leaves the record in no order
 * @param value null for a flagged event
 * @param action in the header of a delivered record, or in a flagged event
 */
record Seen(int number, Due.Topic topic, String key, ByteBuffer value, String action) {}
