package dev.wmafe.imaging.internal.files;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.Decoded;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.text.Term;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.imageio.ImageIO;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;

/** Writes pixels in the format that a file's name asks for, whole or not at all. */
public final class PixelFile {
  private static final List<String> PICTURES = List.of("png", "tif", "tiff");
  public static final long LARGEST_PICTURE = 4_000_000_000L;

  private final Path file;
  private final String format;
  private int width;
  private final int bits;

  /** {@code width} is 0 if lines are not known. */
  public PixelFile(Path file, int width, int bits) {
    this.file = file;
    this.width = width;
    this.bits = bits;
    format = formatOf(file);
    if (!PICTURES.contains(format) && !format.equals("csv") && !format.equals("npy")) {
      throw AfeException.invalid(
          "The name "
              + file
              + " does not say which format to write. End it in .csv, .npy, .png or .tiff.");
    }
    if (PICTURES.contains(format) && width == 0) {
      throw AfeException.invalid("A picture needs the pixels in a line. Give " + Term.WIDTH + ".");
    }
  }

  public static boolean isPicture(Path file) {
    return PICTURES.contains(formatOf(file));
  }

  private static String formatOf(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  /** Writes what {@code producer} gives to its sink, which takes one whole line at a time. */
  public void writeLines(Consumer<PixelSink> producer) {
    write(
        sink -> {
          long[] pixels = {0};
          int[] columns = {1};
          producer.accept(
              (codes, length, given) -> {
                width = length / given;
                pixels[0] += width;
                columns[0] = given;
                sink.accept(codes, length, given);
              });
          return new Decoded(
              pixels[0], columns[0], Optional.empty(), List.of(), Map.of(), 0, List.of());
        });
  }

  /** Writes what {@code decode} gives to its sink. */
  public Decoded write(Function<PixelSink, Decoded> decode) {
    List<Decoded> result = new ArrayList<>();
    AtomicFile.write(
        file,
        temporary -> {
          try {
            result.add(fill(temporary, decode));
          } catch (UncheckedIOException e) {
            throw e.getCause();
          }
        });
    return result.get(0);
  }

  private Decoded fill(Path temporary, Function<PixelSink, Decoded> decode) throws IOException {
    if (format.equals("csv")) {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(temporary), 1 << 16)) {
        return decode.apply(PixelCsv.writer(out));
      }
    }
    if (format.equals("npy")) {
      try (FileChannel out = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
        return array(out, decode);
      }
    }
    // An image writer wants the height first, so the pixels wait beside the output.
    try (FileChannel spool =
            FileChannel.open(
                AtomicFile.spoolFor(temporary),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        ImageOutputStream out = new FileImageOutputStream(temporary.toFile())) {
      Decoded decoded = array(spool, decode);
      int channels = decoded.columns() > 1 ? 3 : 1;
      if (spool.size() / decoded.columns() * channels > LARGEST_PICTURE) {
        throw AfeException.invalid(
            "The picture would be over the limit of 4 GB. Write a .npy file instead.");
      }
      SpooledImage image =
          new SpooledImage(
              spool, width, (int) (decoded.pixels() / width), decoded.columns(), 16 - bits);
      if (!ImageIO.write(image, format, out)) {
        throw new IOException("this Java has no writer for " + format);
      }
      return decoded;
    }
  }

  private Decoded array(FileChannel out, Function<PixelSink, Decoded> decode) throws IOException {
    try (Npy npy = new Npy(out)) {
      Decoded decoded = decode.apply(npy);
      List<Long> shape =
          new ArrayList<>(
              width == 0
                  ? List.of(decoded.pixels())
                  : List.of(decoded.pixels() / width, (long) width));
      if (decoded.columns() > 1) {
        shape.add((long) decoded.columns());
      }
      npy.finish(shape);
      return decoded;
    }
  }
}
