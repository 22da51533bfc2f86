package dev.weir.schemas.internal.registry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Builds a TLS context from the files that operators have. */
public final class TlsFiles {
  private TlsFiles() {}

  /**
   * Loads the stores. Either may be null, for the JVM's own.
   *
   * @param trust PEM certificates, or a PKCS #12 or JKS store
   * @param keys a PKCS #12 or JKS store with the certificate to present
   */
  public static SSLContext context(
      @Nullable Path trust,
      @Nullable String trustPassword,
      @Nullable Path keys,
      @Nullable String keysPassword)
      throws IOException, GeneralSecurityException {
    TrustManager[] trustManagers = null;
    if (trust != null) {
      var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(trustStore(trust, trustPassword));
      trustManagers = factory.getTrustManagers();
    }
    KeyManager[] keyManagers = null;
    if (keys != null) {
      var factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      factory.init(KeyStore.getInstance(keys.toFile(), chars(keysPassword)), chars(keysPassword));
      keyManagers = factory.getKeyManagers();
    }
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keyManagers, trustManagers, null);
    return context;
  }

  private static KeyStore trustStore(Path file, @Nullable String password)
      throws IOException, GeneralSecurityException {
    if (!Files.readString(file, ISO_8859_1).contains("-----BEGIN CERTIFICATE-----")) {
      return KeyStore.getInstance(file.toFile(), chars(password));
    }
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    try (InputStream in = Files.newInputStream(file)) {
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("trusted-" + store.size(), each);
      }
    }
    return store;
  }

  private static char @Nullable [] chars(@Nullable String password) {
    return password == null ? null : password.toCharArray();
  }
}
