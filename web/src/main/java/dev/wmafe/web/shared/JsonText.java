package dev.wmafe.web.shared;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import dev.wmafe.bringup.shared.command.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a result as JSON, on one line. */
public final class JsonText {
  private JsonText() {}

  public static String of(Json json) {
    StringWriter text = new StringWriter();
    try {
      write(json, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public static void write(Json json, Writer text) throws IOException {
    JsonWriter writer = new JsonWriter(text);
    writer.setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true));
    write(writer, json);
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
