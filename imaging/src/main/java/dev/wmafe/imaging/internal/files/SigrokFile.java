package dev.wmafe.imaging.internal.files;

import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Numbers;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A sigrok session: a zip of its metadata and of numbered chunks of samples. */
final class SigrokFile extends LogicFile {
  private static final int MOST_BYTES_A_SAMPLE = 8;

  private static final long MOST_PIPED = 1L << 30;
  private static final Pattern ENTRY =
      Pattern.compile("(?s)PK\3\4.{22}(?:\7\0..version|\10\0..metadata|.\0..logic-1)");

  private long sample;
  private int last;

  SigrokFile(Input input, Map<String, String> renamed) {
    super(input, renamed);
  }

  /** Whether a zip is a session, and no spreadsheet or other archive. */
  static boolean isSession(Input zip) {
    return ENTRY.matcher(new String(zip.head(), StandardCharsets.ISO_8859_1)).find();
  }

  @Override
  public void read(List<String> channels, Listener listener, DoubleConsumer progress)
      throws IOException {
    if (input.regularFile().isPresent()) {
      read(input.regularFile().get(), channels, listener, progress);
      return;
    }
    // A zip's index is at its end, and its metadata may follow its samples.
    Path copy = Files.createTempFile("afe-", ".sr");
    try {
      spool(copy);
      read(copy, channels, listener, progress);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private void spool(Path copy) throws IOException {
    try (InputStream in = input.stream(done -> {});
        OutputStream out = Files.newOutputStream(copy)) {
      byte[] block = new byte[1 << 16];
      long size = 0;
      for (int length; (length = in.read(block)) >= 0; ) {
        size += length;
        if (size > MOST_PIPED) {
          throw refused(
              "", "a sigrok session from a pipe is limited to 1 GiB. Save it, and name the file.");
        }
        out.write(block, 0, length);
      }
    }
  }

  private void read(Path path, List<String> channels, Listener listener, DoubleConsumer progress)
      throws IOException {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      Map<String, String> metadata = metadata(zip);
      int unit = Numbers.parseDigits(metadata.getOrDefault("unitsize", ""), 10).orElse(0);
      String stem = metadata.getOrDefault("capturefile", "logic-1");
      List<ZipEntry> chunks = new ArrayList<>();
      for (ZipEntry chunk = zip.getEntry(stem + "-1");
          chunk != null;
          chunk = zip.getEntry(stem + "-" + (chunks.size() + 1))) {
        chunks.add(chunk);
      }
      Optional.ofNullable(zip.getEntry(stem)).ifPresent(chunks::add);
      if (unit < 1 || unit > MOST_BYTES_A_SAMPLE || chunks.isEmpty()) {
        throw unreadable("", "it holds no logic samples of up to 64 channels");
      }
      int[][] tables = tables(masks(metadata, 8 * unit, channels));
      Times.hertz(metadata.getOrDefault("samplerate", ""))
          .ifPresent(
              rate -> {
                listener.tickLasts(1 / rate);
                listener.sampleLasts(1 / rate);
              });
      sample = 0;
      last = -1;
      for (int i = 0; i < chunks.size() && read(zip, chunks.get(i), tables, listener); i++) {
        progress.accept((i + 1.0) / chunks.size());
      }
    } catch (ZipException | EOFException e) {
      throw unreadable("", "it is not a whole sigrok session (" + e.getMessage() + ")");
    }
  }

  /** For each probe, the bits that it stands for. */
  private int[] masks(Map<String, String> metadata, int probes, List<String> channels) {
    ChannelFinder finder = new ChannelFinder(input.name(), channels, renamed);
    for (int probe = 0; probe < probes; probe++) {
      // The metadata is a GLib key file, which escapes a leading space.
      String name = metadata.getOrDefault("probe" + (probe + 1), "").replaceFirst("^\\\\s", "");
      finder.offer(Wire.single(probe, name));
    }
    int[] masks = new int[probes];
    List<Wire.Bit> found = finder.oneEach();
    for (int channel = 0; channel < found.size(); channel++) {
      masks[(int) found.get(channel).wire().id()] |= 1 << channel;
    }
    return masks;
  }

  /** For each byte of a sample, the bits that each of its values stands for. */
  private static int[][] tables(int[] masks) {
    int[][] tables = new int[masks.length / 8][256];
    for (int probe = 0; probe < masks.length; probe++) {
      for (int value = 0; value < 256; value++) {
        tables[probe / 8][value] |= (value >> probe % 8 & 1) * masks[probe];
      }
    }
    return tables;
  }

  private boolean read(ZipFile zip, ZipEntry chunk, int[][] tables, Listener listener)
      throws IOException {
    int unit = tables.length;
    byte[] buffer = new byte[unit << 14];
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(chunk), new CRC32())) {
      for (int length; (length = in.readNBytes(buffer, 0, buffer.length)) > 0; ) {
        for (int at = 0; at + unit <= length; at += unit, sample++) {
          int levels = 0;
          for (int i = 0; i < unit; i++) {
            levels |= tables[i][buffer[at + i] & 0xFF];
          }
          if (levels != last && !listener.levels(sample, levels)) {
            return false;
          }
          last = levels;
        }
      }
      if (in.getChecksum().getValue() != chunk.getCrc()) {
        throw new ZipException("wrong checksum");
      }
    }
    return true;
  }

  private Map<String, String> metadata(ZipFile zip) throws IOException {
    ZipEntry entry = zip.getEntry("metadata");
    if (entry == null) {
      throw unreadable("", "it has no metadata, so it is not a sigrok session");
    }
    try (InputStream in = zip.getInputStream(entry)) {
      Map<String, String> values = new HashMap<>();
      new String(in.readNBytes(1 << 20), StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.split("=", 2))
          .filter(parts -> parts.length == 2)
          .forEach(parts -> values.putIfAbsent(parts[0].strip(), parts[1].strip()));
      return values;
    }
  }
}
