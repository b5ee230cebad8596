package dev.wmafe.bringup;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.bringup.internal.packed.NumberedWrites;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.internal.text.Taken;
import dev.wmafe.bringup.internal.text.WriteCollector;
import dev.wmafe.bringup.internal.text.WriteListReader;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Register writes as vendors' logs, other drivers and spreadsheets hold them: {@code 01=23}, {@code
 * 01 23}, {@code 0x01,0x23}, CSV and TSV, arrays and calls in C or Python, log lines, and an
 * analyser's SPI words. Immutable. A file may be up to 16 MiB; a row that cannot be read is an
 * {@link AfeException} that names its line.
 */
public final class WriteList {
  /** How to read a number that has no {@code 0x}. */
  public enum Radix {
    /** As hex, but refuse a list that looks decimal. */
    HEX_UNLESS_DOUBTFUL,
    HEX,
    DECIMAL
  }

  /** What was taken from a form that can hold more than writes. Its text is a sentence or two. */
  public static final class Extract {
    private final Taken taken;
    private final int writes;

    private Extract(Taken taken, int writes) {
      this.taken = taken;
      this.writes = writes;
    }

    /** {@code calls}, {@code array}, {@code log} or {@code spi}. */
    public String form() {
      return taken.form();
    }

    /** The function, the array or the log's tags, if the writes go by a name. */
    public Optional<String> function() {
      return Optional.of(taken.name()).filter(name -> !name.isEmpty());
    }

    /** Each kind of thing that was left out, such as {@code 2 reads (first on line 7)}. */
    public List<String> leftOut() {
      return taken.leftOut();
    }

    @Override
    public String toString() {
      return "Took "
          + Numbers.count(writes, "write")
          + " from "
          + taken.origin()
          + "."
          + (leftOut().isEmpty() ? "" : " Left out: " + String.join(", ", leftOut()) + ".");
    }
  }

  private final NumberedWrites writes;
  private final Taken taken;

  private WriteList(Source source, Radix radix, String function) {
    WriteCollector collector = WriteListReader.read(source, radix, function);
    writes = collector.finish();
    taken = collector.taken();
  }

  /** Reads a file. */
  public static WriteList read(Path file, Radix radix) {
    return read(file, radix, "");
  }

  /**
   * Reads code or a log in which several things could be the writes.
   *
   * @param function the function that is called, the function that holds the calls, an array, or a
   *     word of the log's lines; two of these with a comma between; or empty to pick nothing
   */
  public static WriteList read(Path file, Radix radix, String function) {
    return new WriteList(Source.read(file), radix, function);
  }

  /** Reads a list's text. {@code name} is what messages call it. */
  public static WriteList parse(String name, String text, Radix radix) {
    return parse(name, text, radix, "");
  }

  /** As {@link #read(Path, Radix, String)}, from text that messages call {@code name}. */
  public static WriteList parse(String name, String text, Radix radix, String function) {
    return new WriteList(Source.of(name, text), radix, function);
  }

  /** What was taken and what was left out, unless the list is plain pairs or a table of them. */
  public Optional<Extract> extract() {
    return taken.form().isEmpty()
        ? Optional.empty()
        : Optional.of(new Extract(taken, writes.size()));
  }

  /** The writes in order, for {@link Device#write}. */
  public List<Frame.Write> writes() {
    return Collections.unmodifiableList(writes);
  }

  /** The line, from 1, that the write at an index came from. */
  public int lineOf(int index) {
    return writes.numberOf(index);
  }
}
