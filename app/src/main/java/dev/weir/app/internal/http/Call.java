package dev.weir.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Values;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Objects;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;

/** A request that has been let in. */
public final class Call {
  private final Request request;
  private final int maxBody;

  Call(Request request, int maxBody) {
    this.request = request;
    this.maxBody = maxBody;
  }

  /** Returns a parameter of the query, or an empty string. */
  public String parameter(String name) {
    try {
      return Objects.requireNonNullElse(Request.extractQueryParameters(request).getValue(name), "");
    } catch (IllegalArgumentException | IllegalStateException | HttpException.RuntimeException e) {
      throw new BadInputException("the query is not percent-encoded UTF-8", e);
    }
  }

  /** Reads the body, whatever type it claims to be. */
  public String body() {
    if (request.getLength() > maxBody) {
      throw tooLarge();
    }
    try {
      byte[] bytes = Request.asInputStream(request).readNBytes(maxBody + 1);
      if (bytes.length > maxBody) {
        throw tooLarge();
      }
      return Values.trim(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      throw new BadInputException("the body is not UTF-8; send JSON in UTF-8", e);
    } catch (IOException e) {
      throw new BadInputException("the body did not arrive whole; send it again", e);
    }
  }

  private Refusal tooLarge() {
    return new Refusal(
        HttpStatus.PAYLOAD_TOO_LARGE_413,
        "the body is over " + maxBody + " bytes; send less at once, or raise http.max-body");
  }
}
