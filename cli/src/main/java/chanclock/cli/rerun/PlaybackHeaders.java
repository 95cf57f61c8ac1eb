package chanclock.cli.rerun;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * On a virtual clock, the runtime puts a header before each of its own writes to stderr, such as
 * those of a panic. It is the bytes 0, 0, 'P' and 'B', a time of 8 bytes and a length of 4.
 */
final class PlaybackHeaders {
  private static final byte[] MARK = {0, 0, 'P', 'B'};
  private static final int REST = 12;

  private PlaybackHeaders() {}

  /** Copies a stream without its headers, as it arrives. */
  static void copyWithout(InputStream source, OutputStream out) throws IOException {
    InputStream in = new BufferedInputStream(source);
    int matched = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (next == MARK[matched]) {
        matched++;
      } else if (next == 0 && matched == 2) {
        out.write(0); // The last two zeros may still begin a header.
      } else {
        out.write(MARK, 0, matched);
        matched = next == 0 ? 1 : 0;
        if (next != 0) {
          out.write(next);
        }
      }
      if (matched == MARK.length) {
        in.readNBytes(REST);
        matched = 0;
      }
      if (next == '\n') {
        out.flush();
      }
    }
    out.write(MARK, 0, matched);
    out.flush();
  }
}
