package dev.weir.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.schemas.internal.registry.RegistryException;
import dev.weir.topology.internal.PipelineException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds a request's route, asks the guard, and turns every failure into a JSON error. */
final class Router extends Handler.Abstract {
  private static final Logger LOG = LoggerFactory.getLogger(Router.class);
  private static final int LARGEST_BODY = 1 << 30;
  private static final Map<String, String> ALWAYS =
      Map.of(
          "Cache-Control", "no-store",
          "Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'",
          "Cross-Origin-Resource-Policy", "same-origin",
          "X-Content-Type-Options", "nosniff");

  private final Map<String, Route> routes;
  private final Guard guard;
  private final int maxBody;

  Router(List<Route> routes, Guard guard, long maxBody) {
    this.routes = routes.stream().collect(Collectors.toMap(Route::path, route -> route));
    this.guard = guard;
    this.maxBody = (int) Math.min(maxBody, LARGEST_BODY);
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    Reply reply = answerOrExplain(request);
    response.setStatus(reply.status());
    HttpFields.Mutable headers = response.getHeaders();
    ALWAYS.forEach(headers::put);
    reply.headers().forEach(headers::put);
    headers.put("Content-Type", reply.type());
    response.write(true, ByteBuffer.wrap(reply.body().getBytes(UTF_8)), callback);
    return true;
  }

  private Reply answerOrExplain(Request request) {
    try {
      return answer(request);
    } catch (Refusal e) {
      return e.reply();
    } catch (BadInputException e) {
      return Reply.error(HttpStatus.BAD_REQUEST_400, String.valueOf(e.getMessage()));
    } catch (PipelineException | RegistryException | KafkaException e) {
      return Reply.error(HttpStatus.SERVICE_UNAVAILABLE_503, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Reply.error(HttpStatus.SERVICE_UNAVAILABLE_503, "Weir is stopping; try again");
    } catch (RuntimeException e) {
      // Not the exception's message, which may quote the request.
      LOG.error(
          "A request failed with {} at {}",
          e.getClass().getName(),
          Stream.of(e.getStackTrace()).limit(5).toList());
      return Reply.error(HttpStatus.INTERNAL_SERVER_ERROR_500, "a bug in Weir; its log says where");
    }
  }

  private Reply answer(Request request) throws InterruptedException {
    Route route = routes.get(Request.getPathInContext(request));
    if (route == null) {
      return Reply.error(
          HttpStatus.NOT_FOUND_404,
          "no such path; try /, /v1/check, /metrics, /health/live or /health/ready");
    }
    guard.admit(route, request.getHeaders());
    if (!route.method().equals(request.getMethod().equals("HEAD") ? "GET" : request.getMethod())) {
      return Reply.error(HttpStatus.METHOD_NOT_ALLOWED_405, "use " + route.method())
          .withHeader("Allow", route.method());
    }
    Call call = new Call(request, maxBody);
    if (guard.authorises(route, request.getHeaders())) {
      return route.answer().to(call);
    }
    Reply body =
        route.access() == Route.Access.SIGN_IN
            ? route.answer().to(call)
            : Reply.json(
                Map.of("error", "send http.token as the header Authorization: Bearer TOKEN"));
    return body.withStatus(HttpStatus.UNAUTHORIZED_401).withHeader("WWW-Authenticate", "Bearer");
  }
}
