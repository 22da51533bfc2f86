package dev.weir.schemas.internal.registry;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;

/**
 * A schema as a registry holds it.
 *
 * @param parsed the schema with its references resolved
 * @param text its own text, which names referenced types without defining them
 */
public record RegisteredSchema(Schema parsed, String text, List<Reference> references) {

  /** A named type that is defined by a version of another subject. */
  public record Reference(String name, String subject, int version) {
    /** Reads the references of a request or an answer. */
    public static List<Reference> listedIn(JsonNode body) {
      List<Reference> references = new ArrayList<>();
      for (JsonNode each : body.path("references")) {
        references.add(
            new Reference(
                each.path("name").asText(),
                each.path("subject").asText(),
                each.path("version").asInt()));
      }
      return List.copyOf(references);
    }
  }

  /** Wraps a schema that stands alone. */
  public static RegisteredSchema of(Schema schema) {
    return new RegisteredSchema(schema, schema.toString(), List.of());
  }
}
