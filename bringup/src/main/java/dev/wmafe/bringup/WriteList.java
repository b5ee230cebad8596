package dev.wmafe.bringup;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.bringup.internal.text.LooseListReader;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.internal.text.TableReader;
import dev.wmafe.bringup.internal.text.WriteCollector;
import dev.wmafe.transport.Frame;
import java.nio.file.Path;
import java.util.List;

/**
 * Register writes as vendors' logs, other drivers and spreadsheets hold them: {@code 01=23}, {@code
 * 01 23}, {@code 0x01,0x23}, C initialisers, CSV and TSV. Immutable. A file may be up to 16 MiB; a
 * row that cannot be read is an {@link AfeException} that names its line.
 */
public final class WriteList {
  /** How to read a number that has no {@code 0x}. */
  public enum Radix {
    /** As hex, but refuse a list that looks decimal. */
    HEX_UNLESS_DOUBTFUL,
    HEX,
    DECIMAL
  }

  private final List<Frame.Write> writes;
  private final int[] lines;

  private WriteList(Source source, Radix radix) {
    WriteCollector collector = new WriteCollector(source, radix);
    if (!new TableReader(source, collector).read()) {
      new LooseListReader(source, collector).read();
    }
    writes = collector.finish();
    lines = collector.lines();
  }

  /** Reads a file. */
  public static WriteList read(Path file, Radix radix) {
    return new WriteList(Source.read(file), radix);
  }

  /** Reads a list's text. {@code name} is what messages call it. */
  public static WriteList parse(String name, String text, Radix radix) {
    return new WriteList(Source.of(name, text), radix);
  }

  /** The writes in order, for {@link Device#write}. */
  public List<Frame.Write> writes() {
    return writes;
  }

  /** The line, from 1, that the write at an index came from. */
  public int lineOf(int index) {
    return lines[index];
  }
}
