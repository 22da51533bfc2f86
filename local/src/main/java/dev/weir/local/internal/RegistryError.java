package dev.weir.local.internal;

/** A failed registry request, with one of the API's error codes. */
final class RegistryError extends RuntimeException {
  static final int NO_SUBJECT = 40401;
  static final int NO_VERSION = 40402;
  static final int NO_SCHEMA = 40403;
  static final int INVALID_SCHEMA = 42201;

  final int code;

  RegistryError(int code, String message) {
    super(message);
    this.code = code;
  }

  /** A five-digit code starts with its HTTP status. */
  int status() {
    return code < 1000 ? code : code / 100;
  }
}
