package dev.weir.schemas.internal.avro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.Incompatibility;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every version of each schema is kept as {@code stored/NAME-N.avsc}, and never changes. */
class StoredSchemasTest {
  private static List<Schema> versions(OwnSchema which) throws IOException {
    List<Schema> versions = new ArrayList<>();
    while (true) {
      String name = which.name().toLowerCase(Locale.ROOT) + "-" + (versions.size() + 1);
      try (InputStream in = OwnSchema.class.getResourceAsStream("/stored/" + name + ".avsc")) {
        if (in == null) {
          return versions;
        }
        versions.add(new Schema.Parser().parse(in));
      }
    }
  }

  private static List<Incompatibility> problems(Schema reader, Schema writer) {
    return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
        .getResult()
        .getIncompatibilities();
  }

  @ParameterizedTest
  @EnumSource
  void aSchemaIsCompatibleBothWaysWithEachStoredVersion(OwnSchema which) throws IOException {
    for (Schema stored : versions(which)) {
      assertThat(problems(which.load(), stored)).as("reading old data").isEmpty();
      assertThat(problems(stored, which.load())).as("being read by old readers").isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void theCurrentVersionIsStored(OwnSchema which) throws IOException {
    assertThat(versions(which))
        .as("copy a changed schema to src/test/resources/stored, under the next number")
        .endsWith(which.load());
  }
}
