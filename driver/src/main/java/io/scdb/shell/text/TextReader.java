package io.scdb.shell.text;

import io.scdb.shell.console.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a file as people save it, in one pass. A byte-order mark decides the encoding, and so do
 * the zero bytes of UTF-16. Else the first bytes past ASCII decide between UTF-8 and Windows-1252.
 * A byte that does not fit is an error, never a replacement character.
 */
public final class TextReader extends Reader {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final List<Charset> WIDE =
      List.of(
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE);
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final int BUFFER_SIZE = 1 << 16;
  private static final int LONGEST_CHARACTER = 4;
  private static final String REMEDY = "; name the file's encoding with --encoding";

  private final InputStream source;
  private final String name;
  private final Consumer<String> notes;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
  private final CharBuffer decoded = CharBuffer.allocate(BUFFER_SIZE).flip();
  private CharsetDecoder decoder;
  private boolean undecided;
  private boolean started;
  private boolean ended;
  private long line = 1;

  /**
   * Reads a stream.
   *
   * @param encoding the encoding of a file without a byte-order mark, or null to find it out
   * @param notes is told when the encoding is a guess
   */
  public TextReader(
      InputStream source, String name, @Nullable Charset encoding, Consumer<String> notes) {
    this.source = source;
    this.name = name;
    this.notes = notes;
    this.undecided = encoding == null;
    this.decoder = (encoding == null ? StandardCharsets.US_ASCII : encoding).newDecoder();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!decoded.hasRemaining()) {
      if (!decodeMore()) {
        return -1;
      }
    }
    int count = Math.min(length, decoded.remaining());
    decoded.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private boolean decodeMore() throws IOException {
    boolean first = !started;
    if (first) {
      started = true;
      readStart();
    }
    CoderResult result = decoder.decode(bytes, decoded.clear(), ended);
    decoded.flip();
    if (decoded.hasRemaining()) {
      countLines();
      while (first && decoded.hasRemaining() && decoded.charAt(0) == BYTE_ORDER_MARK) {
        decoded.get();
      }
    } else if (result.isError() && undecided) {
      decide();
    } else if (result.isError()) {
      String bad = HexFormat.of().withUpperCase().toHexDigits(bytes.get(bytes.position()));
      throw failure("the byte 0x" + bad + " is not valid " + decoder.charset() + REMEDY);
    } else if (ended) {
      return false;
    } else {
      fill();
    }
    return true;
  }

  private void countLines() {
    char[] characters = decoded.array();
    for (int i = 0; i < decoded.limit(); i++) {
      if (characters[i] == '\n') {
        line++;
      }
    }
  }

  private void readStart() throws IOException {
    require(LONGEST_CHARACTER);
    Charset marked = marked();
    if (marked != null) {
      use(marked);
    } else if (startsWith(new byte[] {'P', 'K', 3, 4}) || startsWith(new byte[] {0x1F, -0x75})) {
      throw new Failure(name + " is a spreadsheet or an archive; save or unpack it as plain text");
    } else if (startsWith("PGDMP".getBytes(StandardCharsets.US_ASCII))) {
      throw new Failure(name + " is a pg_dump archive; make it SQL with pg_restore --file");
    } else if (undecided) {
      int[] zeros = new int[2];
      for (int i = 0; i < bytes.limit(); i++) {
        zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
      }
      if (Math.abs(zeros[0] - zeros[1]) * 16 > bytes.limit() && zeros[0] + zeros[1] > 1) {
        use(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
      }
    }
  }

  private @Nullable Charset marked() {
    String mark = String.valueOf(BYTE_ORDER_MARK);
    for (Charset charset : WIDE) {
      if (startsWith(mark.getBytes(charset))) {
        return charset;
      }
    }
    return startsWith(mark.getBytes(StandardCharsets.UTF_8)) ? StandardCharsets.UTF_8 : null;
  }

  private boolean startsWith(byte[] prefix) {
    return bytes.limit() >= prefix.length
        && Arrays.equals(bytes.array(), 0, prefix.length, prefix, 0, prefix.length);
  }

  /** Judges by the bytes at hand, of which the first is past ASCII. */
  private void decide() throws IOException {
    require(LONGEST_CHARACTER);
    if (!ended && source.available() > 0) {
      fill();
    }
    String asUtf8 =
        new String(bytes.array(), bytes.position(), bytes.remaining(), StandardCharsets.UTF_8);
    long invalid = asUtf8.chars().filter(character -> character == 0xFFFD).count();
    long valid = asUtf8.chars().filter(character -> character > 0x7F).count() - invalid;
    if (valid >= invalid || isUtf8()) {
      use(StandardCharsets.UTF_8);
    } else if (looksWestern()) {
      notes.accept(name + " is not UTF-8, so it is read as Windows-1252 (see --encoding)");
      use(WINDOWS_1252);
    } else {
      throw failure("the text is neither UTF-8 nor Western European" + REMEDY);
    }
  }

  private boolean isUtf8() {
    CharBuffer scratch = CharBuffer.allocate(BUFFER_SIZE);
    return !StandardCharsets.UTF_8.newDecoder().decode(bytes.duplicate(), scratch, ended).isError();
  }

  /**
   * Western words have an accent here and there; other scripts fill whole words with high bytes.
   */
  private boolean looksWestern() {
    int high = 0;
    int inLongRuns = 0;
    int run = 0;
    for (int i = bytes.position(); i < bytes.limit(); i++) {
      run = bytes.get(i) < 0 ? run + 1 : 0;
      high += run > 0 ? 1 : 0;
      inLongRuns += run == 3 ? 3 : run > 3 ? 1 : 0;
    }
    return inLongRuns * 2 < high;
  }

  private void use(Charset charset) {
    decoder = charset.newDecoder();
    undecided = false;
  }

  private void require(int count) throws IOException {
    while (bytes.remaining() < count && !ended) {
      fill();
    }
  }

  private void fill() throws IOException {
    bytes.compact();
    int read = source.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = read < 0;
    bytes.position(bytes.position() + Math.max(read, 0)).flip();
  }

  private Failure failure(String problem) {
    return new Failure(name + ", line " + line + ": " + problem);
  }
}
