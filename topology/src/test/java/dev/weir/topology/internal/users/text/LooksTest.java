package dev.weir.topology.internal.users.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.topology.internal.format.Message;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LooksTest {
  private static List<Message.Text> texts(String text) {
    return List.of(new Message.Text("text", text, 0, 0));
  }

  private static boolean alike(String one, String other) {
    return Likeness.alike(Likeness.of(texts(one)), Likeness.of(texts(other)), 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hello wide world | 16 | 5
          ﷽﷽               | 24 | 24
          日本語です       | 10 | 0
          สวัสดี             | 4  | 0
          well-known       | 10 | 5
          😀😀             | 4  | 0
          """)
  void widthAndRunsCountWhatTheyCover(String text, int width, int longestRun) {
    assertThat(Shape.of(texts(text)))
        .extracting(Shape::width, Shape::longestRun)
        .containsExactly(width, longestRun);
  }

  @Test
  void marksAndJoinedEmojiTakeNoRoomAndLinesTakeMuch() {
    assertThat(Shape.of(texts("e\u0301\u0301"))).isEqualTo(new Shape(3, 1, 1, false));
    assertThat(Shape.of(texts("👩\u200d🚀")).width()).isEqualTo(2);
    assertThat(Shape.of(texts("a\n\n\nb")).width()).isEqualTo(122);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lol                                  | LOOOL!!!                                | true
          join my server for free nitro codes  | join my server for free nitro codes 17  | true
          join my server for free nitro codes  | j o i n my server, for free nitro codes | true
          😀😀😀                               | 😀                                      | true
          ???                                  | ?                                       | true
          ???                                  | :)                                      | false
          😀                                   | 🎉                                      | false
          yes                                  | no                                      | false
          1                                    | 11                                      | false
          I will take the left lane            | I will take the dragon next             | false
          """)
  void nearIdenticalMessagesAreAlike(String one, String other, boolean expected) {
    assertThat(alike(one, other)).isEqualTo(expected);
  }

  @Test
  void differentLongMessagesAreNotAlike() {
    Random random = new Random(3);
    Supplier<String> essay =
        () ->
            random
                .ints(1_500, 'a', 'z' + 1)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    for (int i = 0; i < 100; i++) {
      assertThat(alike(essay.get(), essay.get())).isFalse();
    }
  }
}
