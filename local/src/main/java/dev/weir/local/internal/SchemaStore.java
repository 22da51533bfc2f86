package dev.weir.local.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.schemas.internal.registry.RegisteredSchema.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/** The embedded registry's Avro schemas, in one JSON file that is replaced whole. Thread-safe. */
final class SchemaStore {
  private static final int FORMAT = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** One version of a subject, as the API shows it and the file holds it. */
  record Version(
      String subject, int version, int id, String guid, String schema, List<Reference> references) {
    boolean holds(String otherSchema, List<Reference> otherReferences) {
      return schema.equals(otherSchema) && references.equals(otherReferences);
    }
  }

  record Content(int format, List<Version> versions) {}

  private final Path file;
  private List<Version> versions = List.of();

  SchemaStore(Path file) {
    this.file = file;
    if (!Files.exists(file)) {
      return;
    }
    try {
      JsonNode content = JSON.readTree(file.toFile());
      if (content.path("format").asInt() > FORMAT) {
        throw new LocalStartException(file + " is from a newer Weir; upgrade to open it", null);
      }
      versions = List.copyOf(JSON.readValue(file.toFile(), Content.class).versions());
    } catch (IOException e) {
      throw new LocalStartException(
          file + " cannot be read; restore it, or start afresh with another --data", e);
    }
  }

  synchronized List<String> subjects() {
    return versions.stream().map(Version::subject).distinct().sorted().toList();
  }

  synchronized Version find(Predicate<Version> wanted) {
    return versions.stream()
        .filter(wanted)
        .findFirst()
        .orElseThrow(() -> new RegistryError(RegistryError.NO_SCHEMA, "Schema not found"));
  }

  /** Returns the versions of a subject, oldest first and at least one. */
  synchronized List<Version> versionsOf(String subject) {
    List<Version> found = under(subject);
    if (found.isEmpty()) {
      throw new RegistryError(RegistryError.NO_SUBJECT, "Subject not found");
    }
    return found;
  }

  /** Returns a version by its number, or the last for -1. */
  synchronized Version version(String subject, int number) {
    List<Version> found = versionsOf(subject);
    if (number != -1 && (number < 1 || number > found.size())) {
      throw new RegistryError(RegistryError.NO_VERSION, "Version not found");
    }
    return found.get(number == -1 ? found.size() - 1 : number - 1);
  }

  synchronized Version lookUp(String subject, String schema, List<Reference> references) {
    String text = compact(schema);
    List<Version> candidates = versionsOf(subject);
    return find(each -> candidates.contains(each) && each.holds(text, references));
  }

  /** Adds a version unless the subject has it. A schema has the same id under every subject. */
  synchronized Version register(String subject, String schema, List<Reference> references)
      throws IOException {
    String text = compact(schema);
    int id = 1 + versions.stream().mapToInt(Version::id).max().orElse(0);
    String guid = UUID.randomUUID().toString();
    for (Version each : versions) {
      if (each.holds(text, references)) {
        if (each.subject().equals(subject)) {
          return each;
        }
        id = each.id();
        guid = each.guid();
      }
    }
    Version added = new Version(subject, under(subject).size() + 1, id, guid, text, references);
    try {
      parse(added, new Schema.Parser(NameValidator.UTF_VALIDATOR), new HashSet<>());
    } catch (RuntimeException e) {
      throw new RegistryError(RegistryError.INVALID_SCHEMA, "Invalid schema: " + e.getMessage());
    }
    save(Stream.concat(versions.stream(), Stream.of(added)).toList());
    return added;
  }

  private List<Version> under(String subject) {
    return versions.stream().filter(each -> each.subject().equals(subject)).toList();
  }

  private void parse(Version schema, Schema.Parser parser, Set<Integer> parsed) {
    if (parsed.add(schema.id())) {
      for (Reference reference : schema.references()) {
        parse(version(reference.subject(), reference.version()), parser, parsed);
      }
      parser.parse(schema.schema());
    }
  }

  private static String compact(String schema) {
    try {
      return JSON.readTree(schema).toString();
    } catch (JsonProcessingException e) {
      throw new RegistryError(RegistryError.INVALID_SCHEMA, "Invalid schema: it is not JSON");
    }
  }

  private void save(List<Version> all) throws IOException {
    Path next = file.resolveSibling(file.getFileName() + ".next");
    Files.write(
        next,
        JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(new Content(FORMAT, all)),
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.SYNC);
    Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    versions = all;
  }
}
