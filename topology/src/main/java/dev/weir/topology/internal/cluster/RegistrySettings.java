package dev.weir.topology.internal.cluster;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.schemas.internal.registry.RegistryConfig;
import dev.weir.schemas.internal.registry.TlsFiles;
import dev.weir.topology.internal.PipelineSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Turns the {@code registry.} settings into a client's configuration. */
public final class RegistrySettings {
  private RegistrySettings() {}

  /** Returns nothing if no registry is configured. */
  public static Optional<RegistryConfig> config(Settings settings) {
    List<URI> urls = settings.get(PipelineSettings.REGISTRY_URLS);
    if (urls.isEmpty()) {
      return Optional.empty();
    }
    Duration timeout = settings.get(PipelineSettings.REGISTRY_TIMEOUT);
    if (timeout.isZero()) {
      throw new BadInputException("registry.timeout: give a time above zero, such as 5s");
    }
    return Optional.of(
        new RegistryConfig(
            urls,
            timeout,
            settings.get(PipelineSettings.REGISTRY_RETRIES),
            authorization(settings),
            tls(settings),
            settings.get(PipelineSettings.REGISTRY_REGISTER)));
  }

  private static @Nullable String authorization(Settings settings) {
    Optional<String> user = settings.get(PipelineSettings.REGISTRY_USER);
    Optional<String> password = settings.get(PipelineSettings.REGISTRY_PASSWORD);
    Optional<String> token = settings.get(PipelineSettings.REGISTRY_TOKEN);
    if (user.isPresent() != password.isPresent() || (user.isPresent() && token.isPresent())) {
      throw new BadInputException(
          "set both registry.user and registry.password, or else only registry.token");
    }
    // The HTTP client would refuse it later, in an error that quotes it.
    if (token.isPresent() && !token.get().matches("\\p{Graph}+")) {
      throw new BadInputException("registry.token: give the token alone, on one line");
    }
    return user.map(name -> RegistryConfig.basic(name, password.orElseThrow()))
        .or(() -> token.map(RegistryConfig::bearer))
        .orElse(null);
  }

  private static @Nullable SSLContext tls(Settings settings) {
    Path trust = settings.get(PipelineSettings.REGISTRY_TRUSTSTORE).orElse(null);
    Path keys = settings.get(PipelineSettings.REGISTRY_KEYSTORE).orElse(null);
    if (trust == null && keys == null) {
      return null;
    }
    try {
      return TlsFiles.context(
          trust,
          settings.get(PipelineSettings.REGISTRY_TRUSTSTORE_PASSWORD).orElse(null),
          keys,
          settings.get(PipelineSettings.REGISTRY_KEYSTORE_PASSWORD).orElse(null));
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new BadInputException(
          "cannot load registry.truststore or registry.keystore (%s); check the paths and passwords"
              .formatted(e),
          e);
    }
  }
}
