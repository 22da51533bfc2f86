package dev.weir.topology.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.schemas.internal.avro.JsonToAvro;
import dev.weir.schemas.internal.avro.OwnSchema;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class FlaggedAvroTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void anEventIsWrittenAsItsSchemaWouldWriteItsJson() {
    ObjectMapper json = new ObjectMapper();
    Schema schema = OwnSchema.FLAGGED.load();
    byte[] prefix = {0, 0, 0, 1, 7};
    for (int i = 0; i < 300; i++) {
      FlaggedEvent event = event();

      assertThat(FlaggedAvro.write(prefix, event))
          .as("%s", event)
          .isEqualTo(JsonToAvro.write(schema, json.valueToTree(event), prefix));
    }
  }

  private FlaggedEvent event() {
    return new FlaggedEvent(
        string(),
        string(),
        random.nextBoolean(),
        random.nextBoolean() ? null : random.nextLong(),
        optional(),
        optional(),
        optional(),
        optional(),
        some(() -> new FlaggedEvent.Text(string(), string(), string(), some(this::match))),
        random.nextBoolean(),
        string(),
        random.nextInt(),
        random.nextLong(),
        random.nextLong(),
        string());
  }

  private FlaggedEvent.Found match() {
    return new FlaggedEvent.Found(
        string(),
        string(),
        random.nextInt(),
        random.nextInt(),
        string(),
        string(),
        string(),
        random.nextBoolean(),
        random.nextBoolean(),
        optional(),
        optional());
  }

  private <T> List<T> some(Supplier<T> item) {
    return Stream.generate(item).limit(random.nextInt(3)).toList();
  }

  private @Nullable String optional() {
    return random.nextBoolean() ? null : string();
  }

  private String string() {
    return "aé😀".repeat(random.nextInt(1 << random.nextInt(9)));
  }
}
