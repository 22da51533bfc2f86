package dev.weir.schemas.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.weir.schemas.internal.registry.RegisteredSchema.Reference;
import dev.weir.schemas.internal.registry.RegistryException.Kind;
import dev.weir.schemas.internal.registry.RegistryHttp.Answer;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/**
 * A caching client for the Confluent Schema Registry API. Thread-safe. Every method throws {@link
 * RegistryException}.
 */
public final class RegistryClient {
  private static final int MAX_CACHED = 1_000;
  private static final int MAX_REFERENCES = 100;
  // Short, since an id that is unknown now may be the next one that the registry hands out.
  private static final Duration REMEMBER_UNKNOWN = Duration.ofSeconds(1);

  private record Registration(String subject, String text, List<Reference> references) {}

  private final RegistryHttp http;
  private final boolean register;
  private final MissBudget misses = new MissBudget();
  private final Cache<SchemaId, RegisteredSchema> known = bounded().build();
  private final Cache<Registration, SchemaId.Numeric> ids = bounded().build();
  private final Cache<SchemaId, RegistryException> unknown =
      bounded().expireAfterWrite(REMEMBER_UNKNOWN).build();

  /** Makes no request. */
  public RegistryClient(RegistryConfig config) {
    http = new RegistryHttp(config);
    register = config.register();
  }

  private static Caffeine<Object, Object> bounded() {
    return Caffeine.newBuilder().maximumSize(MAX_CACHED).executor(Runnable::run);
  }

  /** Returns whether this client may write to the registry. */
  public boolean registers() {
    return register;
  }

  /** Returns the schema with this id. */
  public RegisteredSchema schema(SchemaId id) {
    RegisteredSchema schema = known.getIfPresent(id);
    if (schema != null) {
      return schema;
    }
    RegistryException remembered = unknown.getIfPresent(id);
    if (remembered != null) {
      throw remembered;
    }
    misses.awaitTurn();
    try {
      schema = fetch(id);
    } catch (RegistryException e) {
      if (e.kind() == Kind.UNKNOWN_SCHEMA) {
        misses.chargeMiss();
        unknown.put(id, e);
      }
      throw e;
    }
    known.put(id, schema);
    return schema;
  }

  /** Returns the id of {@code schema} under {@code subject}, registering it if that is allowed. */
  public SchemaId.Numeric idOf(String subject, RegisteredSchema schema) {
    return ids.get(new Registration(subject, schema.text(), schema.references()), this::obtainId);
  }

  private SchemaId.Numeric obtainId(Registration wanted) {
    ObjectNode body = JsonNodeFactory.instance.objectNode().put("schema", wanted.text());
    for (Reference reference : wanted.references()) {
      body.withArrayProperty("references")
          .addObject()
          .put("name", reference.name())
          .put("subject", reference.subject())
          .put("version", reference.version());
    }
    Answer answer = http.send(path(wanted.subject()) + (register ? "/versions" : ""), body);
    if (answer.ok() && answer.body().path("id").isInt()) {
      return new SchemaId.Numeric(answer.body().path("id").intValue());
    }
    if (!register && answer.notFound()) {
      throw new RegistryException(
          Kind.REFUSED,
          "the subject %s lacks the schema that Weir writes; register it, or set registry.register=true"
              .formatted(wanted.subject()));
    }
    throw answer.refusal((register ? "register" : "look up") + " a schema of " + wanted.subject());
  }

  private RegisteredSchema fetch(SchemaId id) {
    Answer answer;
    if (id instanceof SchemaId.Numeric numeric) {
      if (numeric.id() < 0) {
        throw unusable(id, "is negative");
      }
      answer = http.send("/schemas/ids/" + numeric.id(), null);
    } else {
      answer = http.send("/schemas/guids/" + ((SchemaId.Guid) id).guid(), null);
    }
    // A registry without GUIDs has no such route, and one record must not make Weir wait for ever.
    if (answer.notFound() || (answer.status() == 404 && id instanceof SchemaId.Guid)) {
      throw unusable(id, "is not in the registry");
    }
    JsonNode body = schemaBody(answer, id);
    String type = body.path("schemaType").asText("AVRO");
    if (!type.equals("AVRO")) {
      throw unusable(id, "is not Avro");
    }
    // Other clients accept names and defaults that Avro for Java would not, and neither affects
    // how a value is laid out.
    Schema.Parser parser =
        new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
    Schema parsed = parse(id, body, parser, new HashSet<>());
    return new RegisteredSchema(parsed, body.path("schema").asText(), Reference.listedIn(body));
  }

  private Schema parse(SchemaId id, JsonNode body, Schema.Parser parser, Set<String> seen) {
    for (Reference reference : Reference.listedIn(body)) {
      String path = path(reference.subject()) + "/versions/" + reference.version();
      if (!seen.add(path)) {
        continue;
      }
      if (seen.size() > MAX_REFERENCES) {
        throw unusable(id, "has more than " + MAX_REFERENCES + " references");
      }
      Answer answer = http.send(path + "?deleted=true", null);
      if (answer.notFound()) {
        throw unusable(id, "refers to a schema that is not in the registry");
      }
      parse(id, schemaBody(answer, id), parser, seen);
    }
    try {
      return parser.parse(body.path("schema").asText());
    } catch (RuntimeException e) {
      // The parser reports some faults, undefined names among them, as plain runtime exceptions.
      throw unusable(id, "is not a valid Avro schema");
    }
  }

  private static JsonNode schemaBody(Answer answer, SchemaId id) {
    if (!answer.ok() || !answer.body().path("schema").isTextual()) {
      throw answer.refusal("give " + id);
    }
    return answer.body();
  }

  private static String path(String subject) {
    return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
  }

  private static RegistryException unusable(SchemaId id, String why) {
    return new RegistryException(Kind.UNKNOWN_SCHEMA, id + " " + why);
  }
}
