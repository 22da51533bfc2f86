package dev.weir.app.internal.http;

import dev.weir.rules.internal.text.BadInputException;

/** What answers one method on one path. */
public record Route(String method, String path, Access access, Answer answer) {
  /** Who is answered. */
  public enum Access {
    /** Anybody who can reach the port. */
    OPEN,
    /** Whoever has the token, or is on this machine if there is none. */
    PRIVATE,
    /** As private, but the body holds no data and goes out with a 401 too, to ask for the token. */
    SIGN_IN
  }

  /** Answers, or throws a {@link Refusal} or a {@link BadInputException}. */
  public interface Answer {
    Reply to(Call call) throws InterruptedException;
  }

  public static Route get(String path, Answer answer) {
    return new Route("GET", path, Access.PRIVATE, answer);
  }

  public static Route post(String path, Answer answer) {
    return new Route("POST", path, Access.PRIVATE, answer);
  }

  public Route with(Access other) {
    return new Route(method, path, other, answer);
  }
}
