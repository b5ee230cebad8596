package dev.wmafe.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Holds requests and answers to openapi.json, with somebody else's validator. */
final class Contract {
  static final String TEXT =
      new String(
          Reply.resource("/dev/wmafe/web/openapi.json", Reply.JSON).orElseThrow().body(), UTF_8);
  static final JsonObject DOCUMENT = JsonParser.parseString(TEXT).getAsJsonObject();

  /** Each operation by its method and path. */
  static final Map<String, JsonObject> OPERATIONS = new TreeMap<>();

  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private static final Map<JsonElement, Schema> SCHEMAS = new ConcurrentHashMap<>();
  private static final Set<String> OWN_HEADERS =
      Set.of("Afe-Revision", "Location", "Allow", "WWW-Authenticate");

  static {
    DOCUMENT
        .getAsJsonObject("paths")
        .asMap()
        .forEach(
            (path, item) ->
                item.getAsJsonObject()
                    .asMap()
                    .forEach(
                        (method, operation) ->
                            OPERATIONS.put(
                                method.toUpperCase(Locale.ROOT) + " " + path.substring(1),
                                operation.getAsJsonObject())));
  }

  private Contract() {}

  static Optional<String> operationOf(String route) {
    return OPERATIONS.keySet().stream()
        .filter(name -> route.matches(name.replaceAll("\\{\\w+}", "[^/?]+") + "(\\?.*)?"))
        .findFirst();
  }

  static void check(String route, String sent, Client.Answer answer) {
    Optional<JsonObject> operation = operationOf(route).map(OPERATIONS::get);
    JsonObject response = answer.status() >= 400 ? find("#/components/responses/Problem") : null;
    if (operation.isPresent()) {
      JsonElement listed =
          operation
              .get()
              .getAsJsonObject("responses")
              .get(response == null ? "" + answer.status() : "default");
      assertThat(listed).as("%s is documented to answer %d", route, answer.status()).isNotNull();
      response = resolve(listed);
      JsonElement body = operation.get().get("requestBody");
      if (answer.status() < 400 && !sent.isEmpty()) {
        JsonObject content = resolve(body).getAsJsonObject("content");
        if (content.has(Reply.JSON)) {
          assertThat(errors(content.getAsJsonObject(Reply.JSON).get("schema"), sent))
              .as(route)
              .isEmpty();
        }
      }
    }
    assertThat(response).as(route + " is documented").isNotNull();
    JsonObject headers = response.getAsJsonObject("headers");
    for (String name : OWN_HEADERS) {
      if (answer.headers().containsKey(name)) {
        assertThat(headers.keySet()).as(route).contains(name);
      } else if (headers.has(name)) {
        assertThat(resolve(headers.get(name)).has("required"))
            .as(route + " lacks " + name)
            .isFalse();
      }
    }
    if (!response.has("content")) {
      assertThat(answer.body()).isEmpty();
      return;
    }
    String type = answer.headers().get("Content-Type").split(";", -1)[0];
    JsonObject content = response.getAsJsonObject("content");
    assertThat(content.keySet()).as(route).contains(type);
    if (type.endsWith("json")) {
      assertThat(errors(content.getAsJsonObject(type).get("schema"), answer.body()))
          .as(route)
          .isEmpty();
    }
  }

  static void checkEvent(String type, String data) {
    assertThat(errors(find("#/paths/~1events/get/x-events/" + type), data)).as(type).isEmpty();
  }

  static List<String> errors(JsonElement schema, String json) {
    return SCHEMAS
        .computeIfAbsent(
            schema, key -> REGISTRY.getSchema(closed(key).toString(), InputFormat.JSON))
        .validate(json, InputFormat.JSON)
        .stream()
        .map(Object::toString)
        .toList();
  }

  /** The document leaves answers open, for later members. Today's server may send no others. */
  private static JsonElement closed(JsonElement schema) {
    JsonElement copy = (schema.isJsonObject() ? resolve(schema) : schema).deepCopy();
    if (copy.isJsonArray()) {
      copy.getAsJsonArray().asList().replaceAll(Contract::closed);
    } else if (copy instanceof JsonObject object) {
      object.entrySet().forEach(member -> member.setValue(closed(member.getValue())));
      if (object.has("properties") && !object.has("additionalProperties")) {
        object.addProperty("additionalProperties", false);
      }
    }
    return copy;
  }

  static JsonObject resolve(JsonElement element) {
    JsonObject object = element.getAsJsonObject();
    return object.has("$ref") ? find(object.get("$ref").getAsString()) : object;
  }

  static JsonObject find(String pointer) {
    JsonObject found = DOCUMENT;
    for (String name : pointer.substring(2).split("/", -1)) {
      found = found.getAsJsonObject(name.replace("~1", "/"));
      assertThat(found).as(pointer).isNotNull();
    }
    return found;
  }
}
