package dev.wmafe.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Strictness;
import com.google.gson.ToNumberPolicy;
import com.google.gson.stream.JsonReader;
import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.web.shared.JsonPrinter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.AbstractMap;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds the JSON results of a script until it ends: compressed, and past 4 MiB in a temporary file.
 * They are all added, and then each is read once, in order.
 */
final class ResultSpool {
  private static final int MOST_IN_MEMORY = 4 << 20;

  private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
  private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
  private final PrintStream out =
      new PrintStream(new DeflaterOutputStream(new Store(), deflater, 1 << 16), false, UTF_8);
  private @Nullable SeekableByteChannel file;
  private @Nullable JsonReader reader;
  private @Nullable IOException failure;
  private final BitSet commands = new BitSet();

  void add(int command, Json result) {
    JsonPrinter.print(result, out);
    commands.set(command);
    if (failure != null) {
      throw new AfeException(
          AfeException.Kind.FILE,
          "Cannot keep the results in the temporary folder: "
              + failure.getMessage()
              + ". Make room there, or leave out --json.",
          failure);
    }
  }

  /** A command's result, or null if it gave none. Print it before asking for the next command's. */
  @Nullable Object of(int command) {
    try {
      if (reader == null) {
        out.close();
        deflater.end();
        InputStream bytes =
            file == null
                ? new ByteArrayInputStream(memory.toByteArray())
                : Channels.newInputStream(file.position(0));
        reader = new JsonReader(new InputStreamReader(new InflaterInputStream(bytes), UTF_8));
        reader.setStrictness(Strictness.LENIENT); // for one value after another
      }
      return failure == null && commands.get(command) ? value(reader) : null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Objects and arrays are read as they are printed, since one result can have millions of rows.
   */
  private static @Nullable Object value(JsonReader in) throws IOException {
    switch (in.peek()) {
      case BEGIN_OBJECT -> {
        in.beginObject();
        Iterator<Map.Entry<String, @Nullable Object>> members =
            items(in, () -> new AbstractMap.SimpleEntry<>(in.nextName(), value(in)), true);
        return Json.streamed(members);
      }
      case BEGIN_ARRAY -> {
        in.beginArray();
        Iterable<@Nullable Object> array = () -> items(in, () -> value(in), false);
        return array;
      }
      case NUMBER -> {
        return ToNumberPolicy.LAZILY_PARSED_NUMBER.readNumber(in);
      }
      case BOOLEAN -> {
        return in.nextBoolean();
      }
      case NULL -> {
        in.nextNull();
        return null;
      }
      default -> {
        return in.nextString();
      }
    }
  }

  private interface Item<T extends @Nullable Object> {
    @Nullable T read() throws IOException;
  }

  private static <T extends @Nullable Object> Iterator<T> items(
      JsonReader in, Item<T> item, boolean ofAnObject) {
    return new Iterator<T>() {
      private boolean ended;

      @Override
      public boolean hasNext() {
        try {
          if (!ended && !in.hasNext()) {
            ended = true;
            if (ofAnObject) {
              in.endObject();
            } else {
              in.endArray();
            }
          }
          return !ended;
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }

      @Override
      public @Nullable T next() {
        try {
          return item.read();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  /** Notes a failure, because a print stream would hide it. */
  private final class Store extends OutputStream {
    @Override
    public void write(int oneByte) {
      write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      memory.write(bytes, offset, length);
      if (file == null && memory.size() < MOST_IN_MEMORY) {
        return;
      }
      try {
        if (file == null) {
          file =
              Files.newByteChannel(
                  Files.createTempFile("afe-", ".results"),
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE,
                  StandardOpenOption.DELETE_ON_CLOSE);
        }
        memory.writeTo(Channels.newOutputStream(file));
      } catch (IOException e) {
        failure = e;
      }
      memory.reset();
    }
  }
}
