package dev.weir.app.internal.eval;

import static dev.weir.app.internal.cli.Invocation.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.app.internal.cli.Invocation;
import dev.weir.app.internal.cli.Stop;
import dev.weir.app.internal.cli.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvalCommandTest {
  private Instant now = Instant.EPOCH;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text,bad\nshit,true\nyou teapot,true\n\"shit, shit\",false\nhi,false\nhey,false\nhum,false",
        "Export\n\nLabel;Comment Text\n1.0;shit\nToxic;you teapot\n0;shit, shit\nno;hi\nOK;hey\nnon-toxic;hum",
        """
        {"text": "shit", "bad": true}
        {"text": "you teapot", "bad": 1}
        {"text": "shit, shit", "bad": false}

        {"text": "hi", "bad": 0}
        {"text": "hey", "bad": "no"}
        {"text": "hum", "bad": false}
        """
      })
  void reportsRecallFalseAlarmsTheirTermsAndMisses(String file) {
    Invocation run = given(file, "eval", "-");

    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains(
            "50.00%: 1 of 2 bad", "25.00%: 1 of 4 clean", "Sample misses, 1 of 1\n  you teapot")
        .containsPattern("1 +1 +shit +shit, shit");
  }

  @Test
  void anUnknownLabelIsLeftOutUntilTheBadOnesAreNamed() {
    String file = "words,verdict\nshit,2\nhi,0\n";
    Invocation guessed = given(file, "eval", "-", "--text-column=Words", "--label-column=verdict");
    Invocation named =
        given(file, "eval", "-", "--text-column=words", "--label-column=verdict", "--bad=1,2");

    assertThat(guessed.status()).isOne();
    assertThat(guessed.err()).contains("line 2", "--bad");
    assertThat(guessed.out()).contains("no message is labelled bad");
    assertThat(named.out()).contains("100.00%: 1 of 1 bad", "0.00%: 0 of 1 clean");
  }

  @Test
  void aFileWhoseColumnsAreUnclearSaysWhichOptionToGive() {
    assertThat(given("text,toxic,obscene\na,1,0", "eval", "-").err())
        .contains("toxic, obscene", "--label-column");
    assertThat(given("a,b\n1,2", "eval", "-").err()).contains("no header", "--text-column");
    assertThat(given("text,bad\n", "eval", "-").err()).contains("no labelled message");
  }

  @Test
  void aMissCannotSteerTheTerminal() {
    assertThat(given("text,bad\n\"a\u001b[2J\nb\",1", "eval", "-").out())
        .contains("a\\u001b[2J\\nb");
  }

  @Test
  void theProgressBarShowsOnlyOnceTheJobHasTakenASecond() {
    ByteArrayOutputStream shown = new ByteArrayOutputStream();
    PrintStream err = new PrintStream(shown, true, UTF_8);
    Terminal screen =
        new Terminal(InputStream.nullInputStream(), err, err, Map.of(), true, true, new Stop());
    try (ProgressBar bar = new ProgressBar(screen, () -> now)) {
      bar.update(0.1, 10);
      assertThat(shown.size()).isZero();
      now = now.plusSeconds(1);
      bar.update(0.5, 50);
    }

    assertThat(shown.toString(UTF_8)).matches("\\[#{15}-{15}] +50% +50 messages\r +\r");
  }
}
