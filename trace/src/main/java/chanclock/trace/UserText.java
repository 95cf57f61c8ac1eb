package chanclock.trace;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens a text file that a user's editor or shell may have saved again. */
public final class UserText {
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private UserText() {}

  /**
   * Reads UTF-8 or UTF-16, with or without a byte-order mark. On any other bytes, the reader throws
   * a {@link CharacterCodingException}.
   */
  public static BufferedReader open(Path file) throws IOException {
    InputStream bytes = new BufferedInputStream(Files.newInputStream(file));
    try {
      bytes.mark(2);
      Charset charset = charsetOf(bytes.read(), bytes.read());
      bytes.reset();
      BufferedReader text = new BufferedReader(new InputStreamReader(bytes, charset.newDecoder()));
      text.mark(1);
      if (text.read() != BYTE_ORDER_MARK) {
        text.reset();
      }
      return text;
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /** Our files all begin with an ASCII character, of which UTF-16 makes one zero byte. */
  private static Charset charsetOf(int first, int second) {
    if ((first == 0xFF && second == 0xFE) || (first > 0 && second == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    boolean isBigEndian = (first == 0xFE && second == 0xFF) || (first == 0 && second > 0);
    return isBigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }
}
