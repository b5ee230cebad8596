package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wmafe.board.shared.Board;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.web.internal.api.Api;
import dev.wmafe.web.shared.PageWarnings;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The server against openapi.json. {@link Client} validates each exchange. */
class OpenApiTest extends ServedBoard {
  private final Set<String> exercised = new TreeSet<>();

  @Test
  void swaggersParserFindsNothingWrong() {
    var parsed = new OpenAPIV3Parser().readContents(Contract.TEXT, null, null);
    assertThat(parsed.getMessages()).isEmpty();
    assertThat(parsed.getOpenAPI().getPaths()).containsKey("/fields");
  }

  @Test
  void theEndpointsAndTheirParametersAreTheDocuments() {
    Map<String, Set<String>> documented = new TreeMap<>();
    Contract.OPERATIONS.forEach((route, operation) -> documented.put(route, queryOf(operation)));
    Map<String, Set<String>> served = new TreeMap<>();
    try (Board board = Board.opening(MockTransport::create);
        Bench<?> bench = Bench.open(board, Wm8199.CHIP, Optional.empty(), new PageWarnings())) {
      new Api(bench, new RequestGuard(), new OwedAnswers())
          .endpoints()
          .forEach(
              each -> served.put(each.method() + " " + each.path(), Set.copyOf(each.parameters())));
    }
    assertThat(served).isEqualTo(documented);
  }

  private static Set<String> queryOf(JsonObject operation) {
    Set<String> names = new TreeSet<>();
    for (JsonElement each :
        operation.has("parameters")
            ? operation.getAsJsonArray("parameters").asList()
            : List.<JsonElement>of()) {
      JsonObject parameter = Contract.resolve(each);
      if (parameter.get("in").getAsString().equals("query")) {
        names.add(parameter.get("name").getAsString());
      }
    }
    return names;
  }

  @Test
  void aMemberThatIsUndocumentedMissingOrOfTheWrongTypeFails() {
    JsonObject write = Contract.find("#/components/schemas/Write");
    assertThat(Contract.errors(write, "{\"address\": 1, \"data\": 2}")).isEmpty();
    assertThat(Contract.errors(write, "{\"address\": 1, \"data\": 2, \"more\": 3}")).hasSize(1);
    assertThat(Contract.errors(write, "{\"address\": true}")).hasSize(2);
  }

  private Client.Answer call(String route, String body) {
    exercised.add(Contract.operationOf(route).orElseThrow());
    return api.ok(route, body);
  }

  @Test
  void everyOperationSucceedsAsDocumented() {
    try (Client.Call events = api.events()) {
      exercised.add("GET events");
      call("PATCH fields?force=false&verify=true&undo_group=a&wait=1", "{'PGA_RED': '2x'}");
      call("PATCH registers", "{'0x20': 1, '0x21': '0x02'}");
      call("PATCH pins", "{'D6': 1}");
      call("PUT pins/D6", "{'level': 'in'}");
      call("PUT profile", PROFILE);
      call("PUT comparison?name=a.toml", PROFILE.replace("= 9", "= 8"));
      String mode = "{'sensor': 'ccd', 'colour': 'pixel', 'pixel_rate': '4MHz'";
      assertThat(call("PUT mode", mode + ", 'dry_run': true}").at("suggestions.0.mclk_hz"))
          .isEqualTo("24000000");
      call("PUT mode", mode + ", 'mclk': 24e6, 'dry_run': true}");
      assertThat(call("PUT mode", mode + ", 'mclk': '24MHz'}").at("mode")).isEqualTo("1");
      call("PUT setup", "{'mclk_hz': 24000000, 'coupling': 'dc'}");
      call("PATCH setup", "{'pixel_rate_hz': '4MHz'}");
      String lease = call("POST leases", "").at("id");
      call("PUT leases/" + lease, "");
      call("DELETE leases/" + lease, "");
      call("POST captures", "{'light': 'dark'}");
      assertThat(call("POST scans", "{'light': 'dark', 'lines': 2}").at("lines.1.line"))
          .isEqualTo("1");
      call(
          "POST sequences",
          "{'mclk': 16, 'bus': [256, 0, 0, 0, 0, 0, 0, 0], 'runs': [{'steps': [0, 0, -1], 'times':"
              + " 2}]}");
      call("POST previews", "{'light': 'white'}");
      call("POST picture?flat=true", "{'light': 'white'}");
      call("PUT description", "{'text': 'mine'}");
      call("PATCH targets", "{'black': 1000, 'dark_pixels': '0-31'}");
      call("POST frames", "{'frames': [{'address': 1, 'read': true}], 'sck_hz': 100000}");
      call("PUT memory/last-good", call("GET memory", "").at("last_good"));
      assertThat(endOf(call("POST jobs", CALIBRATE)).at("status")).isEqualTo("succeeded");
      call("DELETE jobs/1", "");
      for (String path :
          "fields registers pins pins/D7 profile modes chip state view setup jobs jobs/1 bridge openapi.json picture picture.png"
              .split(" ", -1)) {
        call("GET " + path, "");
      }
      call("DELETE comparison", "");
      for (String path :
          List.of("undo", "redo", "refresh", "rewrite", "check", "restore", "reset", "doctor")) {
        call("POST " + path, "");
      }
      Set<String> types = new TreeSet<>();
      while (!types.contains("job")) {
        types.add(events.next().type());
      }
      assertThat(types).containsExactly("job", "lease", "pin", "state");
    }
    assertThat(exercised).isEqualTo(Contract.OPERATIONS.keySet());
  }

  @ParameterizedTest
  @CsvSource({"WM8146", "WM8152", "WM8213"})
  void otherKindsOfChipFitTheSchemas(ChipModel model) {
    rig.close();
    rig = new Rig(model, folder);
    api = new Client(rig.server);
    api.get("view");
    api.get("memory");
    api.ok("POST reset", "");
    for (String path : List.of("chip", "modes", "fields", "registers", "view")) {
      assertThat(api.get(path).at("chip")).isEqualTo(model.name());
    }
  }
}
