package dev.weir.topology.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.ObjIntConsumer;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * A record as one JSON object, since its bulk may be in the key or a header. The object is cut as
 * it is written: a record that came in compressed may be a large part of the heap.
 */
final class PackedRecord extends OutputStream {
  private static final JsonFactory JSON = new JsonFactory();

  private final ByteArrayOutputStream slice = new ByteArrayOutputStream();
  private final int size;
  private final ObjIntConsumer<byte[]> taker;
  private int count;

  private PackedRecord(int size, ObjIntConsumer<byte[]> taker) {
    this.size = size;
    this.taker = taker;
  }

  /** Hands over slices of up to {@code size} bytes, numbered from 1, and returns their count. */
  static int cut(Record<byte[], byte[]> record, int size, ObjIntConsumer<byte[]> taker) {
    PackedRecord packed = new PackedRecord(size, taker);
    try {
      // Not closed after a failure, when that would flush and so send more.
      JsonGenerator json = JSON.createGenerator(packed);
      json.writeStartObject();
      json.writeNumberField("version", 1);
      writeBytes(json, "key", record.key());
      writeBytes(json, "value", record.value());
      json.writeArrayFieldStart("headers");
      for (Header header : record.headers()) {
        json.writeStartObject();
        json.writeStringField("name", header.key());
        writeBytes(json, "value", header.value());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
      json.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    packed.handOver();
    return packed.count;
  }

  private static void writeBytes(JsonGenerator json, String name, byte @Nullable [] bytes)
      throws IOException {
    if (bytes == null) {
      json.writeNullField(name);
    } else {
      json.writeBinaryField(name, bytes);
    }
  }

  @Override
  public void write(int one) {
    write(new byte[] {(byte) one}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) {
    for (int done = 0; done < length; ) {
      if (slice.size() == size) {
        handOver();
      }
      int taken = Math.min(length - done, size - slice.size());
      slice.write(bytes, from + done, taken);
      done += taken;
    }
  }

  private void handOver() {
    taker.accept(slice.toByteArray(), ++count);
    slice.reset();
  }
}
