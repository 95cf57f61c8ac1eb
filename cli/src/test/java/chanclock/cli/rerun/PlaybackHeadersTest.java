package chanclock.cli.rerun;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlaybackHeadersTest {
  /** Its time and length look like another header and a line's end. */
  private static final String HEADER = "\0\0PB" + "\0\0PB\0\0\0\377" + "\0\0\0\n";

  private static void copy(String text, OutputStream out) throws IOException {
    PlaybackHeaders.copyWithout(new ByteArrayInputStream(text.getBytes(ISO_8859_1)), out);
  }

  private static String without(String text) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    copy(text, out);
    return out.toString(ISO_8859_1);
  }

  @Test
  void headersGoWhereverTheyStand() throws IOException {
    assertThat(without(HEADER + "panic: " + HEADER + HEADER + "boom\n" + HEADER))
        .isEqualTo("panic: boom\n");
  }

  @Test
  void whatOnlyBeginsLikeAHeaderStays() throws IOException {
    for (String text :
        List.of("", "\377", "\0", "\0\0", "\0\0\0", "\0\0P", "\0\0P\0", "\0PB", "\0\0Px")) {
      assertThat(without(text)).isEqualTo(text);
      assertThat(without(text + HEADER + "a")).isEqualTo(text + "a");
    }
  }

  @Test
  void aHeaderThatTheEndCutsShortGoes() throws IOException {
    assertThat(without("a" + HEADER.substring(0, 9))).isEqualTo("a");
  }

  @Test
  void eachLineIsFlushedAsItEnds() throws IOException {
    List<String> flushed = new ArrayList<>();

    copy(
        "a\n" + HEADER + "b\nc",
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            flushed.add(toString(ISO_8859_1));
          }
        });

    assertThat(flushed).containsExactly("a\n", "a\nb\n", "a\nb\nc");
  }
}
