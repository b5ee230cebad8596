package dev.wmafe.imaging.shared;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.imaging.internal.files.PixelCsv;
import dev.wmafe.imaging.internal.files.PixelFile;
import dev.wmafe.imaging.internal.pixels.CommandSource;
import dev.wmafe.imaging.internal.pixels.NetpbmReader;
import dev.wmafe.imaging.internal.pixels.NpyReader;
import dev.wmafe.imaging.internal.pixels.PngReader;
import dev.wmafe.imaging.internal.pixels.Request;
import dev.wmafe.imaging.internal.pixels.TableReader;
import dev.wmafe.imaging.internal.pixels.TiffReader;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.shared.files.Input;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Files of pixels that have been decoded already: tables, NumPy arrays and pictures. */
public final class PixelFiles {
  private PixelFiles() {}

  /**
   * Gives a sink the pixels of a file, whose format is found from its content.
   *
   * @param columns empty to go by the file; one to three header names or numbers from 1, in the
   *     order red, green, blue; or {@code mono} if every number is a pixel of one colour
   * @param twoColours whether the chip converts only red and green. Two columns with no names are
   *     then those colours, and otherwise an index and its values.
   * @param highestCode the chip's, by which a 16-bit picture of shorter codes is scaled back
   * @return notes for the user on what was taken, if the file is not in the plain form
   */
  public static List<String> read(
      Input input,
      List<String> columns,
      boolean twoColours,
      int highestCode,
      PixelSink sink,
      DoubleConsumer progress) {
    Request request = new Request(input, columns, twoColours, highestCode, sink, progress);
    FileKind kind = FileKind.of(input);
    try {
      switch (kind) {
        case TEXT -> TableReader.read(request);
        case NPY -> NpyReader.read(request);
        case NETPBM -> NetpbmReader.read(request);
        case PNG -> PngReader.read(request);
        case TIFF -> TiffReader.read(request);
        default -> {
          // A short table of one-digit codes can look like the bytes of a quiet line.
          if (kind != FileKind.BYTES || hasControlBytes(input.head())) {
            throw notPixels(input, kind);
          }
          TableReader.read(request);
        }
      }
    } catch (IOException e) {
      throw input.failure(e);
    }
    return request.notes();
  }

  /** The pixels in a line of a regular file, if it says. Only its start is read. */
  public static Optional<Integer> lineLength(Path file) {
    List<Integer> told = new ArrayList<>();
    if (Files.isRegularFile(file)) {
      try (Input input = Input.open(file)) {
        ShapedSink start =
            new ShapedSink() {
              @Override
              public void lineLength(long pixels) {
                told.add((int) Math.min(pixels, LineRequest.LONGEST_LINE + 1));
              }

              @Override
              public void accept(int[] codes, int length, int columns) {
                throw AfeException.invalid("That is enough.");
              }
            };
        read(input, List.of(), false, 0xFFFF, start, done -> {});
      } catch (AfeException stopped) {
        // A fault of the file is reported when it is read in full.
      }
    }
    return told.stream().findFirst();
  }

  private static boolean hasControlBytes(byte[] head) {
    for (byte letter : head) {
      if (letter >= 0 && letter < '\t') {
        return true;
      }
    }
    return false;
  }

  private static AfeException notPixels(Input input, FileKind kind) {
    String advice =
        switch (kind) {
          case COMPRESSED -> "Unpack it first.";
          case ZIP -> "Save a spreadsheet as CSV, and an array with numpy.save.";
          case VCD, BYTES -> "If it is a capture of the pixel bus, decode it first.";
          default -> "Save the codes as CSV, .npy, PGM, PPM, PNG or TIFF.";
        };
    return AfeException.invalid(
        input.name() + " is " + kind.description() + ", and cannot be read as pixels. " + advice);
  }

  /** Whether decoding to a file of this name makes a picture. */
  public static boolean isPicture(Path file) {
    return PixelFile.isPicture(file);
  }

  /** The most pixels that a file of this name can hold. Refuses a name that is of no format. */
  public static long capacity(Path file, int columns) {
    PixelFile unused = new PixelFile(file, 1, 16);
    // One KiB is left for the header of the rows that wait.
    return isPicture(file)
        ? (PixelFile.LARGEST_PICTURE - 1024) / (columns > 1 ? 6 : 2)
        : Long.MAX_VALUE;
  }

  /**
   * Writes, whole or not at all, the lines that {@code producer} gives to its sink one at a time.
   * There must be at least one.
   */
  public static void writeLines(Path file, int bits, Consumer<PixelSink> producer) {
    new PixelFile(file, 1, bits).writeLines(producer);
  }

  /** Writes as CSV what {@code producer} gives to its sink. The stream is flushed and left open. */
  public static <T> T writeCsv(OutputStream out, Function<PixelSink, T> producer) {
    try {
      OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
      T result = producer.apply(PixelCsv.writer(buffered));
      buffered.flush();
      return result;
    } catch (UncheckedIOException e) {
      throw cannotWrite(Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private static AfeException cannotWrite(IOException cause) {
    return new AfeException(
        AfeException.Kind.FILE, "Cannot write the pixels: " + cause.getMessage() + ".", cause);
  }

  /**
   * As {@link dev.wmafe.imaging.CaptureCommand}, with the columns that {@link #read} takes, which
   * are checked at once.
   *
   * @return the source, given what to ask at each capture for that method's {@code twoColours}
   */
  public static Function<BooleanSupplier, LineSource> captureCommand(
      String command, Path folder, Duration timeout, List<String> columns) {
    List<String> checked = Request.checked(columns);
    return twoColours -> new CommandSource(command, folder, timeout, checked, twoColours);
  }
}
