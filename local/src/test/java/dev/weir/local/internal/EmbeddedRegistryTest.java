package dev.weir.local.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.schemas.internal.avro.OwnSchema;
import dev.weir.schemas.internal.registry.RegisteredSchema;
import dev.weir.schemas.internal.registry.RegistryClient;
import dev.weir.schemas.internal.registry.RegistryConfig;
import dev.weir.schemas.internal.registry.SchemaId;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedRegistryTest {
  private static final RegisteredSchema MESSAGE = RegisteredSchema.of(OwnSchema.MESSAGE.load());
  private static final RegisteredSchema RULE = RegisteredSchema.of(OwnSchema.RULE.load());

  @TempDir Path directory;

  private static RegistryClient client(EmbeddedRegistry registry, boolean register) {
    List<URI> urls = List.of(URI.create(registry.url()));
    return new RegistryClient(
        new RegistryConfig(urls, Duration.ofMinutes(1), 0, null, null, register));
  }

  @Test
  void idsSurviveARestartAndAreSharedBetweenSubjects() {
    SchemaId id;
    try (EmbeddedRegistry registry = EmbeddedRegistry.start(directory, 0)) {
      id = client(registry, true).idOf("a b/c+d", MESSAGE);
    }
    try (EmbeddedRegistry registry = EmbeddedRegistry.start(directory, 0)) {
      assertThat(client(registry, false).schema(id).parsed()).isEqualTo(MESSAGE.parsed());
      assertThat(client(registry, false).idOf("a b/c+d", MESSAGE)).isEqualTo(id);
      assertThat(client(registry, true).idOf("other", MESSAGE)).isEqualTo(id);
      assertThat(client(registry, true).idOf("other", RULE)).isNotEqualTo(id);
    }
  }

  @Test
  void opensDataOfFormat1() throws IOException {
    try (InputStream sample = getClass().getResourceAsStream("/stored/schemas-format-1.json")) {
      Files.copy(sample, directory.resolve("schemas.json"));
    }
    try (EmbeddedRegistry registry = EmbeddedRegistry.start(directory, 0)) {
      RegistryClient client = client(registry, true);
      RegisteredSchema post =
          client.schema(new SchemaId.Guid(UUID.fromString("7b0c1f0e-52a4-4a53-9d0b-3c1d6f1b2a02")));
      assertThat(post.parsed().getField("body").schema().getField("text")).isNotNull();
      assertThat(client.idOf("copy-value", post).id()).isEqualTo(2);
      assertThat(client.idOf("new-value", MESSAGE).id()).isEqualTo(3);
    }
  }

  @Test
  void refusesDataFromALaterRelease() throws IOException {
    Files.writeString(directory.resolve("schemas.json"), "{\"format\": 2}");
    assertThatThrownBy(() -> EmbeddedRegistry.start(directory, 0))
        .hasMessageContaining("newer Weir");
  }

  @Test
  void refusesASchemaThatDoesNotParse() {
    try (EmbeddedRegistry registry = EmbeddedRegistry.start(directory, 0)) {
      RegisteredSchema broken = new RegisteredSchema(MESSAGE.parsed(), "\"Undefined\"", List.of());
      assertThatThrownBy(() -> client(registry, true).idOf("s", broken))
          .hasMessageContaining("422");
    }
  }

  @Test
  void refusesAWebPage() throws Exception {
    try (EmbeddedRegistry registry = EmbeddedRegistry.start(directory, 0)) {
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(registry.url() + "/subjects"))
              .header("Origin", "https://example.org")
              .build();
      var response =
          HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.discarding());
      assertThat(response.statusCode()).isEqualTo(403);
    }
  }

  @Test
  void aPortInUseIsOneLine() {
    try (EmbeddedRegistry first = EmbeddedRegistry.start(directory.resolve("first"), 0)) {
      int port = URI.create(first.url()).getPort();
      assertThatThrownBy(() -> EmbeddedRegistry.start(directory, port))
          .hasMessageStartingWith("port " + port + " is in use")
          .hasMessageEndingWith("--registry-port");
    }
  }
}
