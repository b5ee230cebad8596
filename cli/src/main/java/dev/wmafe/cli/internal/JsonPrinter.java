package dev.wmafe.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import dev.wmafe.bringup.shared.command.Json;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a result as JSON, on one line. */
final class JsonPrinter {
  private JsonPrinter() {}

  static void print(Json json, PrintStream out) {
    try {
      Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
      JsonWriter writer = new JsonWriter(text);
      writer.setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true));
      write(writer, json);
      text.write(System.lineSeparator());
      text.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(JsonWriter writer, @Nullable Object value) throws IOException {
    if (value == null) {
      writer.nullValue();
    } else if (value instanceof Json object) {
      writer.beginObject();
      for (Map.Entry<String, @Nullable Object> member : object.members().entrySet()) {
        write(writer.name(member.getKey()), member.getValue());
      }
      writer.endObject();
    } else if (value instanceof Iterable<?> items) {
      writer.beginArray();
      for (Object item : items) {
        write(writer, item);
      }
      writer.endArray();
    } else if (value instanceof Number number) {
      writer.value(number);
    } else if (value instanceof Boolean flag) {
      writer.value(flag);
    } else {
      writer.value((String) value);
    }
  }
}
